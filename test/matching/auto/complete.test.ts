// Large complete graphs, which have steps of their own.
import { expect, test } from "vitest";
import { withMonitor } from "../../../kernel/common/monitor.ts";
import { Random } from "../../../kernel/common/random.ts";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { match } from "../../../kernel/matching/match.ts";
import { multiply, transpose } from "../../../kernel/numeric/algebra/dense.ts";
import { lowRankFactors } from "../../../kernel/numeric/algebra/lowRank.ts";
import { largestDifference } from "../../../kernel/numeric/algebra/vectors.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";
import { completePair } from "../support.ts";

const random = new Random(5);

test.each([
  ["distances in the plane", 300, 0.005, 2, 0.94],
  ["distances in five dimensions", 200, 0.03, 5, 0.98],
  ["random weights", 200, 0.1, 0, 0.99],
])("%s are matched, and the estimate is near the truth", (_, nodes, noise, dimensions, floor) => {
  const { accuracy, estimatedAccuracy } = match(...completePair(nodes, noise, { dimensions })).metrics;
  expect(accuracy).toBeGreaterThan(floor);
  expect(Math.abs(estimatedAccuracy - accuracy)).toBeLessThan(0.04);
});

test("directed weights are matched, with seeds kept, forbidden pairs avoided, and a part found in the whole", () => {
  const weights = Matrix.build(180, 180, (i, j) => (i === j ? 0 : 1 + random.uniform()));
  const part = graph(Matrix.build(170, 170, (i, j) => weights.get(i, j) && weights.get(i, j) + 0.02 * random.normal()));
  const { image, confidence } = match(part, graph(weights), { seeds: [[1, 180]], forbid: [[2, 2]] });
  expect([image[0], confidence[0]]).toEqual([179, 1]);
  expect(image[1]).not.toBe(1);
  expect(image.filter((target, source) => target === source).length).toBe(168);
});

test("points that coincide, and so lack an edge, share their chance", () => {
  const points = Array.from({ length: 160 }, () => [random.uniform(), random.uniform()]);
  points[1] = points[0];
  const distances = (scale) =>
    graph(
      Matrix.build(160, 160, (i, j) => Math.hypot(points[i][0] - points[j][0], scale * (points[i][1] - points[j][1]))),
    );
  const { image, confidence } = match(distances(1), distances(1.001));
  expect([...image.subarray(2)]).toEqual([...image.keys()].slice(2));
  expect(Math.max(confidence[0], confidence[1])).toBeLessThanOrEqual(0.5);
});

test("no pair of a grid is sure, since every turn of it fits as well", () => {
  const grid = () => {
    const points = Array.from({ length: 169 }, (_, k) =>
      [k % 13, Math.floor(k / 13)].map((x) => x + 0.05 * random.normal()),
    );
    return graph(
      Matrix.build(169, 169, (i, j) => Math.hypot(points[i][0] - points[j][0], points[i][1] - points[j][1])),
    );
  };
  for (let seed = 0; seed < 3; seed++)
    expect(match(grid(), shuffle(grid()), { seed }).metrics.estimatedAccuracy).toBeLessThan(0.65);
});

test("unrelated weights are said to be chance", () => {
  const [a, b] = [1, 2].map((seed) => completePair(160, 0, { dimensions: 0, seed })[0]);
  const { metrics, notes } = withMonitor({ warn() {} }, () => match(a, b));
  expect(metrics.estimatedAccuracy).toBeLessThan(0.05);
  expect(notes.join()).toMatch(/no better than chance/);
});

test("a matrix of low rank is its factors' product, and one of full rank has none", () =>
  withWorkspace((workspace) => {
    const normal = (rows, cols) => Matrix.build(rows, cols, () => random.normal());
    const factorsOf = (X) => lowRankFactors(workspace, workspace.load(X, 32), { rank: 8, residue: 0.005 });
    const X = multiply(normal(70, 5), transpose(normal(70, 5)));
    expect(largestDifference(multiply(...factorsOf(X).map(toMatrix)).data, X.data)).toBeLessThan(1e-3);
    expect(factorsOf(normal(70, 70))).toBeUndefined();
  }));

test("points that have moved about as far as their neighbours are apart get asm's accuracy, and an honest estimate", () => {
  const pair = completePair(400, 0.016);
  const { accuracy, estimatedAccuracy } = match(...pair).metrics;
  expect(accuracy).toBeGreaterThan(match(...pair, { method: "asm" }).metrics.accuracy - 0.03);
  expect(Math.abs(estimatedAccuracy - accuracy)).toBeLessThan(0.08);
});
