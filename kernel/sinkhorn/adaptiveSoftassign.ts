// Algorithm 1 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
import { type HistoryEntry, progress, withMonitor } from "../common/monitor.ts";
import { choice, count, flag, type Options, positive, readOptions, type Settings } from "../common/options.ts";
import { largest, total } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { BALANCE_OPTIONS, balance, planOf } from "./balance.ts";
import type { Outcome } from "./report.ts";
import { assignmentProblem } from "./softassign.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";

export const ADAPTIVE_OPTIONS = {
  epsilon: positive(0.05, "ε: it stops once a step changes the result by less."),
  beta0: positive(undefined, "β₀, the first β; ln n if unset."),
  step: positive(undefined, "Δβ, by which β grows; ln n if unset."),
  norm: choice(["induced", "entrywise"], "induced", "The 1-norm of a change: its largest column sum, or its total."),
  transition: flag(true, "With false: each β is solved from the start, not from the last result."),
  maxSteps: count(1000, "The steps of β after which it gives up, and warns."),
  ...BALANCE_OPTIONS,
};

type AdaptiveSettings = Settings<typeof ADAPTIVE_OPTIONS>;
/** Gives the result at β, by a transition where an earlier result is passed. */
type Solve = (beta: number, earlier?: Outcome) => Outcome;

function changeBetween(first: Matrix, second: Matrix, norm: AdaptiveSettings["norm"]): number {
  const { rows, cols, data } = first;
  const sums = new Float64Array(cols);
  for (let i = 0, k = 0; i < rows; i++)
    for (let j = 0; j < cols; j++, k++) sums[j] += Math.abs(data[k] - second.data[k]);
  return norm === "induced" ? largest(sums) : total(sums);
}

function raiseUntilSettled({ caller, matrix, marginals }: Problem, settings: AdaptiveSettings, solve: Solve): Outcome {
  const logSize = Math.log(Math.max(matrix.rows, matrix.cols, 2));
  const { epsilon, beta0 = logSize, step = logSize, maxSteps } = settings;
  const history: HistoryEntry[] = [];
  const quietly: Solve = (...args) => withMonitor({ progress: undefined }, () => solve(...args));

  let current = quietly(beta0);
  let { iterations } = current;
  for (let k = 1; current.converged; k++) {
    const earlier = current;
    current = quietly(beta0 + k * step, settings.transition ? earlier : undefined);
    iterations += current.iterations;
    const change = changeBetween(current.plan, earlier.plan, settings.norm) / largest(marginals.b);
    history.push({ iteration: k, residual: change, beta: current.beta });
    progress({ task: caller, history });
    if (change < epsilon) break;
    if (k === maxSteps) {
      const failure = `after ${k} steps of β the result still changes by ${change.toPrecision(2)}.`;
      current = { ...current, converged: false, failure };
    }
  }
  return { ...current, iterations, history };
}

/** Algorithm 1 for any marginals. */
export function adaptivePlan(problem: Problem, options: unknown): Matrix {
  const settings = readOptions(problem.caller, ADAPTIVE_OPTIONS, options);
  const asPrinted: Solve = (beta, earlier) => {
    if (!earlier) return balance(problem, beta, settings);
    return { ...balance({ ...problem, matrix: earlier.plan, holds: "entries" }, beta / earlier.beta, settings), beta };
  };
  return planOf(problem, () => {
    if (!settings.stable) return raiseUntilSettled(problem, settings, asPrinted);
    // Keeping the potentials is the same transition as raising the plan to a power, and nothing can underflow.
    return withSolver(problem, settings, (solver) =>
      raiseUntilSettled(problem, settings, (beta, earlier) => solver.solve(beta, earlier?.beta)),
    );
  });
}

/** S^β for the first β = β₀ + k Δβ at which ‖S^β − S^(β − Δβ)‖₁ < ε. */
export function adaptiveSoftassign(X: MatrixLike, options?: Options<typeof ADAPTIVE_OPTIONS>): Matrix {
  return adaptivePlan(assignmentProblem("adaptiveSoftassign", X), options);
}
