// Algorithm 1 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
//
//   1  S = S^β₀
//   2  for k = 1, 2, …, until r < ε:
//   3    β = β + Δβ
//   4    S = S^β, by Algorithm 2
//   5    r = ‖S^β − S^(β − Δβ)‖₁
//   7  return S, β

import { type HistoryEntry, progress, withMonitor } from "../common/monitor.ts";
import { choice, count, flag, type Options, positive, readOptions, type Settings } from "../common/options.ts";
import { largest, total } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { balance } from "./balance.ts";
import { BALANCE_OPTIONS } from "./options.ts";
import type { Outcome } from "./plan.ts";
import { type Plan, planOf } from "./plan.ts";
import { assignmentProblem } from "./softassign.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { printedTransition } from "./transition.ts";

export const ADAPTIVE_OPTIONS = {
  epsilon: positive(0.05, "ε: it stops once a step changes the result by less."),
  beta0: positive(undefined, "β₀, the first β; ln n if unset."),
  step: positive(undefined, "Δβ, by which β grows; ln n if unset."),
  norm: choice(["induced", "entrywise"], "induced", "The 1-norm of a change: its largest column sum, or its total."),
  transition: flag(true, "With false: each β is solved from the start, not from the last result."),
  maxSteps: count(1000, "The steps of β after which it gives up, and warns."),
  ...BALANCE_OPTIONS,
};

/** Each takes the column sums of |S − S′|. */
export const ONE_NORMS = { induced: largest, entrywise: total };

export interface Schedule {
  readonly beta0: number;
  /** Δβ */
  readonly step: number;
  readonly epsilon: number;
  readonly maxSteps: number;
}

/**
 * Algorithm 1, for any way of holding a result: in float64 here, and in float32 for `asm`.
 * `softassign` gives S^β, by the transition of Algorithm 2 where it is passed an earlier result.
 */
export function raiseUntilSettled<Result>(
  softassign: (beta: number, earlier?: Result) => Result,
  distance: (S: Result, earlier: Result) => number,
  { beta0, step, epsilon, maxSteps }: Schedule,
): { S: Result; beta: number; settled: boolean } {
  let S = softassign(beta0); // 1
  for (let k = 1; ; k++) {
    const earlier = S;
    const beta = beta0 + k * step; // 3
    S = softassign(beta, earlier); // 4
    const r = distance(S, earlier); // 5
    // 2 and 7. A distance of NaN ends the loop too.
    if (!(r >= epsilon) || k === maxSteps) return { S, beta, settled: r < epsilon };
  }
}

type Solve = (beta: number, earlier?: Outcome) => Outcome;

function columnChanges({ rows, cols, data }: Matrix, earlier: Matrix): Float64Array {
  const sums = new Float64Array(cols);
  for (let i = 0, k = 0; i < rows; i++)
    for (let j = 0; j < cols; j++, k++) sums[j] += Math.abs(data[k] - earlier.data[k]);
  return sums;
}

/** Runs Algorithm 1 with a history of its steps, and ends it at the first β that cannot be solved. */
function settle(
  { caller, matrix, marginals }: Problem,
  settings: Settings<typeof ADAPTIVE_OPTIONS>,
  solve: Solve,
): Outcome {
  const logSize = Math.log(Math.max(matrix.rows, matrix.cols, 2));
  const { beta0 = logSize, step = logSize } = settings;
  const history: HistoryEntry[] = [];
  let iterations = 0;

  const softassign: Solve = (beta, earlier) => {
    if (earlier && !earlier.converged) return earlier;
    const outcome = withMonitor({ progress: undefined }, () => solve(beta, settings.transition ? earlier : undefined));
    iterations += outcome.iterations;
    return outcome;
  };
  const distance = (S: Outcome, earlier: Outcome): number => {
    if (S === earlier) return Number.NaN;
    const residual = ONE_NORMS[settings.norm](columnChanges(S.plan, earlier.plan)) / largest(marginals.b);
    history.push({ iteration: history.length + 1, residual, beta: S.beta });
    progress({ task: caller, history });
    return residual;
  };
  const { S, settled } = raiseUntilSettled(softassign, distance, { ...settings, beta0, step });
  if (settled || !S.converged) return { ...S, iterations, history };
  const failure = `after ${history.length} steps of β the result still changes by ${history.at(-1)?.residual?.toPrecision(2)}.`;
  return { ...S, iterations, history, converged: false, failure };
}

/** Algorithm 1 for any marginals. */
export function adaptivePlan(problem: Problem, options: unknown): Plan {
  const settings = readOptions(problem.caller, ADAPTIVE_OPTIONS, options);
  const asPrinted: Solve = (beta, earlier) =>
    earlier
      ? { ...printedTransition({ ...problem, matrix: earlier.plan }, beta / earlier.beta, settings), beta }
      : balance(problem, beta, settings);
  return planOf(problem, () => {
    if (!settings.stable) return settle(problem, settings, asPrinted);
    // Keeping the potentials is the same transition as raising the plan to a power, and nothing can underflow.
    return withSolver(problem, settings, (solver) =>
      settle(problem, settings, (beta, earlier) => solver.solve(beta, earlier?.beta)),
    );
  });
}

/** S^β for the first β = β₀ + k Δβ at which ‖S^β − S^(β − Δβ)‖₁ < ε. */
export function adaptiveSoftassign(X: MatrixLike, options?: Options<typeof ADAPTIVE_OPTIONS>): Plan {
  return adaptivePlan(assignmentProblem("adaptiveSoftassign", X), options);
}
