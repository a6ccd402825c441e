import fc from "fast-check";
import munkres from "munkres-js";
import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { bestAssignment } from "../../kernel/numeric/assignment/exact.ts";
import { greedyAssignment } from "../../kernel/numeric/assignment/greedy.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";

const size = fc.integer({ min: 1, max: 24 });
const scoreMatrices = fc
  .tuple(size, size, fc.boolean(), fc.constantFrom(3, 1000), fc.nat())
  .map(([rows, cols, square, levels, seed]) => {
    const random = new Random(seed);
    return Matrix.build(rows, square ? rows : cols, () => random.below(levels) - 1);
  });
const pairsOf = (pairing) => [...pairing.entries()].filter(([, col]) => col >= 0);
const scoreOf = (scores, pairs) => pairs.reduce((sum, [row, col]) => sum + scores.get(row, col), 0);

test("the best assignment scores what munkres-js finds, with ties and in rectangles", () => {
  fc.assert(
    fc.property(scoreMatrices, (scores) => {
      const pairs = pairsOf(bestAssignment(scores));
      expect(new Set(pairs.map(([, col]) => col)).size).toBe(Math.min(scores.rows, scores.cols));
      expect(scoreOf(scores, pairs)).toBe(scoreOf(scores, munkres(scores.map((score) => -score).toArray())));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("the greedy assignment is the one that sorting all entries gives", () => {
  fc.assert(
    fc.property(scoreMatrices, (scores) => {
      const pairing = new Int32Array(scores.rows).fill(-1);
      for (const k of [...scores.data.keys()].sort((a, b) => scores.data[b] - scores.data[a])) {
        const [row, col] = [Math.floor(k / scores.cols), k % scores.cols];
        if (pairing[row] < 0 && !pairing.includes(col)) pairing[row] = col;
      }
      expect(greedyAssignment(scores)).toEqual(pairing);
    }),
    { seed: 2, numRuns: 200 },
  );
});

test.each([1e-200, 1, 1e200])("scores of magnitude %d are assigned alike", (scale) => {
  expect([
    ...bestAssignment(
      Matrix.fromRows([
        [1, 3],
        [2, 1],
      ]).map((score) => score * scale),
    ),
  ]).toEqual([1, 0]);
});

test.each([Number.NaN, Number.POSITIVE_INFINITY])("%d is refused, with its place", (value) => {
  expect(() =>
    bestAssignment(
      Matrix.fromRows([
        [1, 2],
        [value, 3],
      ]),
    ),
  ).toThrow(/row 2, column 1/);
});
