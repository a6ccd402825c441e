// The default matcher on complete weighted graphs of 1,000 nodes, beside `asm`.
import { withMonitor } from "../../kernel/common/monitor.ts";
import { imageGraph } from "../../kernel/formats/images/imageGraph.ts";
import { loadMatrix } from "../../kernel/formats/load.ts";
import { match } from "../../kernel/matching/match.ts";
import { completePair } from "../matching/support.ts";
import { dataPath } from "../support/data.ts";
import { median, record } from "./measure.ts";

const RUNS = 3;
const leuven = (file) => dataPath("images", "leuven", file);

function measure(name, [a, b], options) {
  const runs = Array.from({ length: RUNS }, (_, seed) =>
    ["auto", "asm"].map((method) => withMonitor({ warn() {} }, () => match(a, b, { ...options, method, seed }))),
  );
  const [ours, theirs] = [0, 1].map((k) => median(runs.map((run) => run[k].seconds)));
  const [auto, asm] = runs[0].map(({ metrics }) => `${(100 * metrics.accuracy).toFixed(1)}%`);
  const detail = `${ours.toFixed(2)} s, ${auto}, estimated ${(100 * runs[0][0].metrics.estimatedAccuracy).toFixed(1)}%; asm ${theirs.toFixed(2)} s, ${asm}`;
  record(name, ours / theirs, "×", { atMost: 3, detail });
}

const images = ["sift1.csv", "sift2.csv"].map((file) => imageGraph(leuven(file), { construction: "complete" }));
measure("the paper's image graph", images, { homography: loadMatrix(leuven("H1to2.txt")) });
measure("distances, points moved by 0.003", completePair(1000, 0.003));
measure("distances, points moved by 0.01", completePair(1000, 0.01));
measure("distances in five dimensions, moved by 0.03", completePair(1000, 0.03, { dimensions: 5 }));
measure("random weights, noise 0.05", completePair(1000, 0.05, { dimensions: 0 }));
