import { test } from "vitest";
import { askPython, needPython } from "../../support/programs.ts";
import { dense, expectClose, NUMPY, run, weightedGraph } from "../support.ts";

const DSPFP = `${NUMPY}
A, B = A / A.max(), B / B.max()  # all the weights are below 1
for _ in range(4):
    Y = with_slack(A @ N @ B)
    for _ in range(30):
        Y = np.maximum(Y + (1 + Y.sum() / n - Y.sum(1, keepdims=True) - Y.sum(0)) / n, 0)
    N = (N + without_slack(Y)) / 2
    N /= N.max()
print(json.dumps(N.tolist()))`;

test.for([
  [10, 10],
  [7, 11],
  [11, 7],
])("alternates projections, steps halfway and divides by the maximum, on %i and %i nodes", ([rows, cols], context) => {
  const [a, b] = [weightedGraph(rows, 1), weightedGraph(cols, 2)];
  const expected = askPython(needPython(context, "numpy"), DSPFP, { A: dense(a), B: dense(b) });
  expectClose(run("dspfp", a, b, { maxIterations: 4, projectionTolerance: 1e-12 }).soft, expected, 1e-3);
});
