import { describe, expect, test } from "vitest";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { erdosRenyi } from "../../../kernel/graph/generators.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { objective } from "../../../kernel/matching/objective.ts";
import { submatrix } from "../../../kernel/numeric/algebra/sparse.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { randomMatrix, run, weightedGraph } from "../support.ts";

const ring = (n) => graph(Matrix.build(n, n, (i, j) => Number([1, n - 1].includes(Math.abs(i - j)))));
const ownPairs = (nodes) => nodes.map((node) => [node, node]);

describe.for(["asm", "dspfp", "ga", "aipfp", "scg", "faq"])("%s", (method) => {
  test("uses negative weights and directions", () => {
    for (const a of [weightedGraph(25, 1, { lowest: -1 }), erdosRenyi(40, 0.15, { directed: true })]) {
      expect(run(method, a, shuffle(a)).metrics.accuracy).toBe(1);
    }
  });

  test("keeps seeds, and spreads from them where the graph is symmetric", () => {
    const a = ring(12);
    const b = shuffle(a);
    const seeds = ["1", "2", "5", "8", "10"].map((name) => [name, b.names[b.lineage.names.indexOf(name)]]);
    expect(run(method, a, b, { seeds }).metrics.accuracy).toBe(1);
  });

  test("keeps wrong seeds too, even when they are all the pairs", () => {
    const [a, b] = [weightedGraph(3, 1), weightedGraph(5, 2)];
    expect(Array.from(run(method, a, b, { seeds: { 1: 5, 2: 1, 3: 2 } }).image)).toEqual([4, 0, 1]);
    expect(run(method, b, a, { seeds: { 5: 1 } }).image[4]).toBe(0);
  });

  test("stays at a warm start that is right", () => {
    const a = ring(16);
    const b = shuffle(a);
    const start = b.names.map((name, node) => [b.lineage.names[node], name]);
    // GA's first β is low enough to forget any start.
    expect(run(method, a, b, { start, ...(method === "ga" && { beta0: 3 }) }).metrics.accuracy).toBe(1);
  });

  test("finds a subgraph by similarity and edges, either way round", () => {
    const large = weightedGraph(20, 1, { lowest: -1 });
    const small = graph(
      submatrix(
        large.adjacency,
        Int32Array.from({ length: 14 }, (_, k) => 19 - k),
      ),
    );
    const similarity = [1, 2, 3, 4, 5].map((node) => [`${node}`, `${21 - node}`, 1]);
    const forward = run(method, small, large, { similarity, lambda: 3 });
    expect(Array.from(forward.image)).toEqual(small.names.map((_, k) => 19 - k));
    const backward = run(method, large, small, { similarity: similarity.map(([x, y]) => [y, x, 1]), lambda: 3 });
    expect(Array.from(backward.image)).toEqual(large.names.map((_, k) => (k < 6 ? -1 : 19 - k)));
  });

  test("records the objective of its plan, with seeds, slack, loops, direction and K", () => {
    const [a, b] = [13, 9].map((nodes) => weightedGraph(nodes, nodes, { lowest: -0.5, directed: true }));
    const shared = { similarity: randomMatrix(13, 9, 3), lambda: 2.5 };
    const { soft, history } = run(method, a, b, { ...shared, seeds: ownPairs([2, 7]), maxIterations: 3 });
    expect(history.at(-1).objective / objective(a, b, soft, shared)).toBeCloseTo(1, 4);
  });
});
