// The edges of a histogram's bins, and the counts in them.
import { bisectRight, nice, range, ticks } from "d3-array";

export interface Span {
  readonly low: number;
  readonly high: number;
  readonly log: boolean;
}

const [FEWEST_CHOSEN, MOST_CHOSEN] = [5, 50];

/** Equal in width, or on a log axis in ratio. */
export function equalBins({ low, high, log }: Span, count: number): number[] {
  // The digits are cut so that a value such as 0.3 falls on its edge, and not just below it.
  const between = (share: number): number =>
    log ? low ** (1 - share) * high ** share : low * (1 - share) + high * share;
  const inner = range(1, count).map((k) => between(k / count));
  const tidy = inner.map((edge) => Number(edge.toPrecision(15)));
  return [low, ...tidy, high];
}

/** Rice's rule. */
export function usualBinCount(values: number): number {
  return Math.min(Math.max(Math.ceil(2 * Math.cbrt(values)), FEWEST_CHOSEN), MOST_CHOSEN);
}

/** About `count` bins with round edges. Whole numbers get a bin each where they are few, and else equally many a bin. */
export function roundBins({ low, high }: Span, count: number, areWhole: boolean): number[] {
  if (areWhole && high - low < 2 ** 40) {
    const step = high - low < MOST_CHOSEN ? 1 : Math.ceil((high - low + 1) / count);
    return range(Math.ceil((high - low + 1) / step) + 1).map((k) => low - 0.5 + k * step);
  }
  return ticks(...nice(low, high, count), count);
}

/** A bin holds its lower edge, and the last one its upper edge too. */
export function countInBins(values: Iterable<number>, edges: readonly number[]): Float64Array {
  const counts = new Float64Array(edges.length - 1);
  for (const value of values)
    if (value >= edges[0] && value <= edges[counts.length]) counts[bisectRight(edges, value, 0, counts.length) - 1]++;
  return counts;
}
