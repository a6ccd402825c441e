// Theorem 1 and Algorithm 2 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
import { type Options, readOptions } from "../common/options.ts";
import { asNumber, type MatrixLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { asNonNegativeMatrix, asPositive } from "./arguments.ts";
import { balance, planOf } from "./balance.ts";
import { type Marginals, marginalsOfPlan } from "./marginals.ts";
import { SINKHORN_OPTIONS } from "./sinkhorn.ts";
import { supportedPlan } from "./support.ts";

const LOST_ENTRIES = "S has entries of 0, which stay 0. If they underflowed, the result differs from a direct one.";

/** S^β₂ = P((S^β₁)^∘(β₂/β₁)). A transport plan keeps its marginals. */
export function transition(
  S: MatrixLike,
  beta1: number,
  beta2: number,
  options?: Options<typeof SINKHORN_OPTIONS>,
): Matrix {
  const caller = "transition";
  const earlier = asNonNegativeMatrix(S, "transition: S");
  asPositive(beta1, "transition: beta1");
  const exponent = asNumber(asPositive(beta2, "transition: beta2") / beta1, "transition: beta2 / beta1");
  const settings = readOptions(caller, SINKHORN_OPTIONS, options);
  const marginals = marginalsOfPlan(caller, earlier, settings);
  return planOf({ caller, marginals }, () => {
    const matrix = supportedPlan(caller, earlier, marginals);
    const outcome = balance({ caller, matrix, holds: "entries", marginals }, exponent, settings, 1);
    const history = outcome.history.map((entry) => ({ ...entry, beta: beta1 * (entry.beta ?? exponent) }));
    const note = exponent < 1 && hasLostEntries(earlier, marginals) ? LOST_ENTRIES : undefined;
    return { ...outcome, beta: beta2, history, note };
  });
}

function hasLostEntries({ data, cols }: Matrix, { a, b }: Marginals): boolean {
  return data.some((value, k) => value === 0 && a[Math.floor(k / cols)] > 0 && b[k % cols] > 0);
}
