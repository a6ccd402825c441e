// ASM: Algorithm 3 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
//
//    1  Δβ = ln n,  N = 1/n
//    2  β₀ = Δβ
//    3  until N converges:
//    4    α = the optimal step
//    5    D̂ = A N Ã + λK
//    6    D, β = adaptive softassign of D̂ / max |D̂|, from β₀
//    7    β₀ = β − Δβ
//    8    N = (1 − α) N + α D
//   10  M = N, discretised
//
// Lines 3, 5 and 8 are the loop that all fixed-point methods share.

import { choice, nonNegative, positive } from "../../common/options.ts";
import { largestMagnitude } from "../../numeric/algebra/plans.ts";
import type { Block } from "../../numeric/runtime/workspace.ts";
import { ONE_NORMS, raiseUntilSettled } from "../../sinkhorn/adaptiveSoftassign.ts";
import { sinkhornOptions } from "../../sinkhorn/softassigner.ts";
import { fixedPointMethod, type Projected, ROUNDING_OPTION, ROUNDINGS, stepOption, stoppingOptions } from "./method.ts";

/** Ends one adaptive softassign whose ε is out of float32's reach. The run then counts as not converged. */
const MAX_TRANSITIONS = 1000;

export const ASM = fixedPointMethod({
  name: "asm",
  summary: "Adaptive softassign matching: the paper's Algorithm 3.",
  options: {
    epsilon: positive(0.03, "ε: β rises in steps of ln n until the softassign changes by less than this."),
    norm: choice(["induced", "entrywise"], "induced", "The 1-norm for ε: the largest column sum, or the whole sum."),
    gamma: positive(1, "The first and lowest β₀, as a multiple of ln n."),
    backoff: nonNegative(1, "Each later β₀ is the last β less this multiple of ln n."),
    alpha: stepOption("optimal"),
    ...stoppingOptions(0.1, 100),
    ...sinkhornOptions(0.03, 100),
    rounding: ROUNDING_OPTION,
  },
  recipe(Z, settings) {
    const { epsilon, norm, gamma, backoff, tolerance, maxIterations, alpha } = settings;
    const softassigner = Z.softassigner({ ...settings, hasMomentum: true });
    const spare = Z.newPlan();

    /** Algorithm 1 in float32. Its results take turns in D and the spare block. */
    function adaptiveSoftassignInto(D: Block, X: Block, beta0: number, step: number): Projected & { beta: number } {
      const unit = largestMagnitude(X) || 1;
      const solve = (beta: number, earlier?: { block: Block }): { block: Block; changes: Float32Array } => {
        const block = earlier?.block === spare ? D : spare;
        return { block, changes: softassigner.softassignInto(block, X, beta, { unit, earlier: earlier?.block }) };
      };
      const schedule = { beta0, step, epsilon, maxSteps: MAX_TRANSITIONS };
      const { S, beta, settled } = raiseUntilSettled(solve, ({ changes }) => ONE_NORMS[norm](changes), schedule);
      if (S.block !== D) D.data.set(S.block.data);
      return settled ? { beta } : { beta, converged: false };
    }

    const deltaBeta = Z.logSize; // 1
    let beta0 = gamma * deltaBeta; // 2
    return {
      tolerance, // 3
      maxIterations,
      alpha, // 4
      project(D, gradient) {
        const projected = adaptiveSoftassignInto(D, gradient, beta0, deltaBeta); // 6
        beta0 = Math.max(projected.beta - backoff * deltaBeta, gamma * deltaBeta); // 7
        return projected;
      },
      round: ROUNDINGS[settings.rounding], // 10
    };
  },
});
