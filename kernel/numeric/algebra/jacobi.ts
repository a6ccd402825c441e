// All eigenvectors of a small symmetric matrix, by plane rotations.

import { throwIfInterrupted } from "../../common/monitor.ts";
import { Matrix } from "../matrix.ts";
import { routines } from "../runtime/runtime.ts";
import { toMatrix, withWorkspace } from "../runtime/workspace.ts";
import { rowsAt, transpose } from "./dense.ts";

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
  const [H, turned] = withWorkspace((workspace) => {
    const blocks = [symmetric, Matrix.identity(symmetric.rows)].map((matrix) => workspace.load(matrix));
    const [own, rotation] = blocks.map(({ data }) => data.byteOffset);
    for (let pass = 0; pass < JACOBI_PASSES && routines().jacobiPass(own, rotation, symmetric.rows) > 0; pass++)
      throwIfInterrupted();
    return blocks.map(toMatrix);
  });
  const order = [...H.row(0).keys()].sort((p, q) => H.get(q, q) - H.get(p, p));
  return {
    values: Float64Array.from(order, (k) => H.get(k, k)),
    vectors: transpose(rowsAt(turned, Int32Array.from(order))),
  };
}
