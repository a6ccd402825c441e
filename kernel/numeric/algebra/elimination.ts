// Gaussian elimination with partial pivoting.
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { Matrix } from "../matrix.ts";

function subtractMultiple(row: Float64Array, factor: number, other: Float64Array, from: number): void {
  if (factor !== 0) for (let j = from; j < row.length; j++) row[j] -= factor * other[j];
}

function swapRows(matrix: Matrix, i: number, j: number): void {
  const saved = matrix.row(i).slice();
  matrix.row(i).set(matrix.row(j));
  matrix.row(j).set(saved);
}

/** Makes `a` upper triangular in place, does the same row operations on `b`, and returns the sign of the swaps. */
function eliminate(a: Matrix, b: Matrix): number {
  let sign = 1;
  for (let k = 0; k < a.rows; k++) {
    throwIfInterrupted();
    let pivot = k;
    for (let i = k + 1; i < a.rows; i++) if (Math.abs(a.get(i, k)) > Math.abs(a.get(pivot, k))) pivot = i;
    if (a.get(pivot, k) === 0) continue;
    if (pivot !== k) sign = -sign;
    for (const matrix of [a, b]) swapRows(matrix, k, pivot);
    for (let i = k + 1; i < a.rows; i++) {
      const factor = a.get(i, k) / a.get(k, k);
      subtractMultiple(a.row(i), factor, a.row(k), k);
      subtractMultiple(b.row(i), factor, b.row(k), 0);
    }
  }
  return sign;
}

export function determinant(a: Matrix): number {
  const upper = a.clone();
  let product = eliminate(upper, new Matrix(a.rows, 0));
  for (let k = 0; k < a.rows; k++) product *= upper.get(k, k);
  return product;
}

/** The X with A X = B. */
export function solveLinear(a: Matrix, b: Matrix): Matrix {
  const [upper, x] = [a.clone(), b.clone()];
  eliminate(upper, x);
  for (let k = a.rows - 1; k >= 0; k--) {
    throwIfInterrupted();
    if (upper.get(k, k) === 0) throw new InputError("The matrix is singular: it has no inverse.");
    const row = x.row(k);
    for (let i = k + 1; i < a.rows; i++) subtractMultiple(row, upper.get(k, i), x.row(i), 0);
    for (let j = 0; j < row.length; j++) row[j] /= upper.get(k, k);
  }
  return x;
}
