// Proposition 4 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
// The paper weighs the divergence by the step; its proof, and this file, by 1 / step.

import { InputError } from "../common/errors.ts";
import { type Options, readOptions } from "../common/options.ts";
import { combine, log } from "../numeric/algebra/dense.ts";
import { largest, largestMagnitudeOf } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { asNonNegative, asNonNegativeMatrix, asScores, requireSameShape } from "./arguments.ts";
import { balance } from "./balance.ts";
import { BALANCE_OPTIONS, SINKHORN_OPTIONS } from "./options.ts";
import { marginalsOfPlan, type Plan, planOf, reportOf } from "./plan.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { roundingError } from "./solver/potentials.ts";
import { supportedPlan } from "./support.ts";

/** Added to a larger exponent, ln S would lose digits that show in the result. */
const LARGE_EXPONENT = 1e4;

/** About the column potentials of the result, in the units of X. */
function potentialsOf(problem: Problem, step: number): Float64Array {
  return withSolver(problem, readOptions(problem.caller, BALANCE_OPTIONS), (solver) => {
    solver.solve(1);
    return solver.logScalings().logC.map((value) => value / step);
  });
}

/** Adding to rows and columns changes no result (Lemma 1), and this brings the entries that count near 0. */
function levelled(X: Matrix, potentials: Float64Array, logS: Matrix): Matrix {
  const sums = X.map((score, i, j) =>
    Number.isFinite(logS.get(i, j)) ? score + potentials[j] : Number.NEGATIVE_INFINITY,
  );
  const tops = Array.from({ length: X.rows }, (_, i) => largest(sums.row(i)));
  return sums.map((sum, i, j) =>
    Number.isFinite(sum) ? sum - tops[i] + roundingError(X.get(i, j), potentials[j]) : 0,
  );
}

/** argmax ⟨X, T⟩ − D(T, S) / step = P(S ∘ exp(step · X)). From S^β it gives S^(β + step). */
export function proximal(X: MatrixLike, S: MatrixLike, step: number, options?: Options<typeof SINKHORN_OPTIONS>): Plan {
  const caller = "proximal";
  const { matrix: given, forbidden } = asScores(X, "proximal: X");
  const earlier = asNonNegativeMatrix(S, "proximal: S");
  requireSameShape(caller, { X: given, S: earlier });
  // A forbidden pair is as good as a zero of S.
  const [scores, allowed] = [given, earlier].map((matrix) =>
    forbidden ? matrix.map((value, i, j) => (given.get(i, j) === forbidden ? 0 : value)) : matrix,
  );
  asNonNegative(step, "proximal: step");
  const settings = readOptions(caller, SINKHORN_OPTIONS, options);
  const marginals = marginalsOfPlan(caller, earlier, settings);
  const magnitude = largestMagnitudeOf(scores.data);
  if (!Number.isFinite(step * magnitude)) {
    throw new InputError("proximal: step · X is too large for floating-point numbers.");
  }
  return planOf({ caller, marginals }, () => {
    const logS = log(supportedPlan(caller, allowed, marginals));
    const problemOf = (gains: Matrix): Problem => ({
      caller,
      matrix: combine(1, logS, step, gains),
      holds: "scores",
      marginals,
    });
    const isLarge = settings.stable && step * magnitude > LARGE_EXPONENT;
    const gains = isLarge ? levelled(scores, potentialsOf(problemOf(scores), step), logS) : scores;
    const beta = (reportOf(earlier)?.beta ?? 0) + step;
    // The solver's potentials belong to ln S + step · X, which the user never sees.
    return { ...balance(problemOf(gains), 1, settings), beta, potentials: undefined };
  });
}
