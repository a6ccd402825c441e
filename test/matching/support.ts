import { expect } from "vitest";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { Random } from "../../kernel/common/random.ts";
import { configure, resources } from "../../kernel/common/resources.ts";
import { graph } from "../../kernel/graph/fromMatrix.ts";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { lineageOf } from "../../kernel/graph/lineage.ts";
import { perturb } from "../../kernel/graph/perturb.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { match } from "../../kernel/matching/match.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";

/** `match` with no warning printed, for runs that are cut short on purpose. */
export const run = (method, a, b, options = {}) =>
  withMonitor({ warn: undefined }, () => match(a, b, { method, ...options }));

export function withResources(changed, work) {
  const before = resources();
  configure(changed);
  try {
    return work();
  } finally {
    configure(before);
  }
}

export function noisyPair(nodes = 60, add = 0.05, seed = 1) {
  const a = barabasiAlbert(nodes, 3, { seed });
  return [a, shuffle(perturb(a, { add, seed }), { seed })];
}

export function randomMatrix(rows, cols, seed, lowest = 0) {
  const random = new Random(seed);
  return Matrix.build(rows, cols, () => lowest + (1 - lowest) * random.uniform());
}

/** Real weights leave no ties, so that two implementations must agree. */
export function weightedGraph(nodes, seed, { lowest = 0, directed = false } = {}) {
  const W = randomMatrix(nodes, nodes, seed, lowest);
  return graph(directed ? W : W.map((_, i, j) => W.get(Math.min(i, j), Math.max(i, j))));
}

export const dense = (G) => G.adjacency.toDense().toArray();

export function expectClose(actual, expected, tolerance) {
  const [ours, theirs] = [actual, expected].map((x) => (x instanceof Matrix ? x.toArray() : Array.from(x)).flat());
  expect(ours.length).toBe(theirs.length);
  expect(Math.max(...ours.map((x, k) => Math.abs(x - theirs[k])))).toBeLessThan(tolerance);
}

export function expectNeverFalls(history) {
  for (let k = 1; k < history.length; k++) {
    expect(history[k].objective).toBeGreaterThanOrEqual(history[k - 1].objective * (1 - 1e-5));
  }
}

/** NumPy for the tests' own, plain versions of the softassign methods: square slack, float64, no shortcuts. */
export const NUMPY = `
import json, sys, numpy as np
given = json.load(sys.stdin)
A, B = np.array(given["A"]), np.array(given["B"])
n = max(len(A), len(B))
N = np.full((len(A), len(B)), 1 / n)
def with_slack(X):
    return np.pad(X, ((0, n - len(A)), (0, n - len(B))))
def without_slack(X):
    return X[:len(A), :len(B)]
def sinkhorn(K):
    c = np.ones(n)
    for _ in range(3000):
        r = 1 / (K @ c)
        c = 1 / (r @ K)
    return K * np.outer(r, c)
`;

export const TIGHT_SINKHORN = { sinkhornTolerance: 1e-6, maxSweeps: 3000 };

/** Two complete graphs: the distances of points that have moved by `noise`, or with `dimensions` 0 random weights with that noise. */
export function completePair(nodes, noise, { dimensions = 2, seed = 0 } = {}) {
  const random = new Random(seed, "complete");
  const points = Matrix.build(nodes, dimensions, () => random.uniform());
  const moved = points.map((x) => x + noise * random.normal());
  const weights = Matrix.build(nodes, nodes, () => random.uniform());
  const shaken = weights.map((weight) => weight + noise * random.normal());
  const complete = (places, table) =>
    graph(
      Matrix.build(nodes, nodes, (i, j) => {
        if (i === j) return 0;
        if (dimensions === 0) return table.get(Math.min(i, j), Math.max(i, j));
        let squares = 0;
        for (let k = 0; k < dimensions; k++) squares += (places.get(i, k) - places.get(j, k)) ** 2;
        return Math.sqrt(squares);
      }),
    );
  const [first, second] = [complete(points, weights), complete(moved, shaken)];
  return [first, shuffle(second.with({ lineage: lineageOf(first) }), { seed })];
}
