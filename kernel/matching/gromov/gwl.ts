// GWL: Xu, Luo, Zha and Carin, "Gromov-Wasserstein Learning for Graph Matching and Node Embedding", ICML 2019,
// in the form without node embeddings that its authors use for these benchmarks.
import { progress } from "../../common/monitor.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import type { Method } from "../method.ts";
import { couple, couplingBytes, GROMOV_OPTIONS, spaceOf } from "./gromovWasserstein.ts";

export const GWL: Method<typeof GROMOV_OPTIONS> = {
  name: "gwl",
  summary: "Gromov-Wasserstein learning: proximal-point Sinkhorn, with masses from the degrees.",
  options: GROMOV_OPTIONS,
  uses: ["direction", "weights"],
  memory: couplingBytes,
  solve({ a, b }, settings) {
    const [first, second] = [a, b].map((graph) => spaceOf(graph, settings.degreePower));
    const { plan, history, converged } = couple(first, second, settings, {
      directed: a.directed,
      report: (history) => progress({ task: "gwl", history }),
    });
    const soft = plan.map((mass, source) => mass / first.mass[source]);
    return { pairing: bestAssignment(plan), soft, history, converged };
  },
};
