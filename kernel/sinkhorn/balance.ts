// What sinkhorn, softassign, proximal and transport have in common.
import { affine, exp } from "../numeric/algebra/dense.ts";
import type { BalanceSettings } from "./options.ts";
import type { Outcome } from "./plan.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { printedTransition } from "./transition.ts";

export function balance(problem: Problem, beta: number, settings: BalanceSettings): Outcome {
  if (settings.stable) return withSolver(problem, settings, (solver) => solver.solve(beta));
  const { matrix, holds } = problem;
  if (holds === "entries") return printedTransition(problem, beta, settings);
  // Sinkhorn's own iteration is the transition with an exponent of 1.
  const gibbs = exp(affine(matrix, holds === "costs" ? -beta : beta));
  return { ...printedTransition({ ...problem, matrix: gibbs }, 1, settings), beta };
}
