import type { Matrix } from "../numeric/matrix.ts";

const SAMPLE = 10_000;
/** Values this close are one value, computed in two ways. A difference of near numbers magnifies their rounding. */
const ROUNDING = 1e-10;

/** ‖first − second‖, the Frobenius norm. */
export function distance(first: Matrix, second: Matrix): number {
  let sum = 0;
  for (let k = 0; k < first.data.length; k++) sum += (first.data[k] - second.data[k]) ** 2;
  return Math.sqrt(sum);
}

/**
 * How far the entries typically lie apart, or 1 if all are equal: βX starts to matter at β = 1 / spread.
 * It looks at the gaps between distinct values, so that one huge value for forbidden pairs does not count.
 */
export function typicalSpread({ data }: Matrix): number {
  const distinct = new Set<number>();
  for (let k = 0; k < data.length && distinct.size < SAMPLE; k++) if (Number.isFinite(data[k])) distinct.add(data[k]);
  const sorted = Float64Array.from(distinct).sort();
  const gaps = sorted.subarray(1).map((value, k) => value - sorted[k]);
  const real = gaps.filter((gap, k) => gap > ROUNDING * Math.abs(sorted[k]));
  // Where every gap is as small as rounding, they are all that there is.
  const counted = real.length > 0 ? real : gaps;
  if (counted.length === 0) return 1;
  return Math.min(counted.sort()[(counted.length - 1) >> 1] * counted.length, Number.MAX_VALUE);
}
