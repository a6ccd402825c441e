import { InputError } from "../common/errors.ts";
import { describeValue } from "../common/options.ts";
import { Matrix } from "./matrix.ts";
import { SparseMatrix } from "./sparseMatrix.ts";

// In all of these, `name` is how an error refers to the argument, such as "sinkhorn: X".

export type MatrixLike = Matrix | SparseMatrix | readonly ArrayLike<number>[];
export type VectorLike = Matrix | ArrayLike<number>;

/** A number counts as 1×1, and a flat list as one row. */
export function asMatrix(value: unknown, name: string): Matrix {
  if (value instanceof Matrix) return value;
  if (value instanceof SparseMatrix) return value.toDense();
  if (typeof value === "number") return Matrix.filled(1, 1, value);
  if (ArrayBuffer.isView(value)) return Matrix.fromRows([value as Float64Array], name);
  if (Array.isArray(value)) return Matrix.fromRows(typeof value[0] === "number" ? [value] : value, name);
  throw new InputError(`${name} must be a matrix; got ${describeValue(value)}.`);
}

/** A sum of four is finite only if all four are, which saves most of the tests. */
export function firstNotFinite(data: Float64Array): number {
  let k = 0;
  while (k + 4 <= data.length && Number.isFinite(data[k] + data[k + 1] + (data[k + 2] + data[k + 3]))) k += 4;
  for (; k < data.length; k++) if (!Number.isFinite(data[k])) return k;
  return -1;
}

/** At least one entry, and no NaN or infinity. */
export function asFiniteMatrix(value: unknown, name: string): Matrix {
  const matrix = asMatrix(value, name);
  const { data, cols } = matrix;
  if (data.length === 0) throw new InputError(`${name} is empty.`);
  const k = firstNotFinite(data);
  if (k < 0) return matrix;
  throw new InputError(`${name} has ${data[k]} in row ${Math.floor(k / cols) + 1}, column ${(k % cols) + 1}.`);
}

export function asSquareMatrix(value: unknown, name: string): Matrix {
  const matrix = asFiniteMatrix(value, name);
  if (matrix.rows !== matrix.cols) throw new InputError(`${name} must be square; it is ${matrix.shape}.`);
  return matrix;
}

/** A list, a row or a column of finite numbers. */
export function asVector(value: unknown, name: string): Float64Array {
  const matrix = asFiniteMatrix(value, name);
  if (matrix.rows > 1 && matrix.cols > 1) throw new InputError(`${name} must be a vector; it is ${matrix.shape}.`);
  return matrix.data;
}

export function asNumber(value: unknown, name: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new InputError(`${name} must be a finite number; got ${describeValue(value)}.`);
}

export function asCount(value: unknown, name: string): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw new InputError(`${name} must be a whole number, 0 or more; got ${describeValue(value)}.`);
}

export type AnyMatrix = Matrix | SparseMatrix;

export function isMatrix(value: unknown): value is AnyMatrix {
  return value instanceof Matrix || value instanceof SparseMatrix;
}
