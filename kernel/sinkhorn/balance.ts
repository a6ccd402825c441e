// What sinkhorn, softassign, transition, proximal and transport have in common.
import { count, flag, positive, type Settings } from "../common/options.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { rememberMarginals } from "./marginals.ts";
import { type Outcome, reported } from "./report.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { printedSinkhorn } from "./solver/printedSinkhorn.ts";

export const STOPPING_OPTIONS = {
  tolerance: positive(1e-10, "The largest error of a row or column sum, as a share of the largest sum."),
  maxIterations: count(10_000, "The iterations after which it gives up, and warns."),
};

export const BALANCE_OPTIONS = {
  ...STOPPING_OPTIONS,
  accelerate: flag(true, "With false: Sinkhorn's passes alone, with no transitions and no Newton steps."),
  stable: flag(true, "With false: the formula as printed, which can underflow and overflow."),
};

export type BalanceSettings = Settings<typeof BALANCE_OPTIONS>;

/** `solvedBeta` is a β at which the problem's matrix is balanced as it stands. */
export function balance(problem: Problem, beta: number, settings: BalanceSettings, solvedBeta?: number): Outcome {
  if (!settings.stable) return printedSinkhorn(problem, beta, settings);
  return withSolver(problem, settings, (solver) => solver.solve(beta, solvedBeta));
}

/** The plan that `solve` finds, with its report and its marginals on file. */
export function planOf({ caller, marginals }: Pick<Problem, "caller" | "marginals">, solve: () => Outcome): Matrix {
  return rememberMarginals(reported(caller, solve), marginals);
}
