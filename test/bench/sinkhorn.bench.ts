// The entropic solver beside POT's ot.sinkhorn, and what the transition gains in Algorithm 1.
import { Random } from "../../kernel/common/random.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { adaptiveSoftassign } from "../../kernel/sinkhorn/adaptiveSoftassign.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { transition } from "../../kernel/sinkhorn/transition.ts";
import { transport } from "../../kernel/sinkhorn/transport.ts";
import { askPython, findPython } from "../support/programs.ts";
import { median, record, secondsOf } from "./measure.ts";

const SIZE = 1000;
const MARGINAL_ERROR = 1e-5;

// POT stops on the 2-norm of the column errors. Every sum is 1, so neither side gains from small weights.
const PEER = `
import json, statistics, sys, time, numpy as np, ot
job = json.load(sys.stdin)
C, ones = np.array(job["C"]), np.ones(len(job["C"]))
def run(beta):
    started = time.perf_counter()
    plan, log = ot.sinkhorn(ones, ones, C, 1 / beta, stopThr=job["error"], numItermax=job["passes"], log=True, warn=False)
    return time.perf_counter() - started, log["niter"] + 1, float(np.linalg.norm(plan.sum(0) - 1))
for _ in range(5): run(10)
runs = [run(job["beta"]) for _ in range(job["runs"])]
print(json.dumps({"seconds": statistics.median(r[0] for r in runs), "passes": runs[0][1], "error": runs[0][2]}))`;

function uniform(size) {
  const random = new Random(1);
  return Matrix.build(size, size, () => random.uniform());
}

/** The median of `runs` timings, after a few that warm up, and the last result. */
function timed(solve, runs) {
  let plan = Array.from({ length: 5 }, solve).at(-1);
  const seconds = median(Array.from({ length: runs }, () => secondsOf(() => (plan = solve()))));
  if (!report(plan).converged) throw new Error("The solver did not converge.");
  return { seconds, plan, iterations: report(plan).iterations };
}

function columnError(plan) {
  const errors = new Float64Array(plan.cols).fill(-1);
  for (let k = 0; k < plan.data.length; k++) errors[k % plan.cols] += plan.data[k];
  return Math.hypot(...errors);
}

function besidePot(python, beta, peerRuns) {
  const [C, ones] = [uniform(SIZE), new Array(SIZE).fill(1)];
  // Our tolerance bounds the largest error, so this one bounds the 2-norm as POT's does.
  const tolerance = MARGINAL_ERROR / Math.sqrt(SIZE);
  const ours = timed(() => transport(ones, ones, C, beta, { tolerance }), 15);
  const peer = askPython(python, PEER, { C, beta, error: MARGINAL_ERROR, passes: 60_000, runs: peerRuns });
  const figures = (seconds, steps, error) =>
    `${(1000 * seconds).toFixed(1)} ms, ${steps}, error ${error.toExponential(0)}`;
  const detail =
    `ours ${figures(ours.seconds, `${ours.iterations} iterations`, columnError(ours.plan))}; ` +
    `POT ${figures(peer.seconds, `${peer.passes} passes`, peer.error)}`;
  return { ratio: ours.seconds / peer.seconds, detail };
}

function transitionGain(label, X, options) {
  const [direct, stepped] = [false, true].map((used) =>
    report(adaptiveSoftassign(X, { ...options, transition: used })),
  );
  const figures = ({ seconds, iterations }) => `${seconds.toFixed(2)} s, ${iterations} iterations`;
  const detail = `β ${stepped.beta.toFixed(0)}; without ${figures(direct)}; with ${figures(stepped)}`;
  record(`transition's gain, n = 2000, ${label}`, direct.seconds / stepped.seconds, "×", { detail });
}

const python = findPython("numpy", "ot");
if (!python) throw new Error("The peer needs Python with POT.");

const easy = besidePot(python, 10, 15);
record("β = 10: our time over ot.sinkhorn's", easy.ratio, "×", { atMost: 1.5, detail: easy.detail });
const hard = besidePot(python, 3000, 1);
record("β = 3000: speed-up over ot.sinkhorn", 1 / hard.ratio, "×", { atLeast: 20, detail: hard.detail });

const small = uniform(100);
for (const beta of [10, 50, 1000, 1e6]) {
  const { seconds, iterations } = timed(() => softassign(small, beta), 31);
  record(`softassign, 100×100, β = ${beta}`, 1000 * seconds, "ms", { detail: `${iterations} iterations` });
}

// The paper reports 6.7×, and gives neither its ε nor its Sinkhorn tolerance. The gain grows with the β that ε leads to.
const large = uniform(2000);
transitionGain("ε = 0.05, passes alone", large, { epsilon: 0.05, tolerance: MARGINAL_ERROR, accelerate: false });
transitionGain("ε = 0.015, passes alone", large, { epsilon: 0.015, tolerance: MARGINAL_ERROR, accelerate: false });
transitionGain("ε = 0.05, accelerated", large, { epsilon: 0.05, tolerance: MARGINAL_ERROR });

const loosely = { tolerance: 1e-3, accelerate: false };
const [from, to] = [2000, 2000 + Math.log(2000)];
const start = softassign(large, from, { tolerance: loosely.tolerance });
const direct = timed(() => softassign(large, to, loosely), 3);
const stepped = timed(() => transition(start, from, to, loosely), 3);
record("transition's gain, n = 2000, one step at β = 2000", direct.seconds / stepped.seconds, "×", {
  detail: `to 1e-3, passes alone: ${direct.iterations} without, ${stepped.iterations} with`,
});
