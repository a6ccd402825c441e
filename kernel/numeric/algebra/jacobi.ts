// All eigenvectors of a small symmetric matrix, by plane rotations.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { Matrix } from "../matrix.ts";

export interface Eigenpairs {
  /** Largest first. */
  readonly values: Float64Array;
  /** One to a column. */
  readonly vectors: Matrix;
}

const JACOBI_PASSES = 30;

/** Turns rows p and q by the angle: p towards q. */
export function rotateRows({ data, cols }: Matrix, p: number, q: number, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let k = 0; k < cols; k++) {
    const x = data[p * cols + k];
    const y = data[q * cols + k];
    data[p * cols + k] = cos * x + sin * y;
    data[q * cols + k] = cos * y - sin * x;
  }
}

/** Turns rows p and q of a symmetric matrix, and its columns likewise. */
export function rotateSymmetric(H: Matrix, p: number, q: number, angle: number): void {
  rotateRows(H, p, q, angle);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let k = 0; k < H.rows; k++) {
    const x = H.get(k, p);
    const y = H.get(k, q);
    H.set(k, p, cos * x + sin * y);
    H.set(k, q, cos * y - sin * x);
  }
}

/** Jacobi's method, for a small matrix whose entries are at most about 1. */
export function allEigenpairs(symmetric: Matrix): Eigenpairs {
  const H = symmetric.clone();
  const turned = Matrix.identity(H.rows);
  for (let pass = 0, settled = false; pass < JACOBI_PASSES && !settled; pass++) {
    throwIfInterrupted();
    settled = true;
    for (let p = 0; p < H.rows; p++) {
      for (let q = p + 1; q < H.rows; q++) {
        if (Math.abs(H.get(p, q)) < 1e-13) continue;
        const angle = Math.atan((2 * H.get(p, q)) / (H.get(p, p) - H.get(q, q))) / 2;
        rotateSymmetric(H, p, q, angle);
        rotateRows(turned, p, q, angle);
        settled = false;
      }
    }
  }
  const order = [...H.row(0).keys()].sort((p, q) => H.get(q, q) - H.get(p, p));
  return {
    values: Float64Array.from(order, (k) => H.get(k, k)),
    vectors: turned.map((_, i, k) => turned.get(order[k], i)),
  };
}
