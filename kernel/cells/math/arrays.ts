// What users of MATLAB and NumPy look for, and mathjs lacks. Positions count from 1.
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { choice, readOptions } from "../../common/options.ts";
import { broadcast } from "../../numeric/algebra/broadcast.ts";
import { exp, transpose } from "../../numeric/algebra/dense.ts";
import { singularValues } from "../../numeric/algebra/spectral/svd.ts";
import { type AnyMatrix, asFiniteMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { applyRule } from "./entrywise.ts";
import { inheriting, perRow } from "./orientation.ts";
import { countTrue, largest, type Reducer, sum } from "./reducers.ts";
import { reduced } from "./reductions.ts";
import { BINARY, type Entrywise } from "./rules.ts";
import { buildList } from "./shapes.ts";
import { dense, describeShape, floatsOf, isLine, numericMatrix, operand } from "./values.ts";

/** A list counts as one row. */
function matrixOf(value: unknown, name: string): AnyMatrix {
  const given = operand(value);
  const matrix = isMatrix(given) ? given : numericMatrix(given);
  if (matrix) return matrix;
  throw new InputError(`${name} takes numbers, in a list or a matrix; got ${describeShape(value)}.`);
}

function along(name: string, x: unknown, dimension: unknown, reduce: Reducer): number | number[] {
  const matrix = matrixOf(x, name);
  const isList = !isMatrix(operand(x));
  if (isList && dimension !== undefined && dimension !== 1)
    throw new InputError(`${name}: a list has only the dimension 1.`);
  return reduced(name, matrix, isList ? undefined : dimension, reduce);
}

export function rowSums(x: unknown): Matrix {
  const sums = reduced("rowSums", matrixOf(x, "rowSums"), 2, sum) as number[];
  return perRow(new Matrix(sums.length, 1, floatsOf(sums)));
}

export function columnSums(x: unknown): Matrix {
  const sums = reduced("columnSums", matrixOf(x, "columnSums"), 1, sum) as number[];
  return new Matrix(1, sums.length, floatsOf(sums));
}

export function outer(u: unknown, v: unknown): Matrix {
  const [left, right] = [u, v].map((value) => {
    const vector = matrixOf(value, "outer");
    if (isLine(vector as unknown)) return dense(vector).data;
    throw new InputError(`outer takes two lists, rows or columns; got ${describeShape(value)}.`);
  });
  return broadcast(new Matrix(left.length, 1, left), new Matrix(1, right.length, right), ...BINARY.dotMultiply);
}

/** The extremes are found first, which SIMD does quickly, and then their places. A NaN counts as the extreme. */
export function placeOf(name: string, extreme: Reducer, x: unknown, dimension?: unknown): number | number[] {
  const matrix = dense(matrixOf(x, name));
  const { rows, cols, data } = matrix;
  if (data.length === 0) throw new InputError(`${name}: there are no entries.`);
  const placeIn = (entries: Float64Array, value: number): number =>
    Number.isNaN(value) ? entries.findIndex(Number.isNaN) : entries.indexOf(value);
  if (dimension === undefined) {
    const ofRows = floatsOf(reduced(name, matrix, 2, extreme) as number[]);
    const row = placeIn(ofRows, extreme(ofRows, rows));
    const col = placeIn(matrix.row(row), ofRows[row]);
    return rows === 1 || cols === 1 ? row + col + 1 : [row + 1, col + 1];
  }
  const values = along(name, isMatrix(operand(x)) ? matrix : x, dimension, extreme);
  if (typeof values === "number") return placeIn(data, values) + 1;
  const lines = dimension === 2 ? matrix : transpose(matrix);
  return inheriting(
    values.map((value, k) => placeIn(lines.row(k), value) + 1),
    values,
    values,
  );
}

export function find(x: unknown): number[] | Matrix {
  const matrix = matrixOf(x, "find");
  const isFlat = Math.min(matrix.rows, matrix.cols) <= 1;
  const found = new Matrix(reduced("find", matrix, undefined, countTrue) as number, 2);
  const places = found.data;
  let count = 0;
  const visit = (i: number, j: number, entry: number): void => {
    if (!entry) return;
    places[count++] = i + 1;
    places[count++] = j + 1;
  };
  if (!(matrix instanceof Matrix)) matrix.forEachEntry(visit);
  else for (let i = 0, k = 0; i < matrix.rows; i++) for (let j = 0; j < matrix.cols; j++) visit(i, j, matrix.data[k++]);
  return isFlat ? buildList(found.rows, (k) => places[2 * k] + places[2 * k + 1] - 1) : found;
}

export function holds(name: "any" | "all", x: unknown, dimension?: unknown): boolean | boolean[] {
  const { rows, cols } = matrixOf(x, name);
  const counts = along(name, x, dimension, countTrue);
  const needed = name === "any" ? 1 : (rows * cols) / [counts].flat().length;
  if (typeof counts === "number") return counts >= needed;
  return inheriting(
    counts.map((count) => count >= needed),
    counts,
    counts,
  );
}

export function logsumexp(x: unknown, dimension?: unknown): number | number[] {
  const matrix = dense(matrixOf(x, "logsumexp"));
  if (matrix.data.length === 0) return Number.NEGATIVE_INFINITY;
  const peaks = along("logsumexp", x, dimension, largest);
  const shifts = floatsOf([peaks].flat().map((peak) => (Number.isFinite(peak) ? peak : 0)));
  const line = dimension === 2 ? new Matrix(shifts.length, 1, shifts) : new Matrix(1, shifts.length, shifts);
  const terms = exp(broadcast(matrix, line, ...BINARY.subtract));
  const sums = reduced("logsumexp", terms, typeof peaks === "number" ? undefined : dimension, sum);
  const result = [sums].flat().map((total, k) => Math.log(total) + shifts[k]);
  return typeof peaks === "number" ? result[0] : inheriting(result, peaks, peaks);
}

export function entryByEntry(name: string, entrywise: Entrywise, x: unknown, y: unknown): unknown {
  for (const side of [x, y]) matrixOf(side, name);
  return applyRule(operand(x), operand(y), entrywise);
}

export const CDIST_OPTIONS = {
  metric: choice(["euclidean", "sqeuclidean", "cityblock"], "euclidean", 'POT\'s `ot.dist` is `"sqeuclidean"`.'),
};

/** It works on differences, since |x|² + |y|² − 2⟨x, y⟩ loses the digits of near points. */
export function cdist(x: unknown, y: unknown, options?: unknown): Matrix {
  const { metric } = readOptions("cdist", CDIST_OPTIONS, typeof options === "string" ? { metric: options } : options);
  const [from, to] = [x, y].map((points, k) => {
    const matrix = asFiniteMatrix(points, `cdist: ${"XY"[k]}`);
    return isMatrix(operand(points)) ? transpose(matrix) : matrix;
  });
  if (from.rows !== to.rows)
    throw new InputError(
      `cdist: each row is a point, and those of X have ${from.rows} coordinates, those of Y ${to.rows}.`,
    );
  const distances = new Matrix(from.cols, to.cols);
  for (let i = 0; i < from.cols; i++) {
    throwIfInterrupted();
    const row = distances.row(i);
    for (let axis = 0; axis < from.rows; axis++) {
      const own = from.get(axis, i);
      const others = to.row(axis);
      if (metric === "cityblock") for (let j = 0; j < row.length; j++) row[j] += Math.abs(own - others[j]);
      else for (let j = 0; j < row.length; j++) row[j] += (own - others[j]) * (own - others[j]);
    }
    if (metric === "euclidean") for (let j = 0; j < row.length; j++) row[j] = Math.sqrt(row[j]);
  }
  return distances;
}

export function svd(x: unknown): { U: Matrix; S: Matrix; V: Matrix; values: number[] } {
  const { U, values, V } = singularValues(asFiniteMatrix(x, "svd: X"));
  return { U, S: Matrix.build(values.length, values.length, (i, j) => (i === j ? values[i] : 0)), V, values };
}
