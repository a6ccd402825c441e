// Li, Sun and Toh, "On the efficient computation of a generalized Jacobian of the projector over the Birkhoff
// polytope", Mathematical Programming 179, 2020.

import { type Options, readOptions } from "../common/options.ts";
import { largestFiniteMagnitude } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { STOPPING_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import { assignmentProblem } from "./softassign.ts";
import { Annealer } from "./solver/annealer.ts";
import { QuadraticDual } from "./solver/quadraticDual.ts";

/** The doubly stochastic S that minimises ‖S − X‖. It has the form max(0, X + u 1ᵀ + 1 vᵀ). */
export function project(X: MatrixLike, options?: Options<typeof STOPPING_OPTIONS>): Plan {
  const target = assignmentProblem("project", X).matrix;
  const limits = { ...readOptions("project", STOPPING_OPTIONS, options), accelerate: true };
  return planOf({ caller: "project" }, () => {
    const dual = new QuadraticDual(target);
    // Large entries make this as hard as an assignment, so it starts from a multiple of X whose entries are small.
    const annealer = new Annealer("project", dual, 1 / largestFiniteMagnitude(target.data), limits);
    annealer.solve(1);
    return { plan: dual.plan, ...annealer.outcome(1) };
  });
}
