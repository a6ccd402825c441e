import fc from "fast-check";
import munkres from "munkres-js";
import { expect, test } from "vitest";
import { Interrupted } from "../../kernel/common/errors.ts";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { Random } from "../../kernel/common/random.ts";
import { transpose } from "../../kernel/numeric/algebra/dense.ts";
import { bestAssignment } from "../../kernel/numeric/assignment/exact.ts";
import { greedyAssignment } from "../../kernel/numeric/assignment/greedy.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { withWorkspace } from "../../kernel/numeric/runtime/workspace.ts";
import { askPython, needPython } from "../support/programs.ts";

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

const SCIPY = `
import json, sys, numpy as np
from scipy.optimize import linear_sum_assignment
def solve(rows):
    X = np.nan_to_num(np.array(rows, float), nan=-np.inf)
    try: return np.transpose(linear_sum_assignment(X, maximize=True)).tolist()
    except ValueError: return None
print(json.dumps([solve(rows) for rows in json.load(sys.stdin)]))`;

const FAMILIES = {
  normal: (random) => random.normal(),
  tied: (random) => random.below(3),
  constant: () => -7,
  negative: (random) => -1000 - random.uniform(),
  huge: (random) => 1e290 * random.normal(),
  tiny: (random) => 1e-310 * random.normal(),
  "of all magnitudes": (random) => 10 ** (30 * random.normal()),
  "half forbidden": (random) => (random.below(2) ? random.below(9) : -Infinity),
  "nearly all forbidden": (random) => (random.below(12) ? -Infinity : random.normal()),
  i·j: (_, i, j) => i * j,
  "Machol–Wien": (_, i, j) => -(i + 1) * (j + 1),
  "rank one": (_, i, j) => Math.sin(i + 1) * Math.cos(3 * j),
  distances: (_, i, j) => -Math.abs(i - 1.5 * j),
};
/** Around the routines' block of 32 columns, and past the length at which rows are copied one by one. */
const SHAPES = [
  [1, 1],
  [9, 9],
  [31, 32],
  [33, 33],
  [65, 64],
  [130, 131],
  [150, 150],
  [1, 70],
  [9, 2051],
  [2051, 9],
];

test("it scores what SciPy does, on every kind of matrix, or finds as SciPy does that all is forbidden", (context) => {
  const random = new Random(3);
  const cases = Object.entries(FAMILIES).flatMap(([name, entry]) =>
    SHAPES.map(([rows, cols]) => [`${name}, ${rows}×${cols}`, Matrix.build(rows, cols, (i, j) => entry(random, i, j))]),
  );
  const answers = askPython(
    needPython(context, "scipy"),
    SCIPY,
    cases.map(([, scores]) => scores),
  );
  expect(answers).toContain(null);
  for (const [k, [name, scores]] of cases.entries()) {
    if (!answers[k]) {
      expect(() => bestAssignment(scores), name).toThrow(/forbidden pair/);
      continue;
    }
    const [pairs, best] = [pairsOf(bestAssignment(scores)), scoreOf(scores, answers[k])];
    expect(new Set(pairs.map(([, col]) => col)).size, name).toBe(answers[k].length);
    expect(Math.abs(scoreOf(scores, pairs) - best), name).toBeLessThanOrEqual(1e-12 * Math.abs(best));
  }
});

test.each([32, 64])("a float%d block is assigned as its matrix is, whatever lies in memory around it", (precision) => {
  fc.assert(
    fc.property(scoreMatrices, fc.constantFrom(NaN, Infinity, -Infinity), (scores, litter) => {
      withWorkspace((workspace) => workspace.floats(4096, precision).fill(litter));
      const pairing = withWorkspace((workspace) => bestAssignment(workspace.load(scores, precision)));
      expect(pairing).toEqual(bestAssignment(scores));
    }),
    { seed: 4, numRuns: 200 },
  );
});

test("ties are broken as in the first release", () => {
  const random = new Random(5);
  const tied = (rows, cols) => bestAssignment(Matrix.build(rows, cols, () => random.below(3))).join(" ");
  expect([tied(14, 14), tied(9, 12), tied(12, 9)]).toEqual([
    "3 6 1 11 8 10 5 9 2 0 7 13 4 12",
    "11 8 9 5 10 6 7 4 2",
    "5 -1 -1 3 -1 7 1 6 8 0 2 4",
  ]);
});

test("an interrupt is seen at each step of a search", () => {
  const scores = Matrix.build(60, 60, FAMILIES["Machol–Wien"].bind(null, null));
  let checks = 0;
  // Far more than once for each row.
  const interrupted = () => ++checks > 20 * scores.rows;
  expect(() => withMonitor({ interrupted }, () => bestAssignment(scores))).toThrow(Interrupted);
});

test.each([
  [12, 12],
  [11, 13],
  [13, 11],
  [3, 2049],
])("in %d×%d, a bad score is refused wherever it stands", (rows, cols) => {
  for (const value of [NaN, Infinity, -1e300])
    for (const [row, col] of [
      [0, 1],
      [rows - 1, cols - 1],
    ]) {
      const scores = Matrix.build(rows, cols, (i, j) => (i === row && j === col ? value : i * j));
      expect(() => bestAssignment(scores)).toThrow(`${value} in row ${row + 1}, column ${col + 1}.`);
    }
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
