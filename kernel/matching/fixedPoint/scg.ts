// SCG: Shen, Niu and Zhu, "CSGO: Constrained-Softassign Gradient Optimization for Large Graph Matching", arXiv:2208.08233.
import { positive } from "../../common/options.ts";
import { largestMagnitude } from "../../numeric/algebra/plans.ts";
import { sinkhornOptions } from "../../sinkhorn/softassigner.ts";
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
  recipe(Z, settings) {
    const softassigner = Z.softassigner(settings);
    const beta = settings.gamma * Z.logSize;
    return {
      ...settings,
      project(D, gradient) {
        softassigner.softassignInto(D, gradient, beta, { unit: largestMagnitude(gradient) || 1 });
        return { beta };
      },
      round: ROUNDINGS[settings.rounding],
    };
  },
});
