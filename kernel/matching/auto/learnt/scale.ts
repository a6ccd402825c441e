// Numbers of any kind, sorted into levels, so that how two of them agree can be a table.
import { throwIfInterrupted } from "../../../common/monitor.ts";
import { total } from "../../../numeric/algebra/vectors.ts";

/** As in wasm/sampler.ts. Level 0 stands for a missing value. */
export const LEVELS = 128;

/** Enough to place the quantiles. */
const SAMPLE = 8192;

/** Numbers, sorted into levels of about equal size. */
export interface Scale {
  readonly levels: Uint8Array;
  /** By level: its mean value, and its share of the values that are not missing. */
  readonly values: Float64Array;
  readonly shares: Float64Array;
}

/** NaN is missing. */
export function scaleOf(numbers: Float64Array): Scale {
  throwIfInterrupted();
  const stride = Math.ceil(numbers.length / SAMPLE);
  const sorted = new Float64Array(Math.ceil(numbers.length / stride) || 0)
    .map((_, k) => numbers[k * stride])
    .filter((value) => !Number.isNaN(value))
    .sort();
  const quantiles = Float64Array.from(
    { length: LEVELS - 1 },
    (_, k) => sorted[Math.floor((k * sorted.length) / (LEVELS - 1))],
  );
  const distinct = (all: Float64Array): Float64Array => all.filter((value, k) => k === 0 || value > all[k - 1]);
  const starts = distinct(sorted).length < LEVELS ? distinct(sorted) : distinct(quantiles);
  // By level. The search has no branch to foresee, which makes it several times as fast.
  const bounds = new Float64Array(LEVELS + 1).fill(Number.NaN);
  bounds.set(starts, 1);
  const levels = new Uint8Array(numbers.length);
  const [sums, counts] = [0, 1].map(() => new Float64Array(Math.max(starts.length, 1) + 1));
  for (let k = 0; k < numbers.length; k++) {
    if (Number.isNaN(numbers[k])) continue;
    let level = 1;
    for (let jump = LEVELS >> 1; jump > 0; jump >>= 1) level += jump * +(bounds[level + jump] <= numbers[k]);
    levels[k] = level;
    sums[level] += numbers[k];
    counts[level]++;
  }
  const known = total(counts) || 1;
  return {
    levels,
    values: sums.map((sum, level) => sum / (counts[level] || 1)),
    shares: counts.map((count) => count / known),
  };
}

/** The share of the values below the middle of each level. */
export function ranksOf({ shares }: Scale): Float64Array {
  let below = 0;
  return shares.map((share) => {
    below += share;
    return below - share / 2;
  });
}
