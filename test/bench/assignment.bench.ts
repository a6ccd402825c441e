// hungarian beside SciPy's linear_sum_assignment. Ours includes its checks and the 0/1 matrix; SciPy gives indices, and
// is handed the costs −X, since with `maximize` it would copy them first.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../../kernel/common/random.ts";
import { askPython, findPython } from "../support/programs.ts";
import { record } from "./measure.ts";

const { hungarian, Matrix } = await import(new URL("../../dist/library.js", import.meta.url).href);

/**
 * The two take turns, and each is timed by its best batch of calls, in processor time. The first batches are slower:
 * the code is being compiled, and the results land in memory that the process has never touched.
 */
const TURNS = 3;
const TURN_SECONDS = 0.6;
/** Batches grow to this length, since reading the clock takes as long as a small solve. */
const BATCH_SECONDS = 0.02;

const SCIPY = `
import json, sys, time, numpy as np
from scipy.optimize import linear_sum_assignment
def run(path, rows, cols):
    C = -np.fromfile(path).reshape(rows, cols)
    best, spent, calls = np.inf, 0, 1
    while spent < ${TURN_SECONDS}:
        started = time.thread_time()
        for _ in range(calls): pairs = linear_sum_assignment(C)
        seconds = time.thread_time() - started
        spent += seconds
        if seconds < ${BATCH_SECONDS}: calls *= 2
        else: best = min(best, seconds / calls)
    return best, -C[pairs].sum()
print(json.dumps([run(*problem) for problem in json.load(sys.stdin)]))`;

const random = new Random(1);
const uniform = () => random.uniform();
const tied = () => random.below(10);
const GROUPS = {
  square: [100, 300, 1000, 3000].map((n) => [n, n, uniform]),
  "with ties": [100, 300, 1000, 3000].map((n) => [n, n, tied]),
  oblong: [
    [100, 20_000, uniform],
    [20_000, 100, uniform],
    [100, 20_000, tied, ", with ties"],
    [20_000, 100, tied, ", with ties"],
    [30, 1000, uniform],
    [1000, 30, uniform],
    [1000, 2000, uniform],
    [2000, 1000, uniform],
  ],
  structured: [
    [500, 500, (i, j) => i * j, ", i·j"],
    [500, 500, (i, j) => -(i + 1) * (j + 1), ", Machol–Wien"],
  ],
};

function processorSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function bestSeconds(X) {
  let best = Infinity;
  for (let spent = 0, calls = 1; spent < TURN_SECONDS; ) {
    const started = processorSeconds();
    for (let call = 0; call < calls; call++) hungarian(X);
    const seconds = processorSeconds() - started;
    spent += seconds;
    if (seconds < BATCH_SECONDS) calls *= 2;
    else best = Math.min(best, seconds / calls);
  }
  return best;
}

const python = findPython("scipy");
if (!python) throw new Error("This benchmark needs Python with SciPy.");
const folder = mkdtempSync(join(tmpdir(), "softassign-bench-"));
try {
  for (const [group, cases] of Object.entries(GROUPS)) {
    const matrices = cases.map(([rows, cols, entry]) => Matrix.build(rows, cols, entry));
    const files = matrices.map(({ rows, cols, data }, k) => {
      writeFileSync(join(folder, `${k}`), data);
      return [join(folder, `${k}`), rows, cols];
    });
    const turns = Array.from({ length: TURNS }, () => ({
      ours: matrices.map(bestSeconds),
      peers: askPython(python, SCIPY, files),
    }));
    for (const [k, X] of matrices.entries()) {
      const score = hungarian(X).data.reduce((sum, chosen, place) => sum + chosen * X.data[place], 0);
      if (!(Math.abs(score / turns[0].peers[k][1] - 1) < 1e-12)) throw new Error("The scores differ.");
      const seconds = Math.min(...turns.map(({ ours }) => ours[k]));
      const peer = Math.min(...turns.map(({ peers }) => peers[k][0]));
      record(`hungarian, ${group}, ${X.shape}${cases[k][3] ?? ""}`, seconds / peer, "× SciPy", {
        atMost: 1.5,
        detail: `${(1000 * seconds).toPrecision(3)} ms against ${(1000 * peer).toPrecision(3)} ms`,
      });
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
