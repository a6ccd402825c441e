// Kosowsky and Yuille, "The invisible hand algorithm", Neural Networks 7, 1994.

import { type Options, readOptions } from "../common/options.ts";
import { asSquareMatrix, type MatrixLike } from "../numeric/arguments.ts";
import { asNonNegative } from "./arguments.ts";
import { balance } from "./balance.ts";
import { readMarginals } from "./marginals.ts";
import { BALANCE_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import type { Problem } from "./solver/entropicSolver.ts";

export function assignmentProblem(caller: string, X: MatrixLike): Problem {
  const matrix = asSquareMatrix(X, `${caller}: X`);
  return { caller, matrix, holds: "scores", marginals: readMarginals(caller, matrix, {}) };
}

/** S^β = P(exp(βX)): the doubly stochastic S that maximises ⟨S, X⟩ + H(S) / β. */
export function softassign(X: MatrixLike, beta: number, options?: Options<typeof BALANCE_OPTIONS>): Plan {
  const problem = assignmentProblem("softassign", X);
  asNonNegative(beta, "softassign: beta");
  const settings = readOptions("softassign", BALANCE_OPTIONS, options);
  return planOf(problem, () => balance(problem, beta, settings));
}
