import fc from "fast-check";
import munkres from "munkres-js";
import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { transpose } from "../../kernel/numeric/algebra/dense.ts";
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

/** The best score of the rows from `row` on, over the columns that are not `taken`. Needs rows ≤ cols. */
function bestByTrial(scores, row = 0, taken = 0) {
  let best = row === scores.rows ? 0 : -Infinity;
  for (let col = 0; row < scores.rows && col < scores.cols; col++) {
    if (!(taken & (1 << col)))
      best = Math.max(best, scores.get(row, col) + bestByTrial(scores, row + 1, taken | (1 << col)));
  }
  return best;
}

/** Up to 8×8 the product itself uses munkres-js, so there every assignment is tried. */
function bestScore(scores) {
  if (Math.max(scores.rows, scores.cols) <= 8)
    return bestByTrial(scores.rows > scores.cols ? transpose(scores) : scores);
  return scoreOf(scores, munkres(scores.map((score) => -score).toArray()));
}

test("the best assignment scores what another method finds, with ties and in rectangles", () => {
  fc.assert(
    fc.property(scoreMatrices, (scores) => {
      const pairs = pairsOf(bestAssignment(scores));
      expect(new Set(pairs.map(([, col]) => col)).size).toBe(Math.min(scores.rows, scores.cols));
      expect(scoreOf(scores, pairs)).toBe(bestScore(scores));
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
