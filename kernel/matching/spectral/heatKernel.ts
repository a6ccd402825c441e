import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { multiply } from "../../numeric/algebra/dense.ts";
import { combineInto, hadamardInto } from "../../numeric/algebra/elementwise.ts";
import { sparseProductTransposedInto, transposeInto } from "../../numeric/algebra/products.ts";
import { columnSums } from "../../numeric/algebra/reductions.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** The columns of the identity that are worked on together. */
const PANEL = 128;

/** S = D^−½ A D^−½, so that the normalised Laplacian is I − S. */
export function normalisedAdjacency(A: SparseMatrix): SparseMatrix {
  const { rows, starts, values } = A;
  if (values.some((weight) => weight < 0))
    throw new InputError('The method "grasp" cannot use negative edge weights. Use "auto" or "asm" instead.');
  const roots = Float64Array.from({ length: rows }, (_, i) =>
    Math.sqrt(total(values.subarray(starts[i], starts[i + 1]))),
  );
  const scaled = new Float64Array(values.length);
  let slot = 0;
  A.forEachEntry((i, j, weight) => {
    scaled[slot++] = weight && weight / roots[i] / roots[j];
  });
  return A.withValues(scaled);
}

/** Column k is the diagonal of the Chebyshev polynomial Tₖ(S). Each product gives two, as T₂ₖ = 2Tₖ² − I. */
function chebyshevDiagonals(S: SparseMatrix, products: number): Matrix {
  const n = S.rows;
  const diagonals = new Matrix(n, 2 * products);
  withWorkspace((workspace) => {
    const sparse = workspace.loadSparse(S, 64);
    const flipped = workspace.block(PANEL, n, 64);
    let [previous, current, spare] = [0, 1, 2].map(() => workspace.block(n, PANEL, 64));
    const columnDots = (x: Block, y: Block): Float64Array => {
      hadamardInto(spare, x, y);
      return columnSums(spare);
    };
    for (let first = 0; first < n; first += PANEL) {
      const width = Math.min(PANEL, n - first);
      previous.data.fill(0);
      current.data.fill(0);
      for (let j = 0; j < width; j++) current.data[(first + j) * PANEL + j] = 1;
      for (let k = 0; k < products; k++) {
        throwIfInterrupted();
        sparseProductTransposedInto(flipped, sparse, current);
        transposeInto(spare, flipped);
        combineInto(previous, k === 0 ? 1 : 2, spare, -1, previous);
        const [even, odd] = [columnDots(current, current), columnDots(current, previous)];
        for (let j = 0; j < width; j++) {
          diagonals.set(first + j, 2 * k, 2 * even[j] - 1);
          diagonals.set(first + j, 2 * k + 1, 2 * odd[j] - S.get(first + j, first + j));
        }
        [previous, current] = [current, previous];
      }
    }
  });
  return diagonals;
}

/** Column t has the Chebyshev coefficients of x ↦ exp(−time (1 − x)). */
function heatCoefficients(times: readonly number[], terms: number): Matrix {
  const angles = Array.from({ length: terms }, (_, k) => (Math.PI * (k + 0.5)) / terms);
  return Matrix.build(terms, times.length, (k, t) => {
    const samples = angles.map((angle) => Math.exp(-times[t] * (1 - Math.cos(angle))) * Math.cos(k * angle));
    return ((k === 0 ? 1 : 2) * total(samples)) / terms;
  });
}

/** Column t is the diagonal of exp(−times[t] (I − S)), to about 1e-9, with no need for all the eigenvectors. */
export function heatDiagonals(S: SparseMatrix, times: readonly number[]): Matrix {
  const products = Math.ceil(3.3 * Math.sqrt(Math.max(...times))) + 4;
  return multiply(chebyshevDiagonals(S, products), heatCoefficients(times, 2 * products));
}
