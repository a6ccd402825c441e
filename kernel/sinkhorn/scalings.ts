// Proposition 3 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.

import { InputError } from "../common/errors.ts";
import { type Options, readOptions } from "../common/options.ts";
import { largest } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";
import { asNonNegativeMatrix } from "./arguments.ts";
import { MARGINAL_OPTIONS, readMarginals } from "./marginals.ts";
import { STOPPING_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import { withSolver } from "./solver/entropicSolver.ts";
import { supportOf } from "./support.ts";

export const SCALINGS_OPTIONS = { ...STOPPING_OPTIONS, ...MARGINAL_OPTIONS };

export interface Scalings {
  readonly r: number[];
  readonly c: number[];
  /** r ⊗ cᵀ. It carries the report. */
  readonly SK: Plan;
}

/** P(X) = D(r) X D(c) = X ∘ SK. Only the products of r and c are fixed, so their largest entries are made equal. */
export function scalings(X: MatrixLike, options?: Options<typeof SCALINGS_OPTIONS>): Scalings {
  const caller = "scalings";
  const matrix = asNonNegativeMatrix(X, "scalings: X");
  const settings = readOptions(caller, SCALINGS_OPTIONS, options);
  const marginals = readMarginals(caller, matrix, settings);
  if (supportOf(caller, matrix, marginals).note) {
    throw new InputError(
      "scalings: X lacks total support, so no finite r and c balance it. sinkhorn(X) gives the limit.",
    );
  }
  return withSolver({ caller, matrix, holds: "entries", marginals }, { ...settings, accelerate: true }, (solver) => {
    const r: number[] = [];
    const c: number[] = [];
    const SK = planOf({ caller }, () => {
      const outcome = solver.solve(1);
      const { logR, logC } = solver.logScalings();
      const shift = (largest(logC) - largest(logR)) / 2;
      for (const value of logR) r.push(Math.exp(value + shift));
      for (const value of logC) c.push(Math.exp(value - shift));
      if (Math.exp(largest(logR) + largest(logC)) === Number.POSITIVE_INFINITY) {
        throw new InputError("scalings: r and c are too large for floating-point numbers. sinkhorn(X) needs neither.");
      }
      return { ...outcome, plan: Matrix.build(r.length, c.length, (i, j) => r[i] * c[j]) };
    });
    return { r, c, SK };
  });
}
