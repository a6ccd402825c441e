// FAQ: Vogelstein and others, "Fast approximate quadratic programming for graph matching", PLOS ONE 10, 2015.
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { assignInto, FROBENIUS_STOP, frobeniusMove } from "./integerProjection.ts";
import { fixedPointMethod } from "./method.ts";

export const FAQ = fixedPointMethod({
  name: "faq",
  summary: "Fast approximate QAP: Frank-Wolfe with exact linear assignment, as in SciPy.",
  options: FROBENIUS_STOP,
  recipe: (Z, settings) => ({
    ...settings,
    alpha: "optimal",
    distance: frobeniusMove,
    project(D, gradient) {
      assignInto(D, gradient, Z, bestAssignment);
      return {};
    },
    round: bestAssignment,
  }),
});
