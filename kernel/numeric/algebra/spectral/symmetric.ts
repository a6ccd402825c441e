// The symmetric QR algorithm (Golub and Van Loan, Matrix Computations, section 8.3).

import type { Matrix } from "../../matrix.ts";
import { type Workspace, withWorkspace } from "../../runtime/workspace.ts";
import { reduceToHessenberg } from "./hessenberg.ts";
import { blockStart, stepCounter } from "./iterations.ts";
import { nearerEigenvalue, normalised, rotate, rotationOf } from "./orthogonal.ts";

/** One shifted QR step on the tridiagonal block from `first` to `last`, by chasing a bulge down it. */
function chase(d: Float64Array, e: Float64Array, first: number, last: number, vectors: Matrix): void {
  let x = d[first] - nearerEigenvalue(d[last - 1], e[last - 1], d[last]);
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const { cos, sin, length } = rotationOf(x, bulge);
    if (k > first) e[k - 1] = length;
    const mixed = sin * (d[k + 1] - d[k]) + 2 * cos * e[k];
    d[k] += sin * mixed;
    d[k + 1] -= sin * mixed;
    x = e[k] = cos * mixed - e[k];
    bulge = sin * e[k + 1];
    if (k + 1 < last) e[k + 1] *= cos;
    rotate(vectors, k, k + 1, cos, sin);
  }
}

function diagonalised(workspace: Workspace, symmetric: Matrix): { values: Float64Array; vectors: Matrix } {
  const { matrix: T, scale } = normalised(workspace, symmetric);
  const vectors = reduceToHessenberg(workspace, T, true);
  const d = Float64Array.from({ length: T.rows }, (_, k) => T.get(k, k));
  const e = d.map((_, k) => (k + 1 < T.rows ? T.get(k + 1, k) : 0));
  const countStep = stepCounter("eigs", T.rows);
  for (let last = T.rows - 1; last > 0; ) {
    const first = blockStart(d, e, last);
    countStep();
    if (first === last) last--;
    else chase(d, e, first, last, vectors);
  }
  return { values: d.map((value) => value * scale), vectors: vectors.clone() };
}

/** The eigenvalues in no order, and an orthonormal eigenvector for each, one to a row. */
export function symmetricEigenpairs(symmetric: Matrix): { values: Float64Array; vectors: Matrix } {
  return withWorkspace((workspace) => diagonalised(workspace, symmetric));
}
