import { InputError } from "../../common/errors.ts";
import { type Approximation, type Factors, lowRankFactors } from "../../numeric/algebra/lowRank.ts";
import { blendInto } from "../../numeric/algebra/plans.ts";
import { multiplyInto, productIn, sparseProductTransposedInto } from "../../numeric/algebra/products.ts";
import { type Block, type SparseBlock, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** Writes an affine function of the plan to `out`. Both are float32 blocks. */
export type Gradient = (out: Block, plan: Block) => void;

/** A square matrix. One that is a block is in float32. */
type Factor = SparseMatrix | SparseBlock;

/** It stands for A N Bᵀ. */
export type Term = readonly [A: Factor, B: Factor];

export interface GradientParts {
  /** One term; or two, which are added up, each times `share`. */
  readonly terms: readonly Term[];
  readonly share?: number;
  readonly linear?: Block;
  /** Changes each entry of A N, before that meets Bᵀ. */
  reshape?(half: Block): void;
  /** Lets dense matrices of about that rank be replaced by their factors. Not with `reshape`. */
  readonly approximation?: Approximation;
}

/** With a larger share of entries than this, the dense product is the faster one. */
const DENSE_SHARE = 0.4;

export function dividedBy(matrix: SparseMatrix, divisor: number): SparseMatrix {
  return matrix.withValues(matrix.values.map((weight) => weight / divisor));
}

/** The weights are scaled to fit float32, so only an extreme option can spoil an objective. */
export function checked(objective: number): number {
  if (!Number.isNaN(objective)) return objective;
  throw new InputError("The plan overflowed: an option that sets β is too extreme for 32-bit numbers.");
}

function areDense(A: Factor, B: Factor): boolean {
  return A.indices.length * B.rows + B.indices.length * A.rows > DENSE_SHARE * A.rows * B.rows * (A.rows + B.rows);
}

function denseBlock(workspace: Workspace, { rows, starts, indices, values }: Factor, transposed: boolean): Block {
  const block = workspace.block(rows, rows, 32);
  const [down, across] = transposed ? [1, rows] : [rows, 1];
  const data = block.data.fill(0);
  for (let row = 0; row < rows; row++)
    for (let k = starts[row]; k < starts[row + 1]; k++) data[row * down + indices[k] * across] = values ? values[k] : 1;
  return block;
}

/** N ↦ (Q C) N (Q′ C′), in the order that never makes a large matrix but the last. */
function throughFactors([Q, C]: Factors, [otherQ, otherC]: Factors): Gradient {
  return (out, plan) =>
    withWorkspace((scratch) => {
      const times = (x: Block, y: Block): Block => productIn(scratch, x, y);
      multiplyInto(out, times(Q, times(times(C, plan), otherQ)), otherC);
    });
}

function productOf(workspace: Workspace, [A, B]: Term, { reshape, approximation }: GradientParts): Gradient {
  if (areDense(A, B)) {
    const [left, right] = [denseBlock(workspace, A, false), denseBlock(workspace, B, true)];
    const first = approximation && lowRankFactors(workspace, left, approximation);
    const second = first && lowRankFactors(workspace, right, approximation);
    if (first && second) return throughFactors(first, second);
    return (out, plan) =>
      withWorkspace((scratch) => {
        const half = scratch.block(A.rows, B.rows, 32);
        multiplyInto(half, left, plan);
        reshape?.(half);
        multiplyInto(out, half, right);
      });
  }
  const [left, right] = [A, B].map((matrix) =>
    matrix instanceof SparseMatrix ? workspace.loadSparse(matrix, 32) : matrix,
  );
  return (out, plan) =>
    withWorkspace((scratch) => {
      const half = scratch.block(B.rows, A.rows, 32);
      sparseProductTransposedInto(half, left, plan);
      reshape?.(half);
      sparseProductTransposedInto(out, right, half);
    });
}

/** N ↦ Σ A N Bᵀ + the linear part. Valid while the workspace is open. */
export function gradientOf(workspace: Workspace, parts: GradientParts): Gradient {
  const { terms, share = 1, linear } = parts;
  const [first, second] = terms.map((term) => productOf(workspace, term, parts));
  const later = terms.length > 1 && workspace.block(terms[1][0].rows, terms[1][1].rows, 32);
  return (out, plan) => {
    first(out, plan);
    if (later) {
      second(later, plan);
      blendInto(out, share, out, share, later);
    }
    if (linear) blendInto(out, 1, out, 1, linear);
  };
}

/** For ½ tr(Nᵀ A N Bᵀ), whose gradient is A N B for undirected graphs, and ½ (A N Bᵀ + Aᵀ N B) for directed ones. */
export function edgeTerms(A: SparseMatrix, B: SparseMatrix, directed: boolean): GradientParts {
  return { terms: [[A, B], ...(directed ? [[A.transpose(), B.transpose()] as const] : [])], share: 0.5 };
}

/** The workspace that the gradient of `edgeTerms` takes, with its scratch. */
export function gradientBytes(A: SparseMatrix, B: SparseMatrix, directed: boolean): number {
  const matrices = areDense(A, B) ? 4 * (A.rows ** 2 + B.rows ** 2) : 8 * (A.entryCount + B.entryCount);
  return (directed ? 2 : 1) * (matrices + 4 * A.rows * B.rows);
}
