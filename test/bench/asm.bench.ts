// `softassign match --method asm` on shuffled files: its accuracy, and its speed beside the same algorithm in NumPy.
import { loadGraph } from "../../kernel/formats/load.ts";
import { dataPath } from "../support/data.ts";
import { mean, median, record, runCommand } from "./measure.ts";
import { runPeer, shuffledFiles } from "./shuffledFiles.ts";

const PEER_RUNS = 3;

function runsOn(network, noisy, extension, shuffles, peerRuns = 0) {
  const [a, b] = [network, noisy].map((name) => loadGraph(dataPath(network, `${name}.${extension}`)));
  return Array.from({ length: shuffles }, (_, seed) => {
    const files = shuffledFiles(a, b, seed);
    const { output, peakMB } = runCommand("match", files.a, files.b, "--method", "asm", "--truth", files.truth);
    const { accuracy, seconds } = output;
    return { accuracy, seconds, peakMB, peer: seed < peerRuns ? runPeer("asm", files) : undefined };
  });
}

function recordAccuracy(name, runs, atLeast) {
  const detail = `${median(runs.map(({ seconds }) => seconds)).toFixed(2)} s`;
  record(`asm, ${name}: accuracy`, 100 * mean(runs.map(({ accuracy }) => accuracy)), "%", { atLeast, detail });
}

recordAccuracy("yeast +5", runsOn("yeast", "yeast+5", "gw", 5), 81);
recordAccuracy("yeast +15", runsOn("yeast", "yeast+15", "gw", 5), 73.5);
const noisiest = runsOn("yeast", "yeast+25", "gw", 5, PEER_RUNS);
recordAccuracy("yeast +25", noisiest, 69);

const raced = noisiest.slice(0, PEER_RUNS);
const [ours, theirs] = [raced, raced.map(({ peer }) => peer)].map((runs) => median(runs.map(({ seconds }) => seconds)));
const peerAccuracy = (100 * mean(raced.map(({ peer }) => peer.accuracy))).toFixed(1);
record("asm, yeast +25: speed against peers.py asm", theirs / ours, "×", {
  atLeast: 8,
  detail: `${ours.toFixed(2)} s against ${theirs.toFixed(2)} s, at ${peerAccuracy}%`,
});
record("asm, yeast +25: peak memory", Math.max(...noisiest.map(({ peakMB }) => peakMB)), "MB", { atMost: 300 });

recordAccuracy("Facebook +25", runsOn("facebook", "facebook+25", "edges", 1), 84.5);
