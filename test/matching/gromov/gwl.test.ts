import { expect, test } from "vitest";
import { askPython, needPython } from "../../support/programs.ts";
import { dense, expectClose, noisyPair, run } from "../support.ts";

// POT's Gromov-Wasserstein gradient and POT's Sinkhorn, in proximal steps. Its gradient is twice the authors' cost.
const POT = `
import json, sys, numpy as np, ot
A, B = map(np.array, json.load(sys.stdin))
p, q = [(X.sum(1) + 1) / (X.sum(1) + 1).sum() for X in (A, B)]
parts = ot.gromov.init_matrix(A, B, p, q, "square_loss")
T = np.outer(p, q)
for _ in range(6):
    cost = ot.gromov.gwggrad(*parts, T) / 2 + 30 * np.subtract.outer(p, q) ** 2
    T = ot.sinkhorn(p, q, cost - 0.3 * np.log(T), 0.3, numItermax=10000, stopThr=1e-12)
print(json.dumps((T / p[:, None]).tolist()))`;

test("takes the proximal steps that POT does, between graphs of unequal sizes", (context) => {
  const [[a], [, b]] = [noisyPair(13), noisyPair(18)];
  const expected = askPython(needPython(context, "ot"), POT, [dense(a), dense(b)]);
  const options = { beta: 0.3, degreePower: 1, prior: 30, maxIterations: 6, maxSweeps: 300 };
  expectClose(run("gwl", a, b, options).soft, expected, 1e-4);
});

test("matches a noisy copy with its defaults", () => {
  const { metrics, converged } = run("gwl", ...noisyPair(100));
  expect(metrics.accuracy).toBeGreaterThan(0.9);
  expect(converged).toBe(true);
});

test("refuses node similarities", () => {
  expect(() => run("gwl", ...noisyPair(10), { similarity: [["1", "n1", 1]] })).toThrow(/cannot use node features/);
});
