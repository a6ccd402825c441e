import { InputError } from "../../common/errors.ts";
import { multiply as multiplyDense, transpose as transposeDense } from "../../numeric/algebra/dense.ts";
import { determinant, solveLinear } from "../../numeric/algebra/elimination.ts";
import { multiplySparse } from "../../numeric/algebra/sparse.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { ENTRYWISE } from "./entrywise.ts";
import { callLibrary } from "./library.ts";
import { dense, describeShape, type FastPath, isScalar, isVector } from "./values.ts";

/** Up to this size mathjs finds determinants and inverses: it keeps whole numbers exact. */
const EXACT_SIZE = 12;

function isSquare(value: unknown): value is AnyMatrix {
  return isMatrix(value) && value.rows === value.cols;
}

function isLargeSquare(value: unknown): value is AnyMatrix {
  return isSquare(value) && value.rows > EXACT_SIZE;
}

function column(vector: ArrayLike<number>): Matrix {
  return new Matrix(vector.length, 1, Float64Array.from(vector));
}

function transpose(x: unknown): unknown {
  if (x instanceof SparseMatrix) return x.transpose();
  return x instanceof Matrix ? transposeDense(x) : undefined;
}

function product(x: AnyMatrix, y: AnyMatrix): AnyMatrix {
  if (y instanceof Matrix) return multiplyDense(x, y);
  if (x instanceof SparseMatrix) return multiplySparse(x, y);
  return transposeDense(multiplyDense(y.transpose(), transposeDense(x)));
}

/** A list is a row on the left and a column on the right. */
function multiply(x: unknown, y: unknown, ...rest: unknown[]): unknown {
  if (rest.length > 0) return undefined;
  if (isScalar(x) || isScalar(y)) return ENTRYWISE.dotMultiply(x, y);
  const left = isVector(x) ? transposeDense(column(x)) : x;
  const right = isVector(y) ? column(y) : y;
  if (!isMatrix(left) || !isMatrix(right)) return undefined;
  if (left.cols !== right.rows) {
    const hint = describeShape(x) === describeShape(y) ? " Write .* to multiply entry by entry." : "";
    throw new InputError(`Cannot multiply ${describeShape(x)} by ${describeShape(y)}.${hint}`);
  }
  const result = product(left, right);
  if (isMatrix(x) && isMatrix(y)) return result;
  return isMatrix(x) || isMatrix(y) ? Array.from(dense(result).data) : result.get(0, 0);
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
  trace: (x) => (isSquare(x) ? diagonalOf(x).reduce((sum, entry) => sum + entry, 0) : undefined),
  inv: (x) => (isSquare(x) ? inverse(x) : undefined),
  det: (x) => (isLargeSquare(x) ? determinant(dense(x)) : undefined),
};
