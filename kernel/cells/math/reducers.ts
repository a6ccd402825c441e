// From the entries of a matrix, a row or a column to one number.
import { quickselect } from "d3-array";
import { total } from "../../numeric/algebra/vectors.ts";
import { Fold } from "../../numeric/wasm/operations.ts";

/** Reduces `count` entries, of which those that are not in `stored` are 0. */
export type Reducer = (stored: Float64Array, count: number) => number;

export const sum: (stored: Float64Array) => number = total;

export function product(stored: Float64Array, count: number): number {
  let result = stored.length < count ? 0 : 1;
  for (let k = 0; k < stored.length; k++) result *= stored[k];
  return result;
}

/** The place of the first largest entry, or with a sign of −1 the smallest. A NaN counts as both. */
function placeOfExtreme(entries: Float64Array, sign: number): number {
  let place = 0;
  let best = Number.NEGATIVE_INFINITY;
  for (let k = 0; k < entries.length; k++) {
    const entry = sign * entries[k];
    if (entry <= best) continue;
    if (Number.isNaN(entry)) return k;
    best = entry;
    place = k;
  }
  return place;
}

export function largest(stored: Float64Array, count: number): number {
  return Math.max(stored[placeOfExtreme(stored, 1)] ?? 0, stored.length < count ? 0 : Number.NEGATIVE_INFINITY);
}

export function smallest(stored: Float64Array, count: number): number {
  return Math.min(stored[placeOfExtreme(stored, -1)] ?? 0, stored.length < count ? 0 : Number.POSITIVE_INFINITY);
}

export function absoluteSum(stored: Float64Array): number {
  let result = 0;
  for (let k = 0; k < stored.length; k++) result += Math.abs(stored[k]);
  return result;
}

function squaresAbout(stored: Float64Array, centre: number): number {
  let squares = 0;
  for (let k = 0; k < stored.length; k++) squares += (stored[k] - centre) * (stored[k] - centre);
  return squares;
}

export function sumOfSquares(stored: Float64Array): number {
  return squaresAbout(stored, 0);
}

/** Where squares would overflow or vanish, the entries are scaled by a power of two. */
export function euclidean(stored: Float64Array, squares = sumOfSquares(stored)): number {
  if (squares > 1e-200 && squares < 1e200) return Math.sqrt(squares);
  const size = absoluteSum(stored);
  if (size === 0 || !Number.isFinite(size)) return size;
  const scale = 2 ** Math.floor(Math.log2(size));
  return (
    scale *
    Math.sqrt(
      squaresAbout(
        stored.map((entry) => entry / scale),
        0,
      ),
    )
  );
}

/** The sum of squares is divided by the count plus `correction`. */
export function variance(stored: Float64Array, count: number, correction: number): number {
  const mean = sum(stored) / count;
  const squares = squaresAbout(stored, mean) + (stored.length < count ? (count - stored.length) * mean * mean : 0);
  return count + correction === 0 ? 0 : squares / (count + correction);
}

export function median(stored: Float64Array, count: number): number {
  if (stored.includes(Number.NaN)) return Number.NaN;
  const entries = new Float64Array(count);
  entries.set(stored);
  const half = count >> 1;
  quickselect(entries, half, 0, count - 1, (x = 0, y = 0) => (x < y ? -1 : x > y ? 1 : 0));
  return count % 2 === 1 ? entries[half] : (largest(entries.subarray(0, half), half) + entries[half]) / 2;
}

/** NaN counts as false, as it does in a condition. */
export function countTrue(stored: Float64Array): number {
  let count = 0;
  for (let k = 0; k < stored.length; k++) count += +(Math.abs(stored[k]) > 0);
  return count;
}

/** The reducers that have a SIMD twin, each with what joins the results for the rows. */
export const FOLDS = new Map<Reducer, readonly [Fold, Reducer]>([
  [sum, [Fold.Sum, sum]],
  [product, [Fold.Product, product]],
  [largest, [Fold.Largest, largest]],
  [smallest, [Fold.Smallest, smallest]],
  [absoluteSum, [Fold.AbsoluteSum, sum]],
  [sumOfSquares, [Fold.Squares, sum]],
  [countTrue, [Fold.Count, sum]],
]);
