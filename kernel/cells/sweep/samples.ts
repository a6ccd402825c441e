// The repeats at each place of a sweep: their mean, their spread, and how many there are.
import { extent } from "d3-array";
import { formatCount } from "../../figures/numbers.ts";
import { mean, total } from "../../numeric/algebra/vectors.ts";
import { isScalar } from "../math/values.ts";
import { type Axis, coordinatesOf, type Grid } from "./grid.ts";
import type { Result } from "./results.ts";

type Samples = readonly number[];

function deviation(samples: Samples): number {
  const centre = mean(samples);
  return Math.sqrt(total(samples.map((sample) => (sample - centre) ** 2)) / (samples.length - 1));
}

const around = (samples: Samples, reach: number): number[] => [mean(samples) - reach, mean(samples) + reach];

/** `words` follow "The mean of 5 repeats, ". */
export const SPREADS = {
  sd: { words: "± one standard deviation", ends: (samples: Samples): number[] => around(samples, deviation(samples)) },
  se: {
    words: "± its standard error",
    ends: (samples: Samples): number[] => around(samples, deviation(samples) / Math.sqrt(samples.length)),
  },
  range: {
    words: "with the least and the greatest",
    ends: (samples: Samples): number[] => extent(samples) as number[],
  },
};

export type Spread = keyof typeof SPREADS;

/** One repeat shows nothing of the spread. */
export function spreadOf(samples: Samples, spread: Spread): number[] {
  return samples.length > 1 ? SPREADS[spread].ends(samples) : [Number.NaN, Number.NaN];
}

/** The values of a measure at each place: `samples[along the second axis][along x]`. */
export function samplesOf(
  grid: Grid,
  finished: readonly Result[],
  measure: string,
  x: Axis,
  second: Axis,
): number[][][] {
  const samples = second.values.map(() => x.values.map((): number[] => []));
  for (const { index, measures } of finished) {
    const coordinates = coordinatesOf(grid, index);
    const [row = 0, col] = [second, x].map((axis) => coordinates[grid.axes.indexOf(axis)]);
    if (isScalar(measures[measure])) samples[row][col].push(Number(measures[measure]));
  }
  return samples;
}

/** "5 repeats" where each place has them all, and else such as "2 to 3 of the 5 repeats". */
export function repeatsInWords(counts: Iterable<number>, repeats: number): string {
  const [least = 0, most = 0] = extent(counts);
  if (least === repeats) return `${formatCount(repeats)} repeats`;
  return `${[...new Set([least, most])].map(formatCount).join(" to ")} of the ${formatCount(repeats)} repeats`;
}
