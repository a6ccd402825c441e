import { expect, test } from "vitest";
import { Random } from "../../../kernel/common/random.ts";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { pairsByWeights } from "../../../kernel/matching/auto/weightVote.ts";
import { match } from "../../../kernel/matching/match.ts";
import { UNMATCHED } from "../../../kernel/numeric/assignment/pairing.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";

const distances = (points, names) =>
  graph(
    Matrix.build(points.length, points.length, (i, j) => Math.hypot(...points[i].map((x, k) => x - points[j][k]))),
    { names },
  );

test.each([2, 3, 4, 5])(
  "outliers that make one cloud wide and the other tall do not turn the matching (%i)",
  (seed) => {
    const random = new Random(seed);
    const cloud = (count, corner) => Array.from({ length: count }, () => corner.map((x) => x + random.uniform()));
    const shared = cloud(45, [0, 0]);
    const [a, b] = [
      [0.7, 0],
      [0, 0.7],
    ].map((corner, side) => {
      const points = [...shared.map((point) => point.map((x) => x + 0.002 * random.normal())), ...cloud(12, corner)];
      const names = points.map((_, k) => (k < shared.length ? `${k}` : `${k} of ${side}`));
      return shuffle(distances(points, names), { seed: side });
    });
    expect(match(a, b, { truth: "names" }).metrics.accuracy).toBeGreaterThan(0.9);
  },
);

test("equal weights give no pairs, so the order of the nodes cannot", () => {
  const even = graph(Matrix.build(20, 20, (i, j) => (i === j ? 0 : 2)));
  const pairs = pairsByWeights(even, even, new Random(1)).filter((target) => target !== UNMATCHED);
  // Only the two ends of the edge that was tried.
  expect(pairs.length).toBe(2);
});

test("loops do not make up for missing edges", () => {
  const isMissing = (i, j) => i + j === 19;
  const looped = graph(Matrix.build(20, 20, (i, j) => (isMissing(i, j) ? 0 : 1 + i * j)));
  expect(pairsByWeights(looped, looped, new Random(1))).toBeUndefined();
});
