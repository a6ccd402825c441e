// Reductions of plain arrays. Those of blocks are in reductions.ts.

export function total(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function mean(values: ArrayLike<number>): number {
  return total(values) / values.length;
}

export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < x.length; k++) sum += x[k] * y[k];
  return sum;
}

export function largest(values: ArrayLike<number>): number {
  let result = Number.NEGATIVE_INFINITY;
  for (let k = 0; k < values.length; k++) result = Math.max(result, values[k]);
  return result;
}

/** ln Σ exp(x), with no overflow. */
export function logSumExp(values: Float64Array): number {
  const top = largest(values);
  if (!Number.isFinite(top)) return top;
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += Math.exp(values[k] - top);
  return top + Math.log(sum);
}

export function largestFiniteMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]);
    if (size > largest && size < Number.POSITIVE_INFINITY) largest = size;
  }
  return largest;
}

export function largestMagnitudeOf(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** The largest difference between two entries in the same place. NaN if either is. */
export function largestDifference(first: ArrayLike<number>, second: ArrayLike<number>): number {
  let result = 0;
  // Equal infinities do not differ.
  for (let k = 0; k < first.length; k++)
    if (first[k] !== second[k]) result = Math.max(result, Math.abs(first[k] - second[k]));
  return result;
}
