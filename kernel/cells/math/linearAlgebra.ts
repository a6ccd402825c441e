import { InputError } from "../../common/errors.ts";
import { multiply as multiplyDense, transpose as transposeDense } from "../../numeric/algebra/dense.ts";
import { determinant, solveLinear } from "../../numeric/algebra/elimination.ts";
import { timesVector, transposedTimesVector } from "../../numeric/algebra/matrixVector.ts";
import { multiplySparse } from "../../numeric/algebra/sparse.ts";
import { dot } from "../../numeric/algebra/vectors.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { eigs } from "./eigs.ts";
import { ENTRYWISE } from "./entrywise.ts";
import { callLibrary } from "./library.ts";
import { perColumn, perRow, turned, warnIfOuterWasMeant } from "./orientation.ts";
import { dense, describeShape, type FastPath, floatsOf, isScalar, isVector, listOf } from "./values.ts";

/** Up to this size mathjs finds determinants and inverses: it keeps whole numbers exact. */
const EXACT_SIZE = 12;

function isSquare(value: unknown): value is AnyMatrix {
  return isMatrix(value) && value.rows === value.cols;
}

function isLargeSquare(value: unknown): value is AnyMatrix {
  return isSquare(value) && value.rows > EXACT_SIZE;
}

function column(vector: ArrayLike<number>): Matrix {
  return new Matrix(vector.length, 1, floatsOf(vector));
}

function transpose(x: unknown): unknown {
  if (isVector(x)) return turned(Array.from(x), x);
  if (x instanceof SparseMatrix) return turned(x.transpose(), x);
  return x instanceof Matrix ? turned(transposeDense(x), x) : undefined;
}

function product(x: AnyMatrix, y: AnyMatrix): AnyMatrix {
  if (y instanceof Matrix) return multiplyDense(x, y);
  if (x instanceof SparseMatrix) return multiplySparse(x, y);
  return transposeDense(multiplyDense(y.transpose(), transposeDense(x)));
}

function requireFit(x: unknown, y: unknown, inner: number, other: number): void {
  if (inner === other) return;
  const hint = describeShape(x) === describeShape(y) ? " Write .* to multiply entry by entry." : "";
  throw new InputError(`Cannot multiply ${describeShape(x)} by ${describeShape(y)}.${hint}`);
}

const isColumn = (value: unknown): value is Matrix => value instanceof Matrix && value.cols === 1;
const asColumn = (entries: Float64Array): Matrix => new Matrix(entries.length, 1, entries);

/** A list is a row on the left and a column on the right. */
function multiply(x: unknown, y: unknown, ...rest: unknown[]): unknown {
  if (rest.length > 0) return undefined;
  if (isScalar(x) || isScalar(y)) return ENTRYWISE.dotMultiply(x, y);
  if (!(isVector(x) || isMatrix(x)) || !(isVector(y) || isMatrix(y))) return undefined;
  requireFit(x, y, isMatrix(x) ? x.cols : x.length, isMatrix(y) ? y.rows : y.length);
  if (isMatrix(x)) {
    if (!isMatrix(y)) return perRow(listOf(timesVector(x, floatsOf(y))), x);
    if (isColumn(y)) return perRow(asColumn(timesVector(x, y.data)));
    return x instanceof Matrix && x.rows === 1
      ? new Matrix(1, y.cols, transposedTimesVector(y, x.data))
      : product(x, y);
  }
  if (isMatrix(y)) return listOf(transposedTimesVector(y, floatsOf(x)));
  warnIfOuterWasMeant(x, y);
  return dot(floatsOf(x), floatsOf(y));
}

/** x' * y. Against a vector, making the transpose would take most of the time. */
export function timesTransposed(x: unknown, y: unknown, call: (name: string, args: unknown[]) => unknown): unknown {
  if (isMatrix(x) && isVector(y) && y.length === x.rows)
    return perColumn(listOf(transposedTimesVector(x, floatsOf(y))), x);
  if (isMatrix(x) && isColumn(y) && y.rows === x.rows) return perRow(asColumn(transposedTimesVector(x, y.data)));
  return call("multiply", [call("ctranspose", [x]), y]);
}

function inverse(x: AnyMatrix): Matrix {
  if (isLargeSquare(x)) return solveLinear(dense(x), Matrix.identity(x.rows));
  return callLibrary("inv", [x]) as Matrix;
}

function divide(x: unknown, y: unknown): unknown {
  if (isScalar(y)) return ENTRYWISE.dotDivide(x, y);
  if (isSquare(y)) return multiply(x, inverse(y));
  if (!isMatrix(y) && !isVector(y)) return undefined;
  throw new InputError(`Cannot divide by ${describeShape(y)}. Write ./ to divide entry by entry.`);
}

function matrixPower(x: AnyMatrix, exponent: number): AnyMatrix {
  if (exponent < 0) return matrixPower(inverse(x), -exponent);
  if (exponent <= 1) return exponent === 1 ? x : Matrix.identity(x.rows);
  const half = matrixPower(product(x, x), Math.floor(exponent / 2));
  return exponent % 2 === 0 ? half : product(half, x);
}

function pow(x: unknown, y: unknown): unknown {
  if (isScalar(x) && isScalar(y)) return ENTRYWISE.dotPow(x, y);
  if (isSquare(x) && Number.isInteger(y)) return matrixPower(x, y as number);
  if (![x, y].some((side) => isMatrix(side) || isVector(side))) return undefined;
  throw new InputError("^ takes a square matrix to a whole power. Write .^ for a power of each entry.");
}

function diagonalOf(x: AnyMatrix): number[] {
  return Array.from({ length: Math.min(x.rows, x.cols) }, (_, k) => x.get(k, k));
}

function diag(x: unknown, ...rest: unknown[]): unknown {
  if (rest.length > 0) return undefined;
  if (isVector(x)) return Matrix.build(x.length, x.length, (i, j) => (i === j ? x[i] : 0));
  if (!isMatrix(x)) return undefined;
  return Math.min(x.rows, x.cols) === 1 && x.rows !== x.cols ? diag(dense(x).data) : diagonalOf(x);
}

function lusolve(a: unknown, b: unknown): unknown {
  return isLargeSquare(a) && isVector(b) && b.length === a.rows ? solveLinear(dense(a), column(b)) : undefined;
}

export const LINEAR_ALGEBRA: Readonly<Record<string, FastPath>> = {
  multiply,
  divide,
  pow,
  transpose,
  ctranspose: transpose,
  diag,
  lusolve,
  eigs,
  dot: (x, y) => (isVector(x) && isVector(y) && x.length === y.length ? dot(floatsOf(x), floatsOf(y)) : undefined),
  trace: (x) => (isSquare(x) ? diagonalOf(x).reduce((sum, entry) => sum + entry, 0) : undefined),
  inv: (x) => (isSquare(x) ? inverse(x) : undefined),
  det: (x) => (isLargeSquare(x) ? determinant(dense(x)) : undefined),
};
