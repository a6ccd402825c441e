import { InputError } from "../../common/errors.ts";
import { transpose } from "../../numeric/algebra/dense.ts";
import { spectralNorm } from "../../numeric/algebra/spectralNorm.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { type FastPath, isVector } from "./values.ts";

/** Reduces `count` entries, of which those that are not in `stored` are 0. */
type Reducer = (stored: Float64Array, count: number) => number;

function storedEntries(x: AnyMatrix): Float64Array {
  return x instanceof Matrix ? x.data : x.values;
}

function perRow(x: AnyMatrix, reduce: Reducer): number[] {
  const row = (i: number): Float64Array =>
    x instanceof Matrix ? x.row(i) : x.values.subarray(x.starts[i], x.starts[i + 1]);
  return Array.from({ length: x.rows }, (_, i) => reduce(row(i), x.cols));
}

function perColumn(x: AnyMatrix, reduce: Reducer): number[] {
  return perRow(x instanceof Matrix ? transpose(x) : x.transpose(), reduce);
}

/** Over all entries, down the columns (dimension 1) or along the rows (dimension 2). */
function reduction(name: string, reduce: Reducer): FastPath {
  return (x, dimension, ...rest) => {
    if (isVector(x) && x.length > 0 && dimension === undefined) return reduce(Float64Array.from(x), x.length);
    if (!isMatrix(x) || x.rows * x.cols === 0 || rest.length > 0) return undefined;
    if (dimension === undefined) return reduce(storedEntries(x), x.rows * x.cols);
    if (dimension === 1) return perColumn(x, reduce);
    if (dimension === 2) return perRow(x, reduce);
    throw new InputError(`${name}: the dimension must be 1, for each column, or 2, for each row.`);
  };
}

function largest(stored: Float64Array, count: number, sign = 1): number {
  let best = stored.length < count ? 0 : Number.NEGATIVE_INFINITY;
  for (let k = 0; k < stored.length; k++) best = Math.max(best, sign * stored[k]);
  return best;
}

function smallest(stored: Float64Array, count: number): number {
  return 0 - largest(stored, count, -1);
}

function absoluteSum(stored: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < stored.length; k++) sum += Math.abs(stored[k]);
  return sum;
}

/** Scaled by a power of two, so that squares neither overflow nor vanish. */
function euclidean(stored: Float64Array): number {
  const size = absoluteSum(stored);
  if (size === 0 || !Number.isFinite(size)) return size;
  const scale = 2 ** Math.floor(Math.log2(size));
  let squares = 0;
  for (let k = 0; k < stored.length; k++) squares += (stored[k] / scale) ** 2;
  return scale * Math.sqrt(squares);
}

/** Of a matrix: the largest singular value for 2, column sum for 1, and row sum for infinity. */
function norm(x: unknown, kind: unknown = 2): number | undefined {
  if (isVector(x) && (kind === 2 || kind === "fro")) return euclidean(Float64Array.from(x));
  if (!isMatrix(x)) return undefined;
  if (kind === "fro") return euclidean(storedEntries(x));
  if (kind === 2) return spectralNorm(x, euclidean(storedEntries(x)));
  if (kind === 1) return largest(Float64Array.from(perColumn(x, absoluteSum)), x.cols);
  const isInfinity = kind === "inf" || kind === Number.POSITIVE_INFINITY;
  return isInfinity ? largest(Float64Array.from(perRow(x, absoluteSum)), x.rows) : undefined;
}

export const REDUCTIONS: Readonly<Record<string, FastPath>> = {
  sum: reduction("sum", total),
  mean: reduction("mean", (stored, count) => total(stored) / count),
  max: reduction("max", largest),
  min: reduction("min", smallest),
  norm,
};
