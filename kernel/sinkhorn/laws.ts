// The statements of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024, tried on one matrix.

import { withMonitor } from "../common/monitor.ts";
import { type Options, positive, readOptions, seed } from "../common/options.ts";
import { Random } from "../common/random.ts";
import { hadamard, inner, power } from "../numeric/algebra/dense.ts";
import { largestFiniteMagnitude } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";
import { CHECK_OPTIONS, type Check, check } from "./check.ts";
import { decay, excessOverForecast } from "./decay.ts";
import { hungarian } from "./hungarian.ts";
import { typicalSpread } from "./measures.ts";
import { proximal } from "./proximal.ts";
import { scalings } from "./scalings.ts";
import { sinkhorn } from "./sinkhorn.ts";
import { assignmentProblem, softassign } from "./softassign.ts";
import { transition } from "./transition.ts";

export const LAWS_OPTIONS = {
  beta: positive(undefined, "The β at which to try them; if unset, 5 over the spread of the entries."),
  seed,
  ...CHECK_OPTIONS,
};

/** For an inequality, `difference` is by how much the left side exceeds the right, or 0. */
export interface Law extends Check {
  readonly law: string;
  readonly statement: string;
}

export interface Laws {
  readonly holds: boolean;
  readonly beta: number;
  readonly laws: Law[];
  readonly note?: string;
}

type Sides = [law: string, statement: string, left: Matrix | number, right: Matrix | number];

/** Past this ratio between entries, their sixth powers could underflow. */
const WIDEST_RATIO = 1e40;
const EXPONENTIATED = "X is not safely positive, so Proposition 3 and the lemmas were tried on exp(X / max |X|).";

function scalingIdentities(X: Matrix, random: Random): Sides[] {
  const size = X.rows;
  const [u, v] = [0, 1].map(() => Array.from({ length: size }, () => Math.exp(random.normal())));
  const outer = Matrix.build(size, size, (i, j) => u[i] * v[j]);
  const Y = Matrix.build(size, size, () => Math.exp(random.normal()));
  const P = sinkhorn;
  return [
    ["Proposition 3", "P(X) = X ∘ (r ⊗ cᵀ)", P(X), hadamard(X, scalings(X).SK)],
    ["Lemma 1", "P(X) = P(X ∘ (u ⊗ vᵀ))", P(X), P(hadamard(X, outer))],
    ["Lemma 2", "P(X ∘ Y) = P(P(X) ∘ Y)", P(hadamard(X, Y)), P(hadamard(P(X), Y))],
    ["Lemma 3", "P(X^∘6) = P(P(X^∘2)^∘3)", P(power(X, 6)), P(power(P(power(X, 2)), 3))],
  ];
}

function transitionIdentities(X: Matrix, S: Matrix, beta: number): Sides[] {
  const sharper = softassign(X, 3 * beta);
  return [
    ["Theorem 1", "S^3β = P((S^β)^∘3)", sharper, transition(S, beta, 3 * beta)],
    ["Proposition 4", "S^3β = argmax ⟨X, S⟩ − D(S, S^β) / 2β", sharper, proximal(X, S, 2 * beta)],
  ];
}

function inequalities(X: Matrix, S: Matrix, beta: number, magnitude: number): Sides[] {
  const size = X.rows;
  const { limit, error, change } = decay(X);
  // Scores are divided by the largest entry, since the solvers' error in them grows with it.
  const unitX = X.map((value) => (Number.isFinite(value) ? value / magnitude : 0));
  const best = inner(hungarian(X), unitX);
  const gap = (plan: Matrix): number => Math.abs(inner(plan, unitX) - best) / size;
  return [
    ["Proposition 1", "⟨S^∞, X⟩ = the best permutation's score", gap(limit), 0],
    ["Proposition 1", "‖S^β − S^∞‖ ≤ (c/μ) e^(−μβ), past the β of the fit", excessOverForecast(error), 0],
    ["Proposition 2", "‖S^β − S^(β+Δβ)‖ ≤ (1 − e^(−μΔβ)) (c/μ) e^(−μβ), likewise", excessOverForecast(change), 0],
    ["Error bound", "|⟨S^β − S^∞, X⟩| / n ≤ ln n / β", gap(S), Math.log(size) / beta / magnitude],
  ];
}

/** Tries each of the paper's laws on X. Where one needs more, such as u, v or Y, that is random. */
export function laws(X: MatrixLike, options?: Options<typeof LAWS_OPTIONS>): Laws {
  const matrix = assignmentProblem("laws", X).matrix;
  const settings = readOptions("laws", LAWS_OPTIONS, options);
  const { beta = 5 / typicalSpread(matrix), tolerance } = settings;
  const magnitude = largestFiniteMagnitude(matrix.data) || 1;
  const isPositive = matrix.data.every((value) => value > magnitude / WIDEST_RATIO);
  const positiveX = matrix.map((value) => (isPositive ? value / magnitude : Math.exp(value / magnitude)));

  const equal = ([law, statement, left, right]: Sides): Law => ({
    law,
    statement,
    ...check(left, right, { tolerance }),
  });
  const atMost = ([law, statement, left, right]: Sides): Law => equal([law, statement, Math.max(+left, +right), right]);
  const results = withMonitor({ progress: undefined }, () => {
    const S = softassign(matrix, beta);
    return [
      ...inequalities(matrix, S, beta, magnitude).map(atMost),
      ...scalingIdentities(positiveX, new Random(settings.seed, "laws")).map(equal),
      ...transitionIdentities(matrix, S, beta).map(equal),
    ];
  });
  return {
    holds: results.every(({ holds }) => holds),
    beta,
    laws: results,
    ...(!isPositive && { note: EXPONENTIATED }),
  };
}
