// Kosowsky and Yuille, "The invisible hand algorithm", Neural Networks 7, 1994.

import { InputError } from "../common/errors.ts";
import { type Options, readOptions } from "../common/options.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { asNonNegative, asScores } from "./arguments.ts";
import { balance } from "./balance.ts";
import { readMarginals } from "./marginals.ts";
import { WARM_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import type { Problem } from "./solver/entropicSolver.ts";
import { withRoomOnly } from "./support.ts";

export function assignmentProblem(caller: string, X: MatrixLike): Problem {
  const scores = asScores(X, `${caller}: X`);
  const { rows, cols, shape } = scores.matrix;
  if (rows !== cols) throw new InputError(`${caller}: X must be square; it is ${shape}.`);
  const marginals = readMarginals(caller, scores.matrix, {});
  return { caller, matrix: withRoomOnly(caller, scores, marginals), holds: "scores", marginals };
}

/** S^β = P(exp(βX)): the doubly stochastic S that maximises ⟨S, X⟩ + H(S) / β. */
export function softassign(X: MatrixLike, beta: number, options?: Options<typeof WARM_OPTIONS>): Plan {
  const problem = assignmentProblem("softassign", X);
  asNonNegative(beta, "softassign: beta");
  const settings = readOptions("softassign", WARM_OPTIONS, options);
  return planOf(problem, () => balance(problem, beta, settings));
}
