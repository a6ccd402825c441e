import { expect, test } from "vitest";
import { askPython, needPython } from "../../support/programs.ts";
import { dense, expectClose, NUMPY, noisyPair, run, TIGHT_SINKHORN, weightedGraph } from "../support.ts";

const GA = `${NUMPY}
A, B = A / A.max(), B / B.max()
for beta in [0.5, 0.5, 1, 1, 2, 2]:
    N = without_slack(sinkhorn(np.exp(beta * with_slack(A @ N @ B))))
print(json.dumps(N.tolist()))`;

test("is softassign inside a loop that raises β", (context) => {
  const [a, b] = [weightedGraph(8, 1), weightedGraph(10, 2)];
  const expected = askPython(needPython(context, "numpy"), GA, { A: dense(a), B: dense(b) });
  const options = { growth: 2, maxBeta: 3, iterationsPerBeta: 2, tolerance: 1e-12, ...TIGHT_SINKHORN };
  expectClose(run("ga", a, b, options).soft, expected, 1e-4);
});

test("runs its whole geometric schedule", () => {
  const { history, converged, metrics } = run("ga", ...noisyPair());
  const schedule = Array.from({ length: 42 }, (_, k) => 0.5 * 1.075 ** k);
  expectClose([...new Set(history.map(({ beta }) => beta))], schedule, 1e-9);
  expect(converged).toBe(true);
  expect(metrics.accuracy).toBeGreaterThan(0.9);
});
