import { InputError } from "../../common/errors.ts";
import { blendInto } from "../../numeric/algebra/plans.ts";
import { multiplyInto, sparseProductTransposedInto } from "../../numeric/algebra/products.ts";
import { largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { type Block, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** Writes a linear function of the plan to `out`. Both are float32 blocks. */
export type PlanProduct = (out: Block, plan: Block) => void;

/** With a larger share of entries than this, the dense product is the faster one. */
const DENSE_SHARE = 0.4;

export function largestWeight({ values }: SparseMatrix): number {
  return largestMagnitudeOf(values);
}

export function dividedBy({ rows, cols, starts, indices, values }: SparseMatrix, divisor: number): SparseMatrix {
  const quotients = values.map((weight) => weight / divisor);
  return new SparseMatrix(rows, cols, starts, indices, quotients);
}

/** The weights are scaled to fit float32, so only an extreme option can spoil an objective. */
export function checked(objective: number): number {
  if (!Number.isNaN(objective)) return objective;
  throw new InputError("The plan overflowed: an option that sets β is too extreme for 32-bit numbers.");
}

function areDense(A: SparseMatrix, B: SparseMatrix): boolean {
  return A.entryCount * B.rows + B.entryCount * A.rows > DENSE_SHARE * A.rows * B.rows * (A.rows + B.rows);
}

/** N ↦ A N Bᵀ */
function oneWayProduct(workspace: Workspace, A: SparseMatrix, B: SparseMatrix): PlanProduct {
  if (areDense(A, B)) {
    const [left, right] = [A, B.transpose()].map((matrix) => workspace.load(matrix.toDense(), 32));
    return (out, plan) =>
      withWorkspace((scratch) => {
        const half = scratch.block(A.rows, B.rows, 32);
        multiplyInto(half, left, plan);
        multiplyInto(out, half, right);
      });
  }
  const [left, right] = [A, B].map((matrix) => workspace.loadSparse(matrix, 32));
  return (out, plan) =>
    withWorkspace((scratch) => {
      const half = scratch.block(B.rows, A.rows, 32);
      sparseProductTransposedInto(half, left, plan);
      sparseProductTransposedInto(out, right, half);
    });
}

/** The gradient of ½ tr(Nᵀ A N Bᵀ): A N B for undirected graphs, and ½ (A N Bᵀ + Aᵀ N B) for directed ones. */
export function edgeProduct(workspace: Workspace, A: SparseMatrix, B: SparseMatrix, directed: boolean): PlanProduct {
  const forward = oneWayProduct(workspace, A, B);
  if (!directed) return forward;
  const backward = oneWayProduct(workspace, A.transpose(), B.transpose());
  return (out, plan) =>
    withWorkspace((scratch) => {
      const incoming = scratch.block(out.rows, out.cols, 32);
      forward(out, plan);
      backward(incoming, plan);
      blendInto(out, 0.5, out, 0.5, incoming);
    });
}

/** The workspace that `edgeProduct` takes, with its scratch. */
export function edgeProductBytes(A: SparseMatrix, B: SparseMatrix, directed: boolean): number {
  const matrices = areDense(A, B) ? 4 * (A.rows ** 2 + B.rows ** 2) : 8 * (A.entryCount + B.entryCount);
  return (directed ? 2 : 1) * (matrices + 4 * A.rows * B.rows);
}
