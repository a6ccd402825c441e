// Sinkhorn's iteration as the paper prints it, with no safeguard: r = a ⊘ K c, c = b ⊘ Kᵀ r.
import { type HistoryEntry, progress } from "../../common/monitor.ts";
import { affine, exp, power } from "../../numeric/algebra/dense.ts";
import { applyScalings, sinkhornPass } from "../../numeric/algebra/scaling.ts";
import { largest } from "../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Marginals } from "../marginals.ts";
import type { Outcome } from "../report.ts";
import type { Limits } from "./annealer.ts";
import type { Problem } from "./entropicSolver.ts";

type Stopping = Omit<Limits, "accelerate">;

/** Starts from the column scaling `start`, and leaves in it the one that a next pass would use. */
export function printedPasses(
  task: string,
  K: Matrix,
  { a, b }: Marginals,
  start: Float64Array,
  stop: Stopping,
): Outcome {
  return withWorkspace((workspace) => {
    const gibbs = workspace.load(K);
    const [rowMass, r, c, columnTotals] = [a, a, b, b].map((values) => workspace.copy(Float64Array, values));
    const history: HistoryEntry[] = [];
    let residual: number;
    do {
      c.set(start);
      sinkhornPass(gibbs, { c, rowMass, r, columnTotals });
      start.set(b.map((sum, j) => sum && sum / columnTotals[j]));
      residual = largest(b.map((sum, j) => Math.abs(c[j] * columnTotals[j] - sum))) / largest(b);
      history.push({ iteration: history.length + 1, residual });
      progress({ task, history });
    } while (residual > stop.tolerance && history.length < stop.maxIterations);
    applyScalings(gibbs, gibbs, r, c);
    const converged = residual <= stop.tolerance;
    return { plan: toMatrix(gibbs), converged, iterations: history.length, residual, beta: 1, history };
  });
}

function breakdown(gibbs: Matrix): string {
  const cause = gibbs.data.includes(Number.POSITIVE_INFINITY)
    ? "entries overflowed to infinity"
    : "entries underflowed, and a sum of 0 was divided by";
  return `${cause}. Leave out {stable: false}, or raise β in smaller transitions.`;
}

export function printedSinkhorn({ caller, matrix, holds, marginals }: Problem, beta: number, stop: Stopping): Outcome {
  const gibbs = holds === "entries" ? power(matrix, beta) : exp(affine(matrix, holds === "costs" ? -beta : beta));
  const outcome = printedPasses(caller, gibbs, marginals, new Float64Array(matrix.cols).fill(1), stop);
  return { ...outcome, beta, failure: Number.isFinite(outcome.residual) ? undefined : breakdown(gibbs) };
}
