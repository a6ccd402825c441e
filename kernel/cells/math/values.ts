// The values of `softassign` cells: numbers, lists (plain arrays), and our matrices.

import { InputError } from "../../common/errors.ts";
import { describeValue, isList } from "../../common/options.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";

export type Callable = (...args: unknown[]) => unknown;

/** Answers with `undefined` for arguments that it leaves to mathjs. */
export type FastPath = (...args: unknown[]) => unknown;

/** Truth values count as 0 and 1. */
export function isScalar(value: unknown): value is number | boolean {
  return typeof value === "number" || typeof value === "boolean";
}

export function isVector(value: unknown): value is ArrayLike<number> & Iterable<number> {
  if (!Array.isArray(value)) return isList(value);
  for (let k = 0; k < value.length; k++) if (!isScalar(value[k])) return false;
  return true;
}

/** A copy. The constructor is many times quicker than `Float64Array.from`. */
export function floatsOf(vector: ArrayLike<number>): Float64Array {
  return new Float64Array(vector);
}

export function listOf(values: ArrayLike<number>): number[] {
  const list: number[] = [];
  for (let k = 0; k < values.length; k++) list.push(values[k]);
  return list;
}

export function isLine(value: unknown): value is AnyMatrix {
  return isMatrix(value) && Math.min(value.rows, value.cols) === 1;
}

/** True or false, or a list of them. */
export function isLogical(value: unknown): boolean {
  return (
    typeof value === "boolean" ||
    (Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "boolean"))
  );
}

/** What comparing matrices gives. */
export function isMask(value: unknown): value is AnyMatrix {
  if (!isMatrix(value)) return false;
  const entries = value instanceof Matrix ? value.data : value.values;
  let stray = 0;
  for (let k = 0; k < entries.length; k++) stray += Math.abs(entries[k] * (entries[k] - 1));
  return stray === 0;
}

export function dense(matrix: AnyMatrix): Matrix {
  return matrix instanceof Matrix ? matrix : matrix.toDense();
}

/** Rows of numbers, all as long, make a matrix. Any other list stays one. */
export function listOrMatrix(items: unknown[]): unknown[] | Matrix {
  const [first] = items;
  if (!isList(first) || first.length === 0) return items;
  if (!items.every((row) => isVector(row) && row.length === first.length)) return items;
  return Matrix.fromRows(items as number[][]);
}

/** A number as 1×1, and a vector as one row; `undefined` for what is not numeric. */
export function numericMatrix(value: unknown): Matrix | undefined {
  if (isMatrix(value)) return dense(value);
  if (isScalar(value)) return Matrix.filled(1, 1, Number(value));
  return isVector(value) ? new Matrix(1, value.length, floatsOf(value)) : undefined;
}

/** An array of rows from a TypeScript cell computes as the matrix that it is. */
export function operand(value: unknown): unknown {
  return Array.isArray(value) ? listOrMatrix(value) : value;
}

export function describeShape(value: unknown): string {
  if (isMatrix(value)) return `a ${value.shape} matrix`;
  return isList(value) ? `a list of ${value.length}` : describeValue(value);
}

export function isTrue(value: unknown): boolean {
  if (!isMatrix(value) && !isList(value)) return Boolean(value);
  if (isMatrix(value) && value.rows * value.cols === 1) return Boolean(value.get(0, 0));
  throw new InputError(`A condition must be one value; got ${describeShape(value)}. Write any(…) or all(…).`);
}
