// A randomised range finder (Halko, Martinsson and Tropp, 2011), for float32 matrices whose rank is about small.
import { Random } from "../../common/random.ts";
import { type Block, toMatrix, type Workspace } from "../runtime/workspace.ts";
import { allEigenpairs } from "./jacobi.ts";
import { productIn, transposeIn } from "./products.ts";
import { innerProduct } from "./reductions.ts";

export interface Approximation {
  readonly rank: number;
  /** The share of the sum of squares that may be left out. */
  readonly residue: number;
}

/** Their product is the matrix, or nearly. The columns of the first are orthonormal, or 0. */
export type Factors = readonly [Q: Block, C: Block];

/** Float32 leaves nothing of a direction whose square is this much smaller than the largest. */
const FAINTEST = 1e-6;

/** A step of the power method leaves out up to this many times less. */
const WITHIN_REACH = 8;

function orthonormal(workspace: Workspace, Y: Block): Block {
  const gram = toMatrix(productIn(workspace, transposeIn(workspace, Y), Y));
  const trace = gram.data.reduce((sum, entry, k) => sum + (k % (gram.cols + 1) === 0 ? entry : 0), 0) || 1;
  const { values, vectors } = allEigenpairs(gram.map((entry) => entry / trace / 1e5));
  const whitening = vectors.map((entry, _, k) =>
    values[k] > FAINTEST * values[0] ? entry / Math.sqrt(1e5 * trace * values[k]) : 0,
  );
  return productIn(workspace, Y, workspace.load(whitening, 32));
}

/** Nothing if too much would be left out, or too little work saved. */
export function lowRankFactors(workspace: Workspace, X: Block, { rank, residue }: Approximation): Factors | undefined {
  if (X.cols < 8 * rank) return undefined;
  const probes = workspace.block(X.cols, rank, 32);
  const random = new Random(0);
  for (let k = 0, bits = 0; k < probes.data.length; k++, bits >>>= 1) {
    if (k % 32 === 0) bits = random.bits();
    probes.data[k] = 2 * (bits & 1) - 1;
  }
  const whole = innerProduct(X, X);
  const factorsFrom = (directions: Block): { factors: Factors; left: number } => {
    const Q = orthonormal(workspace, productIn(workspace, X, directions));
    const C = productIn(workspace, transposeIn(workspace, Q), X);
    return { factors: [Q, C], left: 1 - innerProduct(C, C) / whole };
  };
  const rough = factorsFrom(probes);
  if (rough.left > WITHIN_REACH * residue) return undefined;
  const { factors, left } = factorsFrom(orthonormal(workspace, transposeIn(workspace, rough.factors[1])));
  return left <= residue ? factors : undefined;
}
