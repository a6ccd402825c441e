// exactTransport beside POT's ot.emd, and sparse sinkhorn beside the same iteration in SciPy.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cdist } from "../../kernel/cells/math/arrays.ts";
import { Random } from "../../kernel/common/random.ts";
import { exactTransport, Matrix, report } from "../../kernel/library.entry.ts";
import { askPython, findPython } from "../support/programs.ts";
import { record, secondsOf } from "./measure.ts";

const SIZE = 1000;
const RUNS = 3;
const TOLERANCE = 1e-5;

const EMD = `
import json, sys, timeit, numpy as np, ot
def run(a, b, X, Y):
    C = ot.dist(X, Y)
    solve = lambda: ot.emd(a, b, C, numItermax=10**8)
    return min(timeit.repeat(solve, number=1, repeat=${RUNS})), float((solve() * C).sum())
print(json.dumps([run(*map(np.array, problem)) for problem in json.load(sys.stdin)]))`;

const SCIPY = `
import json, sys, time, numpy as np, scipy.sparse
folder = json.load(sys.stdin)
read = lambda name, type: np.fromfile(folder + "/" + name, type)
X = scipy.sparse.csr_matrix((read("values", "f8"), read("indices", "i4"), read("starts", "i4")))
started, c, passes = time.perf_counter(), np.ones(X.shape[1]), 0
while True:
    r = 1 / (X @ c)
    totals, passes = X.T @ r, passes + 1
    if abs(c * totals - 1).max() <= ${TOLERANCE}: break
    c = 1 / totals
S = scipy.sparse.diags(r) @ X @ scipy.sparse.diags(c)
print(json.dumps({"seconds": time.perf_counter() - started, "passes": passes}))`;

const python = findPython("ot", "scipy");
if (!python) throw new Error("This benchmark needs Python with POT and SciPy.");
const times = (ours, theirs) => `${ours.toPrecision(3)} s against ${theirs.toPrecision(3)} s`;

function clouds(dimensions, isUniform) {
  const random = new Random(dimensions);
  const weights = [0, 1].map(() => {
    const drawn = Array.from({ length: SIZE }, () => (isUniform ? 1 : random.uniform()));
    const total = drawn.reduce((sum, weight) => sum + weight);
    return drawn.map((weight) => weight / total);
  });
  return [...weights, ...[0, 1].map((shift) => Matrix.build(SIZE, dimensions, () => shift + random.normal()))];
}

const CLOUDS = {
  "1-D": clouds(1, true),
  "2-D": clouds(2, true),
  "2-D, uneven weights": clouds(2, false),
  "10-D": clouds(10, true),
};
const peers = askPython(python, EMD, Object.values(CLOUDS));
for (const [k, [name, [a, b, X, Y]]] of Object.entries(CLOUDS).entries()) {
  const C = cdist(X, Y, "sqeuclidean");
  const [peer, cost] = peers[k];
  if (!(Math.abs(report(exactTransport(a, b, C)).cost / cost - 1) < 1e-9)) throw new Error("The costs differ.");
  const seconds = Math.min(...Array.from({ length: RUNS }, () => secondsOf(() => exactTransport(a, b, C))));
  record(`exactTransport, 1,000 points, ${name}`, seconds / peer, "× POT", {
    atMost: 1.5,
    detail: times(seconds, peer),
  });
}

const folder = mkdtempSync(join(tmpdir(), "softassign-bench-"));
try {
  const script = fileURLToPath(new URL("contactMatrix.mjs", import.meta.url));
  const runs = [true, false].map((accelerate) =>
    JSON.parse(
      execFileSync(process.execPath, [script, folder, JSON.stringify({ tolerance: TOLERANCE, accelerate })], {
        encoding: "utf8",
      }),
    ),
  );
  if (!runs.every(({ converged }) => converged)) throw new Error("The solver did not converge.");
  const peer = askPython(python, SCIPY, folder);
  for (const [k, { seconds, iterations }] of runs.entries()) {
    const detail = `${times(seconds, peer.seconds)}; ${iterations} iterations against ${peer.passes}`;
    record(`sparse sinkhorn, 30,000 rows${k === 0 ? "" : ", passes alone"}`, seconds / peer.seconds, "× SciPy", {
      atMost: 2,
      detail,
    });
  }
  record("  peak memory of the process", runs[0].peakMB, "MB", { atMost: 300, detail: `${runs[0].entries} entries` });
} finally {
  rmSync(folder, { recursive: true });
}
