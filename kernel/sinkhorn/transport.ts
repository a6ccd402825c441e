// Cuturi, "Sinkhorn distances: lightspeed computation of optimal transport", NeurIPS 2013.

import { type Options, readOptions } from "../common/options.ts";
import { asVector, type MatrixLike, type VectorLike } from "../numeric/arguments.ts";
import { type ADAPTIVE_OPTIONS, adaptivePlan } from "./adaptiveSoftassign.ts";
import { asNonNegative, asScores } from "./arguments.ts";
import { balance } from "./balance.ts";
import { readMarginals } from "./marginals.ts";
import { WARM_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import type { Problem } from "./solver/entropicSolver.ts";
import { withRoomOnly } from "./support.ts";

export function transportProblem(caller: string, a: VectorLike, b: VectorLike, C: MatrixLike): Problem {
  const given = { a: asVector(a, `${caller}: a`), b: asVector(b, `${caller}: b`) };
  const costs = asScores(C, `${caller}: C`, "costs");
  const marginals = readMarginals(caller, costs.matrix, given);
  return { caller, matrix: withRoomOnly(caller, costs, marginals), holds: "costs", marginals };
}

/** T^β = D(u) exp(−βC) D(v): the plan with row sums a and column sums b that minimises ⟨T, C⟩ − H(T) / β. */
export function transport(
  a: VectorLike,
  b: VectorLike,
  C: MatrixLike,
  beta: number,
  options?: Options<typeof WARM_OPTIONS>,
): Plan {
  const problem = transportProblem("transport", a, b, C);
  asNonNegative(beta, "transport: beta");
  const settings = readOptions("transport", WARM_OPTIONS, options);
  return planOf(problem, () => balance(problem, beta, settings));
}

/** T^β for the first β = β₀ + k Δβ at which a step changes it by less than ε times the largest of b. */
export function adaptiveTransport(
  a: VectorLike,
  b: VectorLike,
  C: MatrixLike,
  options?: Options<typeof ADAPTIVE_OPTIONS>,
): Plan {
  return adaptivePlan(transportProblem("adaptiveTransport", a, b, C), options);
}
