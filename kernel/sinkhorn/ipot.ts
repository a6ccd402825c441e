// Xie, Wang, Wang and Zha, "A fast proximal point method for computing exact Wasserstein distance", UAI 2019.

import { type HistoryEntry, progress, withMonitor } from "../common/monitor.ts";
import { count, type Options, positive, readOptions, type Settings } from "../common/options.ts";
import { affine, exp, hadamard } from "../numeric/algebra/dense.ts";
import { columnSums } from "../numeric/algebra/reductions.ts";
import { largest, largestDifference, largestMagnitudeOf, total } from "../numeric/algebra/vectors.ts";
import type { MatrixLike, VectorLike } from "../numeric/arguments.ts";
import { cheapestShipment, type Shipment } from "../numeric/assignment/networkSimplex.ts";
import { Matrix } from "../numeric/matrix.ts";
import { withWorkspace } from "../numeric/runtime/workspace.ts";
import { EXACT_OPTIONS } from "./exactTransport.ts";
import { WeightedPart } from "./marginals.ts";
import { typicalSpread } from "./measures.ts";
import { STOPPING_OPTIONS } from "./options.ts";
import type { Outcome } from "./plan.ts";
import { costOf, type Plan, planOf } from "./plan.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { printedTransition } from "./transition.ts";
import { transportProblem } from "./transport.ts";

export const IPOT_OPTIONS = {
  step: positive(undefined, "The first step, by which β grows; if unset, 1 over the spread of the costs."),
  growth: positive(undefined, "Each step is this many times the last: 2 if unset, and 1 with `sweeps`."),
  sweeps: count(
    undefined,
    "Balance each step with only this many Sinkhorn passes, as IPOT was published; in full if unset.",
  ),
  tolerance: positive(
    1e-9,
    "It stops once the cost is optimal and no entry changes by more, as a share of the largest of b.",
  ),
  maxIterations: count(10_000, "The proximal steps after which it gives up, and warns."),
};

type IpotSettings = Settings<typeof IPOT_OPTIONS>;
/** T ← P(T ∘ exp(−step · C)), where `beta` is the sum of the steps before this one. */
type ProximalStep = (step: number, beta: number) => Outcome;

/** A step is balanced so well that its own error cannot pass for a change. */
const EXACT_STEP = { tolerance: 1e-12, maxIterations: STOPPING_OPTIONS.maxIterations.default, accelerate: true };

const POTENTIAL_ROUNDING = 1e-13;

function columnSumsOf(plan: Matrix): Float64Array {
  return withWorkspace((workspace) => columnSums(workspace.load(plan)));
}

function inexactSteps({ caller, matrix, marginals }: Problem, passes: number): ProximalStep {
  let plan = Matrix.filled(matrix.rows, matrix.cols, 1);
  // Carrying the column scaling from step to step is what makes one pass enough.
  const c = marginals.b.map(() => 1);
  return (step) => {
    const gibbs = hadamard(plan, exp(affine(matrix, -step)));
    const outcome = printedTransition(
      { caller, matrix: gibbs, marginals },
      1,
      { tolerance: 0, maxIterations: passes },
      c,
    );
    // A step ends on the columns, with the same scaling that is carried on.
    const sums = columnSumsOf(outcome.plan);
    plan = outcome.plan.map((value, _, j) => value && (value * marginals.b[j]) / sums[j]);
    return outcome;
  };
}

/** A plan may rest far from its limit, after a short step or on a plateau. The exact potentials tell how far. */
function optimalityTest({ matrix, holds, marginals }: Problem, excessPerMass: number): (plan: Matrix) => boolean {
  const part = new WeightedPart(marginals);
  const costs = part.restrict(holds === "costs" ? matrix : affine(matrix, -1));
  let exact: Shipment | undefined;
  return (plan) => {
    exact ??= cheapestShipment(part.a, part.b, costs, EXACT_OPTIONS.maxIterations.default);
    const { f, g } = exact;
    const excess = costOf(
      part.restrict(plan),
      costs.map((cost, i, j) => cost - f[i] - g[j]),
    );
    const rounding = POTENTIAL_ROUNDING * (largestMagnitudeOf(f) + largestMagnitudeOf(g));
    return excess <= total(marginals.a) * (excessPerMass + rounding);
  };
}

function descend(problem: Problem, settings: IpotSettings, takeStep: ProximalStep): Outcome {
  const { caller, matrix, marginals } = problem;
  const { growth = settings.sweeps ? 1 : 2, tolerance, maxIterations } = settings;
  const history: HistoryEntry[] = [];
  const spread = typicalSpread(matrix);
  const isOptimal = optimalityTest(problem, tolerance * spread);
  let step = settings.step ?? 1 / spread;
  let earlier: Matrix | undefined;
  for (let iteration = 1, beta = 0; ; iteration++, step *= growth) {
    const outcome = withMonitor({ progress: undefined }, () => takeStep(step, beta));
    const { plan, residual, potentials } = outcome;
    beta += step;
    const change = earlier ? largestDifference(plan.data, earlier.data) / largest(marginals.b) : 1;
    history.push({ iteration, residual: change, objective: costOf(plan, matrix), beta });
    progress({ task: caller, history });
    const settled = change <= tolerance && isOptimal(plan);
    const converged = settled && residual <= tolerance;
    const brokeDown = settings.sweeps ? Number.isNaN(residual) : !(residual <= tolerance);
    if (converged || brokeDown || iteration === maxIterations || !Number.isFinite(beta + step * growth)) {
      const state = change > tolerance ? `still changes by ${change.toPrecision(2)}` : "is not yet optimal";
      const unsettled = `after ${iteration} steps the plan ${state}.`;
      const overstepped = "exp(−step · C) underflowed or overflowed. Take a smaller step.";
      const failure = Number.isNaN(residual) ? overstepped : !settled && !brokeDown ? unsettled : undefined;
      return { plan, converged, iterations: iteration, residual, beta, history, potentials, failure };
    }
    earlier = plan;
  }
}

/** The unregularised optimal plan, as the limit of proximal steps. Among several it is the one of most entropy. */
export function proximalLimit(problem: Problem, options?: unknown): Plan {
  const settings = readOptions(problem.caller, IPOT_OPTIONS, options);
  return planOf(problem, () => {
    if (settings.sweeps) return descend(problem, settings, inexactSteps(problem, settings.sweeps));
    // By Proposition 4, an exact proximal step is the transition from β to β + step.
    return withSolver(problem, EXACT_STEP, (solver) =>
      descend(problem, settings, (step, beta) => solver.solve(beta + step, beta || undefined)),
    );
  });
}

/** The plan with row sums a and column sums b that minimises ⟨T, C⟩. */
export function ipot(a: VectorLike, b: VectorLike, C: MatrixLike, options?: Options<typeof IPOT_OPTIONS>): Plan {
  return proximalLimit(transportProblem("ipot", a, b, C), options);
}
