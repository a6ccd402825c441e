// A few eigenvectors of a large sparse symmetric matrix.

import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { Matrix } from "../matrix.ts";
import type { SparseMatrix } from "../sparseMatrix.ts";
import { combine, multiply, transpose } from "./dense.ts";
import { allEigenpairs, type Eigenpairs } from "./jacobi.ts";
import { dot } from "./vectors.ts";

const SPARE_VECTORS = 20;
const FILTER_DEGREE = 16;
const MAX_ROUNDS = 300;
const TOLERANCE = 1e-7;

/** Gram-Schmidt, twice over, since the filter leaves the columns nearly parallel. */
function orthonormalColumns(X: Matrix): Matrix {
  const rows = transpose(X);
  for (let i = 0; i < rows.rows; i++) {
    throwIfInterrupted();
    const row = rows.row(i);
    for (let j = 0; j < 2 * i; j++) {
      const earlier = rows.row(j % i);
      const overlap = dot(row, earlier);
      for (let k = 0; k < row.length; k++) row[k] -= overlap * earlier[k];
    }
    const length = Math.sqrt(dot(row, row));
    for (let k = 0; k < row.length; k++) row[k] /= length;
  }
  return transpose(rows);
}

/** Applies the Chebyshev polynomial that stays small on [−1, cut] and grows fast above it. */
function filtered(S: SparseMatrix, X: Matrix, cut: number): Matrix {
  const [centre, radius] = [(cut - 1) / 2, (cut + 1) / 2];
  const mapped = (Y: Matrix): Matrix => combine(1 / radius, multiply(S, Y), -centre / radius, Y);
  let [previous, current] = [X, mapped(X)];
  for (let degree = 1; degree < FILTER_DEGREE; degree++) {
    throwIfInterrupted();
    [previous, current] = [current, combine(2, mapped(current), -1, previous)];
  }
  return current;
}

/**
 * The largest eigenpairs of a symmetric matrix whose eigenvalues lie in [−1, 1], by Chebyshev-filtered subspace
 * iteration (Zhou and Saad, 2007). Unlike Lanczos's method, it finds every copy of a repeated eigenvalue.
 */
export function leadingEigenpairs(S: SparseMatrix, count: number, random: Random): Eigenpairs & { converged: boolean } {
  const width = Math.min(count + SPARE_VECTORS, S.rows);
  const leading = (X: Matrix): Matrix => Matrix.build(X.rows, count, (i, k) => X.get(i, k));
  let X = Matrix.build(S.rows, width, () => random.normal());
  for (let round = 1; ; round++) {
    const basis = orthonormalColumns(X);
    const { values, vectors } = allEigenpairs(multiply(transpose(basis), multiply(S, basis)));
    X = multiply(basis, vectors);
    const wanted = leading(X);
    const converged = multiply(S, wanted).data.every(
      (x, k) => Math.abs(x - values[k % count] * wanted.data[k]) < TOLERANCE,
    );
    if (converged || round === MAX_ROUNDS) return { values: values.slice(0, count), vectors: wanted, converged };
    // The cut stays below the last wanted value even where that is repeated, and not so low that the filter's growth swamps it.
    X = filtered(S, X, Math.max(Math.min(values[width - 1], values[count - 1] - 0.005), -0.3));
  }
}
