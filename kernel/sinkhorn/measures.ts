import type { Matrix } from "../numeric/matrix.ts";

const SAMPLE = 10_000;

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
  for (let k = 0; k < data.length && distinct.size < SAMPLE; k++) distinct.add(data[k]);
  const sorted = Float64Array.from(distinct).sort();
  const gaps = sorted.subarray(1).map((value, k) => value - sorted[k]);
  return gaps.length === 0 ? 1 : Math.min(gaps.sort()[(gaps.length - 1) >> 1] * gaps.length, Number.MAX_VALUE);
}
