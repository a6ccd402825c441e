// The proximal point method for the Gromov-Wasserstein discrepancy with the square loss:
// Xu, Luo and Carin, "Scalable Gromov-Wasserstein Learning for Graph Partitioning and Matching", NeurIPS 2019.

import type { HistoryEntry } from "../../common/monitor.ts";
import { count, nonNegative, positive, type Settings } from "../../common/options.ts";
import type { Graph } from "../../graph/graph.ts";
import { blendInto } from "../../numeric/algebra/plans.ts";
import { innerProduct } from "../../numeric/algebra/reductions.ts";
import { largestMagnitudeOf, total } from "../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { Softassigner } from "../../sinkhorn/softassigner.ts";
import { checked, dividedBy, edgeTerms, gradientBytes, gradientOf } from "../fixedPoint/gradient.ts";
import { fixedPoint } from "../fixedPoint/loop.ts";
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
  const edges = dividedBy(graph.adjacency, largestMagnitudeOf(graph.adjacency.values) || 1);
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
  return (5 * 4 + 3 * 8) * a.nodes * b.nodes + gradientBytes(a.adjacency, b.adjacency, a.directed);
}

/**
 * Repeats T ← P(T ∘ exp((2 A T Bᵀ − prior · (pᵢ − qⱼ)²) / β)), with the marginals p and q.
 * By Lemma 2, each T is the softassign of the first one's logarithm plus all the exponents since.
 */
export function couple(first: Space, second: Space, settings: GromovSettings, run: CouplingRun): Coupling {
  const [p, q] = [first.mass, second.mass];
  const beta = settings.beta ?? defaultBeta([first, second]);
  return withWorkspace((workspace) => {
    const [T, exponents, unlike] = Array.from({ length: 3 }, () => workspace.block(p.length, q.length, 32));
    for (let i = 0, k = 0; i < p.length; i++) {
      for (let j = 0; j < q.length; j++, k++) {
        T.data[k] = Math.max(run.start?.data[k] ?? p[i] * q[j], SMALLEST_ENTRY);
        exponents.data[k] = Math.log(T.data[k]);
        // (pᵢ − qⱼ)², less the terms in one row or column alone: balancing would only have to undo those.
        unlike.data[k] = -2 * (p[i] - 1 / p.length) * (q[j] - 1 / q.length);
      }
    }
    const softassigner = new Softassigner({ a: p, b: q }, { sinkhornTolerance: 0, maxSweeps: settings.maxSweeps });
    const { potentials } = softassigner;
    let earlierPotentials = potentials.slice();
    const history: HistoryEntry[] = [];
    let residual = Number.POSITIVE_INFINITY;
    fixedPoint(T, gradientOf(workspace, edgeTerms(first.edges, second.edges, run.directed)), {
      project(D, gradient, earlier) {
        blendInto(gradient, 2 / beta, gradient, -settings.prior / beta, unlike);
        blendInto(exponents, 1, exponents, 1, gradient);
        // The potentials move about as far as they did last time, which is why two passes are enough.
        const expected = potentials.map((potential, j) => 2 * potential - earlierPotentials[j]);
        earlierPotentials = potentials.slice();
        potentials.set(expected);
        residual = total(softassigner.softassignInto(D, exponents, 1, { earlier }));
      },
      alpha: 1,
      carryOn({ iteration, plan, gradient }) {
        history.push({ iteration, residual, objective: checked(innerProduct(plan, gradient())) });
        run.report?.(history);
        return residual >= settings.tolerance && iteration < settings.maxIterations;
      },
    });
    return { plan: toMatrix(T), history, converged: residual < settings.tolerance };
  });
}
