import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { adjacencyOf } from "../../kernel/graph/graph.ts";
import { coreOf } from "../../kernel/outputs/layout/core.ts";
import { hilbertIndex } from "../../kernel/outputs/layout/hilbert.ts";
import { layout } from "../../kernel/outputs/layout/layout.ts";
import { repulsion } from "../../kernel/outputs/layout/repulsion.ts";

const range = (count) => [...new Array(count).keys()];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const placesOf = (count, edges) =>
  layout(
    count,
    edges.map(([from]) => from),
    edges.map(([, to]) => to),
  );
const distance = ({ x, y }, a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);

function gridEdges(side) {
  const across = range(side * side)
    .filter((node) => node % side < side - 1)
    .map((node) => [node, node + 1]);
  return [...across, ...range(side * (side - 1)).map((node) => [node, node + side])];
}

test("the tree of boxes gives the repulsion of a plain double loop, within a few percent", () => {
  const random = new Random(3);
  const [x, y, mass] = range(3).map(() => Float64Array.from({ length: 700 }, () => random.uniform() ** 2));
  const push = repulsion({ x, y }, mass, 1e-4);
  const exact = range(700).map((i) =>
    [x, y].map(
      (along) =>
        700 * mean(range(700).map((j) => (mass[j] * (along[i] - along[j])) / (distance({ x, y }, i, j) ** 2 + 1e-4))),
    ),
  );
  const error = mean(exact.map(([fx, fy], i) => Math.hypot(push.x[i] - fx, push.y[i] - fy)));
  expect(error / mean(exact.map((force) => Math.hypot(...force)))).toBeLessThan(0.05);
});

test("a grid unfolds, the same way every time", () => {
  const edges = gridEdges(15);
  const places = placesOf(225, edges);
  const edgeLength = mean(edges.map(([a, b]) => distance(places, a, b)));
  for (const [a, b] of [
    [0, 224],
    [14, 210],
  ])
    expect(distance(places, a, b) / edgeLength).toBeGreaterThan(15);
  expect(placesOf(225, edges)).toEqual(places);
});

test("cliques stand apart, and no node hides another", () => {
  const clique = (first) => range(20).flatMap((i) => range(i).map((j) => [first + i, first + j]));
  const places = placesOf(80, [...[0, 20, 40, 60].flatMap(clique), [0, 20], [21, 40], [41, 60]]);
  const nearest = range(80).map(
    (a) => range(80).toSorted((b, c) => distance(places, a, b) - distance(places, a, c))[1],
  );
  const strays = range(80).filter((node) => Math.floor(nearest[node] / 20) !== Math.floor(node / 20));
  // The first two of each clique hold the bridges.
  expect(strays.filter((node) => node % 20 > 1)).toEqual([]);
  expect(Math.min(...nearest.map((b, a) => distance(places, a, b)))).toBeGreaterThan(Math.max(...places.x) / 150);
});

test("lone nodes, loops, pairs and stars all get places of their own", () => {
  const { x, y } = placesOf(340, [[0, 0], [1, 2], ...range(300).map((leaf) => [3, 4 + leaf])]);
  expect([...x, ...y].every((value) => value >= 0 && value < 100)).toBe(true);
  expect(new Set(range(340).map((node) => `${x[node].toFixed(2)} ${y[node].toFixed(2)}`)).size).toBe(340);
});

test("the core of a mesh is one compact patch", () => {
  const edges = gridEdges(60);
  const core = new Set(
    coreOf(adjacencyOf(3600, { rows: edges.map(([a]) => a), cols: edges.map(([, b]) => b) }, false), 400),
  );
  expect(core.size).toBe(400);
  expect(edges.filter((edge) => edge.every((node) => core.has(node))).length).toBeGreaterThan(700);
});

test("Hilbert's curve only ever steps to a neighbouring square", () => {
  const squares = range(256).map((k) => [k % 16, k >> 4]);
  const path = squares.toSorted((a, b) => hilbertIndex(a[0] << 12, a[1] << 12) - hilbertIndex(b[0] << 12, b[1] << 12));
  expect(path.slice(1).map(([x, y], k) => Math.hypot(x - path[k][0], y - path[k][1]))).toEqual(new Array(255).fill(1));
});
