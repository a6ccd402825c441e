// ASM: Algorithm 3 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
import { choice, nonNegative, positive } from "../../common/options.ts";
import { largestMagnitude } from "../../numeric/algebra/plans.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import type { Block } from "../../numeric/runtime/workspace.ts";
import { Softassigner, sinkhornOptions } from "../../sinkhorn/softassigner.ts";
import { fixedPointMethod, type Projected, ROUNDING_OPTION, ROUNDINGS, stepOption, stoppingOptions } from "./method.ts";

/** Each takes the column sums of |S − S′|. */
const NORMS = {
  induced: (sums: Float32Array): number => sums.reduce((most, sum) => Math.max(most, sum), 0),
  entrywise: total,
};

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
  scheme(Z, settings) {
    const { epsilon, norm, gamma, backoff, rounding } = settings;
    const softassigner = new Softassigner(Z, settings);
    const deltaBeta = Z.logSize;
    let firstBeta = gamma * deltaBeta;

    /** Algorithm 1, on X / max |X|. */
    function adaptiveSoftassign(S: Block, X: Block): Projected & { beta: number } {
      const scale = largestMagnitude(X) || 1;
      let beta = firstBeta;
      softassigner.softassignInto(S, X, scale, beta);
      for (let transition = 0; transition < MAX_TRANSITIONS; transition++) {
        beta += deltaBeta;
        const change = softassigner.softassignInto(S, X, scale, beta);
        if (NORMS[norm](change) < epsilon) return { beta };
      }
      return { beta, converged: false };
    }

    return {
      ...settings,
      project(D, gradient) {
        const projected = adaptiveSoftassign(D, gradient);
        firstBeta = Math.max(projected.beta - backoff * deltaBeta, gamma * deltaBeta);
        return projected;
      },
      round: ROUNDINGS[rounding],
    };
  },
});
