import type { MatrixLike } from "../numeric/arguments.ts";
import { asNonNegativeMatrix, requireSameShape } from "./arguments.ts";

/** D(S, T) = Σ S ln(S / T) − Σ S + Σ T, the Bregman divergence of the entropy. It is infinite where only T is 0. */
export function bregman(S: MatrixLike, T: MatrixLike): number {
  const matrices = { S: asNonNegativeMatrix(S, "bregman: S"), T: asNonNegativeMatrix(T, "bregman: T") };
  requireSameShape("bregman", matrices);
  return matrices.S.data.reduce((sum, s, k) => {
    const t = matrices.T.data[k];
    // No term is negative but for rounding.
    return sum + Math.max((s > 0 ? s * (Math.log(s) - Math.log(t)) : 0) + (t - s), 0);
  }, 0);
}
