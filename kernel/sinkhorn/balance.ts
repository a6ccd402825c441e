// What sinkhorn, softassign, proximal and transport have in common.
import { InputError } from "../common/errors.ts";
import type { Settings } from "../common/options.ts";
import { exp } from "../numeric/algebra/dense.ts";
import { readStart } from "./dualPotentials.ts";
import type { BalanceSettings, WARM_OPTIONS } from "./options.ts";
import type { Outcome } from "./plan.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { printedTransition } from "./transition.ts";

export function balance(
  problem: Problem,
  beta: number,
  settings: BalanceSettings & Partial<Settings<typeof WARM_OPTIONS>>,
): Outcome {
  const { caller, matrix, holds } = problem;
  const start = readStart(caller, settings.start, matrix.cols);
  if (settings.stable)
    return withSolver(problem, settings, (solver) =>
      start && beta > 0 ? solver.solveFrom(start, beta) : solver.solve(beta),
    );
  if (start) throw new InputError(`${caller}: the formula as printed has no start. Leave out {stable: false}.`);
  if (holds === "entries") return printedTransition(problem, beta, settings);
  const factor = holds === "costs" ? -beta : beta;
  const gibbs = exp(matrix.map((value) => (Number.isFinite(value) ? factor * value : Number.NEGATIVE_INFINITY)));
  // Sinkhorn's own iteration is the transition with an exponent of 1.
  return { ...printedTransition({ ...problem, matrix: gibbs }, 1, settings), beta };
}
