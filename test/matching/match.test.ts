import { expect, test } from "vitest";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { loadGraph } from "../../kernel/formats/load.ts";
import { graph } from "../../kernel/graph/fromMatrix.ts";
import { shuffle } from "../../kernel/graph/shuffle.ts";
import { accuracy } from "../../kernel/matching/accuracy.ts";
import { match } from "../../kernel/matching/match.ts";
import { dataPath, needData } from "../support/data.ts";
import { fromEdges, ring } from "./auto/shapes.ts";

const path = fromEdges(4, [
  [0, 1],
  [1, 2],
  [2, 3],
]);
const kite = fromEdges(5, [
  [0, 1],
  [1, 2],
  [0, 2],
  [0, 3],
  [3, 4],
]);

test("the metrics of a given matching, counted by hand, either way round", () => {
  // Two of the path's three edges are conserved, and its image spans four edges of the kite.
  const expected = { objective: 2, conservedEdges: 2, ec: 2 / 3, ics: 2 / 4, s3: 2 / 5 };
  const seeds = [1, 2, 3, 4].map((name) => [name, name]);
  expect(match(path, kite, { seeds }).metrics).toMatchObject(expected);
  const flipped = match(kite, path, { seeds });
  expect(flipped.metrics).toMatchObject(expected);
  expect(flipped.pairs[4]).toMatchObject({ source: "5", target: null, confidence: 0 });
  expect(flipped.matrix.toArray()).toEqual([
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [0, 0, 0, 0],
  ]);
});

test("accuracy counts the nodes that the truth speaks of, and is not guessed", () => {
  const result = match(path, kite, { seeds: "names" });
  expect(result.metrics.accuracy).toBeUndefined();
  expect(() => accuracy(result)).toThrow("the true pairs are not known");
  expect([accuracy(result, "names"), accuracy(result, { 1: "1", 2: "5" })]).toEqual([1, 0.5]);
});

test("a directed graph against an undirected one is matched, with a warning", () => {
  const warnings = [];
  const arrows = fromEdges(
    3,
    [
      [0, 1],
      [1, 2],
    ],
    true,
  );
  const result = withMonitor({ warn: (message) => warnings.push(message) }, () => match(arrows, ring(3)));
  expect(result.metrics.conservedEdges).toBe(2);
  expect(warnings).toEqual([expect.stringContaining("Only the first graph is directed")]);
});

test.each([
  [{ method: "asn" }, 'option "method" must be one of "auto", "asm"'],
  [{ efort: 2 }, 'Did you mean "effort"?'],
  [{ epsilon: 0.1 }, 'unknown option "epsilon"'],
  [{ seeds: [["1", "9"]] }, 'seeds: pair 1 names "9", which is no node of the second graph'],
  [
    {
      seeds: [
        ["1", "2"],
        ["3", "2"],
      ],
    },
    '"2" is given two partners',
  ],
  [
    {
      similarity: [
        [1, 2],
        [3, 4],
      ],
    },
    "similarity must be 4×5",
  ],
  [{ similarity: [["1", "2", Number.NaN]] }, "the score of 1 and 2 is NaN"],
  [{ attributes: "colour" }, 'the first graph has no attribute "colour"'],
  [{ method: "grasp", seeds: [["1", "2"]] }, '"grasp" cannot use seeds. Use "auto"'],
])("%j is refused", (options, message) => {
  expect(() => match(path, kite, options)).toThrow(message);
});

test("features on one graph alone are refused", () => {
  expect(() => match(graph(path, { features: [[1], [2], [3], [4]] }), kite)).toThrow(
    "1 features per node, and the second has none",
  );
});

test("on shuffled yeast the pairs are right about as often as they claim", (context) => {
  needData(context);
  const [a, b] = ["yeast.gw", "yeast+25.gw"].map((file) => shuffle(loadGraph(dataPath("yeast", file))));
  const { metrics, pairs } = match(a, b, { truth: "names" });
  const sure = pairs.filter(({ confidence }) => confidence >= 0.9);
  expect(metrics.accuracy).toBeGreaterThan(0.72);
  expect(Math.abs(metrics.estimatedAccuracy - metrics.accuracy)).toBeLessThan(0.03);
  expect(sure.length / pairs.length).toBeGreaterThan(0.6);
  expect(sure.filter(({ correct }) => correct).length / sure.length).toBeGreaterThan(0.99);
});

test("species of unequal size are matched one to one, either way round", (context) => {
  needData(context);
  const [small, large] = ["cjejuni.gw", "ecoli.gw"].map((file) => loadGraph(dataPath("species", file)));
  const [forth, back] = [match(small, large, { effort: 0.3 }), match(large, small, { effort: 0.3 })];
  for (const { pairs } of [forth, back])
    expect(new Set(pairs.flatMap(({ target }) => target ?? [])).size).toBe(small.nodes);
  expect(back.metrics.ec).toBeCloseTo(forth.metrics.ec, 1);
});
