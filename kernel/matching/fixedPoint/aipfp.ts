// AIPFP: IPFP (Leordeanu, Hebert and Sukthankar, "An integer projected fixed point method for graph matching and
// MAP inference", NIPS 2009) with the greedy projection of Lu, Huang and Liu (Pattern Recognition 60, 2016).
import { greedyAssignment } from "../../numeric/assignment/greedy.ts";
import { structureMetrics } from "../metrics.ts";
import { assignInto, FROBENIUS_STOP, frobeniusMove } from "./integerProjection.ts";
import { fixedPointMethod } from "./method.ts";

export const AIPFP = fixedPointMethod({
  name: "aipfp",
  summary: "Approximate integer projected fixed point: greedy assignment, and the optimal step.",
  options: FROBENIUS_STOP,
  recipe(Z, settings) {
    let best: { columns: Int32Array; objective: number } = { columns: new Int32Array(), objective: -Infinity };
    return {
      ...settings,
      alpha: "optimal",
      distance: frobeniusMove,
      project(D, gradient) {
        const columns = assignInto(D, gradient, Z, greedyAssignment);
        const { objective } = structureMetrics(Z.free.problem, Z.free.pairingOf(columns));
        if (objective > best.objective) best = { columns, objective };
        return {};
      },
      // IPFP does not round its last plan: it returns the best assignment that it has met.
      round: () => best.columns,
    };
  },
});
