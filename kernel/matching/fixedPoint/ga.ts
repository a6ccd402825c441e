// GA: Gold and Rangarajan, "A graduated assignment algorithm for graph matching", IEEE TPAMI 18, 1996.
import { count, positive } from "../../common/options.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { sinkhornOptions } from "../../sinkhorn/softassigner.ts";
import { fixedPointMethod, ROUNDING_OPTION, ROUNDINGS } from "./method.ts";

export const GA = fixedPointMethod({
  name: "ga",
  summary: "Graduated assignment: softassign, with β raised geometrically.",
  options: {
    beta0: positive(0.5, "The first β, for weights scaled to at most 1."),
    maxBeta: positive(10, "The method ends once β passes this."),
    growth: positive(1.075, "The factor from one β to the next."),
    iterationsPerBeta: count(4, "The most iterations at one β."),
    tolerance: positive(0.5, "β rises early once the plan's entries move less than this in all."),
    maxIterations: count(1000, "The most iterations over all values of β."),
    ...sinkhornOptions(0.01, 30),
    rounding: ROUNDING_OPTION,
  },
  recipe(Z, settings) {
    const softassigner = Z.softassigner(settings);
    let nextBeta = settings.beta0;
    let iterationsAtBeta = 0;
    return {
      ...settings,
      alpha: 1,
      project(D, gradient, N) {
        const beta = nextBeta;
        const change = total(softassigner.softassignInto(D, gradient, beta, { earlier: N }));
        if (++iterationsAtBeta === settings.iterationsPerBeta || change < settings.tolerance) {
          nextBeta *= settings.growth;
          iterationsAtBeta = 0;
        }
        return { beta, converged: nextBeta > settings.maxBeta };
      },
      round: ROUNDINGS[settings.rounding],
    };
  },
});
