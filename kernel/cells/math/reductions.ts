import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { broadcast, SIMD_ENTRIES } from "../../numeric/algebra/broadcast.ts";
import { transpose } from "../../numeric/algebra/dense.ts";
import { folded } from "../../numeric/algebra/fold.ts";
import { spectralNorm } from "../../numeric/algebra/spectralNorm.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { perRow } from "./orientation.ts";
import {
  absoluteSum,
  euclidean,
  FOLDS,
  largest,
  median,
  product,
  type Reducer,
  smallest,
  sum,
  sumOfSquares,
  variance,
} from "./reducers.ts";
import { BINARY } from "./rules.ts";
import { dense, type FastPath, floatsOf, isVector, listOf } from "./values.ts";

function storedEntries(x: AnyMatrix): Float64Array {
  return x instanceof Matrix ? x.data : x.values;
}

function simd(x: AnyMatrix, reduce: Reducer, byRow: boolean): Float64Array | undefined {
  const [fold] = FOLDS.get(reduce) ?? [];
  return fold !== undefined && x instanceof Matrix && x.data.length >= SIMD_ENTRIES
    ? folded(x, fold, byRow)
    : undefined;
}

function ofAll(x: AnyMatrix, reduce: Reducer): number {
  const parts = simd(x, reduce, true);
  const join = FOLDS.get(reduce)?.[1];
  return parts && join ? join(parts, parts.length) : reduce(storedEntries(x), x.rows * x.cols);
}

function ofRows(x: AnyMatrix, reduce: Reducer): number[] {
  const row = (i: number): Float64Array =>
    x instanceof Matrix ? x.row(i) : x.values.subarray(x.starts[i], x.starts[i + 1]);
  const quick = simd(x, reduce, true);
  return quick ? listOf(quick) : Array.from({ length: x.rows }, (_, i) => reduce(row(i), x.cols));
}

function ofColumns(x: AnyMatrix, reduce: Reducer): number[] {
  const quick = simd(x, reduce, false);
  return quick ? listOf(quick) : ofRows(x instanceof Matrix ? transpose(x) : x.transpose(), reduce);
}

/** Over all entries, down the columns (dimension 1) or along the rows (dimension 2). */
export function reduced(name: string, x: AnyMatrix, dimension: unknown, reduce: Reducer): number | number[] {
  if (dimension === undefined) return ofAll(x, reduce);
  if (dimension === 1) return ofColumns(x, reduce);
  if (dimension === 2) return perRow(ofRows(x, reduce), x);
  throw new InputError(`${name}: the dimension must be 1, for each column, or 2, for each row.`);
}

function reduction(name: string, reduce: Reducer): FastPath {
  return (x, dimension, ...rest) => {
    if (isVector(x) && x.length > 0 && dimension === undefined) return reduce(floatsOf(x), x.length);
    return isMatrix(x) && x.rows * x.cols > 0 && rest.length === 0 ? reduced(name, x, dimension, reduce) : undefined;
  };
}

function mean(x: unknown, ...rest: unknown[]): unknown {
  const totals = reduction("mean", sum)(x, ...rest) as number | number[] | undefined;
  if (totals === undefined) return undefined;
  const count = isMatrix(x) ? x.rows * x.cols : (x as ArrayLike<number>).length;
  if (typeof totals === "number") return totals / count;
  for (let k = 0; k < totals.length; k++) totals[k] /= count / totals.length;
  return totals;
}

/** In MATLAB a second argument is compared with each entry, and the dimension comes third, after []. */
function extreme(name: string, entrywise: string, reduce: Reducer): FastPath {
  const along = reduction(name, reduce);
  return (x, second, ...rest) => {
    if (isList(second) && second.length === 0 && rest.length === 1) return isVector(x) ? along(x) : along(x, rest[0]);
    const isCollection = (value: unknown): boolean => isMatrix(value) || isVector(value);
    const isDimension =
      second === undefined || ((isMatrix(x) || isList(x)) && (second === 1 || (second === 2 && !isVector(x))));
    const advice = `a second argument is the dimension: 1 for each column, or 2 for each row. To compare entry by entry, write ${entrywise}(X, Y).`;
    if (!isDimension && [x, second].some(isCollection)) throw new InputError(`${name}: ${advice}`);
    if (isVector(x) && second === 1) warn(`${name}: ${advice}`);
    return along(x, second, ...rest);
  };
}

const CORRECTIONS = new Map<unknown, number>([
  ["unbiased", -1],
  ["uncorrected", 0],
  ["biased", 1],
]);

function spreadOf(name: string, finish: (variance: number) => number): FastPath {
  return (x, ...rest) => {
    const correction = CORRECTIONS.get(rest.at(-1));
    const reduce: Reducer = (stored, count) => finish(variance(stored, count, correction ?? -1));
    const dimensions = correction === undefined ? rest : rest.slice(0, -1);
    if (!(x instanceof Matrix && x.rows > 1 && x.cols > 0 && dimensions.length === 1 && dimensions[0] === 1))
      return reduction(name, reduce)(x, ...dimensions);
    // Down the columns, two passes along the rows are quicker than a transposition.
    const means = new Matrix(1, x.cols, floatsOf(mean(x, 1) as number[]));
    const squares = ofColumns(broadcast(x, means, ...BINARY.subtract), sumOfSquares);
    return squares.map((total) => finish(total / (x.rows + (correction ?? -1))));
  };
}

/** Down the columns, unless the dimension is 2. */
function cumsum(x: unknown, dimension: unknown = 1): unknown {
  const sums = isMatrix(x) ? dense(x).clone() : isVector(x) && new Matrix(x.length, 1, floatsOf(x));
  if (!sums || (dimension !== 1 && !(dimension === 2 && isMatrix(x)))) return undefined;
  const { rows, cols, data } = sums;
  if (dimension === 1) for (let k = cols; k < data.length; k++) data[k] += data[k - cols];
  else for (let i = 0; i < rows; i++) for (let k = i * cols + 1; k < (i + 1) * cols; k++) data[k] += data[k - 1];
  return isMatrix(x) ? sums : listOf(data);
}

function mad(stored: Float64Array, count: number): number {
  const centre = median(stored, count);
  const deviations = new Float64Array(count).fill(Math.abs(centre));
  for (let k = 0; k < stored.length; k++) deviations[k] = Math.abs(stored[k] - centre);
  return median(deviations, count);
}

/** Of a matrix: the largest singular value for 2, column sum for 1, and row sum for infinity. */
function norm(x: unknown, kind: unknown = 2): number | undefined {
  const isInfinity = kind === "inf" || kind === Number.POSITIVE_INFINITY;
  if (isVector(x) && (kind === 2 || kind === "fro")) return euclidean(floatsOf(x));
  if (isVector(x) && x.length > 0 && (kind === 1 || isInfinity))
    return norm(new Matrix(x.length, 1, floatsOf(x)), kind);
  if (!isMatrix(x)) return undefined;
  if (kind === "fro") return euclidean(storedEntries(x), ofAll(x, sumOfSquares));
  if (kind === 2) return spectralNorm(x, euclidean(storedEntries(x), ofAll(x, sumOfSquares)));
  if (kind === 1) return largest(floatsOf(ofColumns(x, absoluteSum)), x.cols);
  return isInfinity ? largest(floatsOf(ofRows(x, absoluteSum)), x.rows) : undefined;
}

export const REDUCTIONS: Readonly<Record<string, FastPath>> = {
  sum: reduction("sum", sum),
  prod: reduction("prod", product),
  median: reduction("median", median),
  mad: reduction("mad", mad),
  mean,
  max: extreme("max", "maximum", largest),
  min: extreme("min", "minimum", smallest),
  variance: spreadOf("variance", (value) => value),
  std: spreadOf("std", Math.sqrt),
  cumsum,
  norm,
};
