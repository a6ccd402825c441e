// The default matcher through the command line: accuracy, confidence, speed beside the peer, and memory.
import { loadGraph } from "../../kernel/formats/load.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { match } from "../../kernel/matching/match.ts";
import { dataPath } from "../support/data.ts";
import { mean, median, record, runCommand } from "./measure.ts";
import { runPeer, shuffledFiles } from "./shuffledFiles.ts";

const yeast = (noise, floor, more) => ({ first: "yeast/yeast.gw", second: `yeast/yeast${noise}.gw`, floor, ...more });
const thinned = (name, percent, floor) => ({
  first: `${name}/${name}.edges`,
  second: `${name}/${name}-${percent}.edges`,
  floor,
});
const facebook = (noise, more) => ({
  first: "facebook/facebook.edges",
  second: `facebook/facebook${noise}.edges`,
  floor: 95,
  shuffles: 1,
  ...more,
});

const PAIRS = [
  yeast("+5", 82.3, { calibrated: true }),
  yeast("+15", 77, { calibrated: true }),
  yeast("+25", 73.5, { calibrated: true, speedUp: 15, peerRuns: 3 }),
  yeast("-rewired25", 65.5),
  thinned("highschool", 20, 99.5),
  thinned("voles", 20, 92),
  thinned("euroroad", 5, 83),
  thinned("netscience", 10, 65.5),
  facebook("+5"),
  facebook("+15"),
  // The peer takes minutes here.
  facebook("+25", { speedUp: 74, peerRuns: 1 }),
  {
    first: "arxiv/arxiv1.edges",
    second: "arxiv/arxiv2.edges",
    truth: "arxiv/truth.csv",
    floor: 77,
    shuffles: 1,
    memoryMB: 1500,
  },
  { first: "acm-dblp/acm.edges", second: "acm-dblp/dblp.edges", truth: "acm-dblp/truth.csv", floor: 49, shuffles: 1 },
];

for (const { first, second, truth, floor, shuffles = 5, calibrated, speedUp, peerRuns = 0, memoryMB } of PAIRS) {
  const [a, b] = [first, second].map((file) => loadGraph(dataPath(file)));
  const runs = Array.from({ length: shuffles }, (_, seed) => {
    const files = shuffledFiles(a, b, seed, truth && dataPath(truth));
    const { output, peakMB } = runCommand("match", files.a, files.b, "--truth", files.truth);
    return { ...output, peakMB, peer: seed < peerRuns ? runPeer("asm", files) : undefined };
  });
  const percent = (of) => 100 * mean(runs.map(of));
  const [accuracy, estimate] = [percent((run) => run.accuracy), percent((run) => run.estimatedAccuracy)];
  const [seconds, peak] = [median(runs.map((run) => run.seconds)), Math.max(...runs.map((run) => run.peakMB))];
  const detail = `estimated ${estimate.toFixed(1)}%, ${seconds.toFixed(2)} s, ${peak.toFixed(0)} MB`;
  record(second, accuracy, "%", { atLeast: floor, detail });

  if (calibrated) {
    const sure = (run) => run.pairs.filter(({ confidence }) => confidence >= 0.9);
    record(
      "  pairs at 0.9 or more",
      percent((run) => sure(run).length / run.pairs.length),
      "%",
      { atLeast: 60 },
    );
    record(
      "  right among those",
      percent((run) => sure(run).filter(({ correct }) => correct).length / sure(run).length),
      "%",
      { atLeast: 99 },
    );
    record("  error of the estimate", Math.abs(estimate - accuracy), "points", { atMost: 3 });
  }
  if (speedUp) {
    const peers = runs.flatMap((run) => run.peer ?? []);
    const peerSeconds = median(peers.map((peer) => peer.seconds));
    const peerDetail = `peer: ${peerSeconds.toFixed(1)} s, ${(100 * mean(peers.map((peer) => peer.accuracy))).toFixed(1)}%`;
    record("  speed beside peers.py asm", peerSeconds / seconds, "×", { atLeast: speedUp, detail: peerDetail });
    // A notebook's kernel has compiled its code by the second run; the command pays for that every time.
    const warm = median([0, 1, 2, 3].map((seed) => match(shuffle(a, { seed }), shuffle(b, { seed })).seconds).slice(1));
    record("  the same in a running kernel", peerSeconds / warm, "×", {
      atLeast: speedUp,
      detail: `${warm.toFixed(2)} s`,
    });
  }
  if (memoryMB) record("  peak memory", peak, "MB", { atMost: memoryMB });
}
