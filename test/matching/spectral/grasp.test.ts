import { expect, test } from "vitest";
import { erdosRenyi } from "../../../kernel/graph/generators.ts";
import { heatDiagonals, normalisedAdjacency } from "../../../kernel/matching/spectral/heatKernel.ts";
import { askPython, needPython } from "../../support/programs.ts";
import { dense, expectClose, noisyPair, run, weightedGraph } from "../support.ts";

const EXPM = `
import json, sys, numpy as np
from scipy.linalg import expm
A = np.array(json.load(sys.stdin))
root = np.sqrt(np.maximum(A.sum(1), 1))
L = np.eye(len(A)) - A / np.outer(root, root)
print(json.dumps(np.array([np.diag(expm(-t * L)) for t in (0.1, 3, 50)]).T.tolist()))`;

test("its corresponding functions are the heat kernel's diagonals", (context) => {
  const G = erdosRenyi(141, 0.02);
  const expected = askPython(needPython(context, "scipy"), EXPM, dense(G));
  expectClose(heatDiagonals(normalisedAdjacency(G.adjacency), [0.1, 3, 50]), expected, 1e-8);
});

test("a shuffled copy has the same spectrum, and so comes back whole", () => {
  const { metrics, converged } = run("grasp", ...noisyPair(90, 0));
  // Two of its nodes are twins, which may trade places.
  expect(metrics.ec).toBe(1);
  expect(converged).toBe(true);
});

test("base alignment gains accuracy under noise", () => {
  const accuracy = (options) =>
    [1, 2, 3, 4].reduce((sum, seed) => sum + run("grasp", ...noisyPair(80, 0.02, seed), options).metrics.accuracy, 0);
  expect(accuracy({})).toBeGreaterThan(accuracy({ mu: 0 }));
});

test("refuses negative weights", () => {
  const signed = weightedGraph(5, 1, { lowest: -1 });
  expect(() => run("grasp", signed, signed)).toThrow(/cannot use negative edge weights/);
});
