// The proximal point method for the Gromov-Wasserstein discrepancy with the square loss:
// Xu, Luo and Carin, "Scalable Gromov-Wasserstein Learning for Graph Partitioning and Matching", NeurIPS 2019.
import { type HistoryEntry, throwIfInterrupted } from "../../common/monitor.ts";
import { count, nonNegative, positive, type Settings } from "../../common/options.ts";
import type { Graph } from "../../graph/graph.ts";
import { blendInto, replacePlan, shiftedKernelInto } from "../../numeric/algebra/plans.ts";
import { innerProduct } from "../../numeric/algebra/reductions.ts";
import { sinkhornPass } from "../../numeric/algebra/scaling.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { checked, dividedBy, edgeProduct, edgeProductBytes, largestWeight } from "../fixedPoint/gradient.ts";
import type { Problem } from "../method.ts";

export const GROMOV_OPTIONS = {
  beta: positive(undefined, "The weight of the proximal term. By default, 1.5 times the mean entry of A and B."),
  degreePower: nonNegative(0.25, "A node's mass is (degree + 1) to this power; 0 gives equal masses."),
  prior: nonNegative(1000, "The weight of the cost (pᵢ − qⱼ)² of pairing unlike masses."),
  maxSweeps: count(2, "Sinkhorn passes in each iteration."),
  tolerance: positive(1e-3, "Stop once less than this share of the mass moves in an iteration."),
  maxIterations: count(2000, "The most iterations."),
};

export type GromovSettings = Settings<typeof GROMOV_OPTIONS>;

/** A graph with a distribution over its nodes. */
export interface Space {
  readonly edges: SparseMatrix;
  readonly mass: Float64Array;
}

export interface Coupling {
  readonly plan: Matrix;
  /** The objective is tr(Tᵀ A T Bᵀ): the discrepancy is a constant less twice that. */
  readonly history: readonly HistoryEntry[];
  readonly converged: boolean;
}

export interface CouplingRun {
  readonly directed: boolean;
  /** p qᵀ by default. */
  readonly start?: Matrix;
  report?(history: readonly HistoryEntry[]): void;
}

const SMALLEST_ENTRY = 1e-20;

export function normalised(weights: Float64Array): Float64Array {
  const sum = total(weights);
  return weights.map((weight) => weight / sum);
}

/** The weights are scaled to at most 1, so that β means the same in any unit. */
export function spaceOf(graph: Graph, degreePower: number): Space {
  const edges = dividedBy(graph.adjacency, largestWeight(graph.adjacency) || 1);
  const degrees = new Float64Array(graph.nodes).fill(1);
  edges.forEachEntry((from, to, weight) => {
    degrees[from] += Math.abs(weight) / 2;
    degrees[to] += Math.abs(weight) / 2;
  });
  const largest = degrees.reduce((most, degree) => Math.max(most, degree));
  return { edges, mass: normalised(degrees.map((degree) => Math.max((degree / largest) ** degreePower, 1e-6))) };
}

/** The authors' 0.025 on the yeast network. Since A T Bᵀ grows with the density, this keeps the steps alike elsewhere. */
function defaultBeta(spaces: readonly Space[]): number {
  const densities = spaces.map(({ edges }) => total(edges.values.map(Math.abs)) / edges.rows ** 2);
  return (1.5 * total(densities)) / spaces.length || 1;
}

/** Five float32 blocks, and three float64 matrices outside the workspace. */
export function couplingBytes({ a, b }: Problem): number {
  return (5 * 4 + 3 * 8) * a.nodes * b.nodes + edgeProductBytes(a.adjacency, b.adjacency, a.directed);
}

/** Repeats T ← Sinkhorn(T ∘ exp((2 A T Bᵀ − prior · (pᵢ − qⱼ)²) / β)), with the marginals p and q. */
export function couple(first: Space, second: Space, settings: GromovSettings, run: CouplingRun): Coupling {
  const [p, q] = [first.mass, second.mass];
  const beta = settings.beta ?? defaultBeta([first, second]);
  return withWorkspace((workspace) => {
    const product = edgeProduct(workspace, first.edges, second.edges, run.directed);
    const [T, logT, gain, kernel, unlike] = Array.from({ length: 5 }, () => workspace.block(p.length, q.length, 32));
    for (let i = 0, k = 0; i < p.length; i++) {
      for (let j = 0; j < q.length; j++, k++) {
        T.data[k] = Math.max(run.start?.data[k] ?? p[i] * q[j], SMALLEST_ENTRY);
        logT.data[k] = Math.log(T.data[k]);
        // (pᵢ − qⱼ)², less the terms in one row or column alone: balancing would only have to undo those.
        unlike.data[k] = -2 * (p[i] - 1 / p.length) * (q[j] - 1 / q.length);
      }
    }
    const [r, rowMass, c, columnTotals, shifts] = [p, p, q, q, q].map((like) => workspace.copy(Float32Array, like));
    // Each Sinkhorn run starts from the column scaling that the last one found, which is why two passes are enough.
    const logScaling = new Float64Array(q.length);
    shifts.fill(0);

    const history: HistoryEntry[] = [];
    let converged = false;
    product(gain, T);
    for (let iteration = 1; iteration <= settings.maxIterations && !converged; iteration++) {
      blendInto(gain, 2, gain, -settings.prior, unlike);
      shiftedKernelInto(kernel, gain, 1 / beta, shifts, logT);
      c.fill(1);
      for (let pass = 0; pass < settings.maxSweeps; pass++) {
        throwIfInterrupted();
        sinkhornPass(kernel, { c, r, rowMass, columnTotals });
        for (let j = 0; j < c.length; j++) c[j] = q[j] / columnTotals[j];
      }
      const residual = total(replacePlan(T, kernel, r, c));
      for (let j = 0; j < c.length; j++) {
        // `logT` has yet to take in this c.
        const logC = Math.log(c[j]);
        logScaling[j] += logC;
        shifts[j] = logC + logScaling[j];
      }
      product(gain, T);
      converged = residual < settings.tolerance;
      history.push({ iteration, residual, objective: checked(innerProduct(T, gain)) });
      run.report?.(history);
    }
    return { plan: toMatrix(T), history, converged };
  });
}
