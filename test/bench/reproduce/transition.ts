// The paper's figure on the transition: adaptive softassign of random matrices, with it and without.
import { Random } from "../../../kernel/common/random.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { adaptiveSoftassign } from "../../../kernel/sinkhorn/adaptiveSoftassign.ts";
import { reportOf } from "../../../kernel/sinkhorn/plan.ts";
import { markdownTable, meanOf } from "./markdown.ts";
import { timed } from "./rows.ts";

export const TRANSITION = {
  name: "transition",
  sets: ["250", "500", "1000", "2000"],
  rows: ["direct", "transition"],
  repeats: () => 3,
  run(_data, { set, row, repeat }) {
    const random = new Random(repeat, "transition");
    const X = Matrix.build(Number(set), Number(set), () => random.uniform());
    // Plain passes on both sides, as in the paper.
    const options = { transition: row === "transition", accelerate: false };
    const { result, cpuSeconds } = timed(() => adaptiveSoftassign(X, options));
    const { iterations, beta, converged } = reportOf(result);
    return { cpuSeconds, iterations, beta, converged };
  },
  report(store) {
    const rows = TRANSITION.sets.map((set) => {
      const cells = TRANSITION.rows.map((row) => store.cell(TRANSITION, set, row));
      if (cells.some((runs) => runs.length === 0)) return [set, "not run", "not run", ""];
      const [seconds, passes] = ["cpuSeconds", "iterations"].map((key) => cells.map((runs) => meanOf(runs, key)));
      const costs = seconds.map((time, k) => `${time.toPrecision(2)} s, ${passes[k].toFixed(0)} passes`);
      return [set, ...costs, `${(seconds[0] / seconds[1]).toFixed(1)}×`];
    });
    return markdownTable(["n", "Each β from the start", "With the transition", "Speed-up"], rows);
  },
};
