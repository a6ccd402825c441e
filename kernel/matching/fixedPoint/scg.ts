// SCG: Shen, Niu and Zhu, "CSGO: Constrained-Softassign Gradient Optimization for Large Graph Matching", arXiv:2208.08233.
import { positive } from "../../common/options.ts";
import { largestMagnitude } from "../../numeric/algebra/plans.ts";
import { Softassigner, sinkhornOptions } from "../../sinkhorn/softassigner.ts";
import { fixedPointMethod, ROUNDING_OPTION, ROUNDINGS, stepOption, stoppingOptions } from "./method.ts";

export const SCG = fixedPointMethod({
  name: "scg",
  summary: "Softassign constrained gradient: softassign at one β, and the optimal step.",
  options: {
    gamma: positive(60, "β is this multiple of ln n."),
    alpha: stepOption("optimal"),
    ...stoppingOptions(0.1, 100),
    ...sinkhornOptions(0.03, 200),
    rounding: ROUNDING_OPTION,
  },
  scheme(Z, settings) {
    const softassigner = new Softassigner(Z, settings);
    const beta = settings.gamma * Z.logSize;
    return {
      ...settings,
      project(D, gradient) {
        softassigner.softassignInto(D, gradient, largestMagnitude(gradient) || 1, beta);
        return { beta };
      },
      round: ROUNDINGS[settings.rounding],
    };
  },
});
