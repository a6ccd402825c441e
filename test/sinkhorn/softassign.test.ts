import { describe, expect, test } from "vitest";
import { Interrupted } from "../../kernel/common/errors.ts";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { Random } from "../../kernel/common/random.ts";
import { configure } from "../../kernel/common/resources.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { hungarian } from "../../kernel/sinkhorn/hungarian.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import {
  expectBalanced,
  expectClose,
  innerOf,
  PAPER,
  randomMatrix,
  twoByTwo,
  UNDERFLOWING,
  withWarnings,
} from "./support.ts";

const BETAS = [1e-3, 1, 50, 300, 3000, 1e6];

test.each([0, ...BETAS])("a 2×2 matrix follows the logistic closed form at β = %d", (beta) => {
  for (const X of [
    UNDERFLOWING,
    [
      [1e6, -1e6],
      [5, 7],
    ],
    [
      [0.3, 0.1],
      [0.7, 0.500001],
    ],
    [
      [1, 2],
      [3, 4],
    ],
  ]) {
    const gap = X[0][0] - X[0][1] + (X[1][1] - X[1][0]);
    expectClose(softassign(X, beta), twoByTwo(1 / (1 + Math.exp((-beta * gap) / 2))));
  }
});

test("1×1 gives 1", () => expectClose(softassign([[-1e6]], 1e6), [[1]], 0));

test("exact ties keep all their digits when βX is 10¹²", () => {
  // Rows 1 and 2 tie over columns 1 and 2, behind offsets that no potential represents exactly.
  const [u, v] = [
    [123457, -987651, 333331],
    [-7, 654319, -111113],
  ];
  const X = Matrix.build(3, 3, (i, j) => u[i] + v[j] - (i < 2 === j < 2 ? 0 : 77777));
  expectClose(softassign(X, 1e6), [
    [0.5, 0.5, 0],
    [0.5, 0.5, 0],
    [0, 0, 1],
  ]);
});

test("a near tie beside entries of 10⁶ is resolved", () => {
  const gap = 2 ** -20;
  const S = softassign(
    [
      [1e6 + gap, 3, -1e6],
      [1e6, 3, -1e6],
      [-1e6, -1e6, 0],
    ],
    1e6,
  );
  expect(S.get(0, 0)).toBeCloseTo(1 / (1 + Math.exp((-1e6 * gap) / 2)), 9);
});

test.each([50, 100, 1000])("the paper's example converges at β = %d, where sweeps alone crawl", (beta) => {
  const S = softassign(PAPER, beta);
  expectBalanced(S);
  expect(report(S).iterations).toBeLessThan(60);
  // Rows 1 and 2 all but form a 2×2 problem of their own.
  expect(S.get(0, 1)).toBeCloseTo(1 / (1 + Math.exp(0.1 * beta)), 5);
});

describe.each(
  Object.entries({
    uniform: (random) => random.uniform(),
    "±10⁶": (random) => 2e6 * random.uniform() - 1e6,
    ties: (random) => 1e6 * random.below(3),
    "mixed scales": (random) => (random.uniform() - 0.5) * 10 ** (12 * random.uniform() - 6),
    triangular: (_, i, j) => Number(i <= j),
    products: (_, i, j) => i * j,
    blocks: (random, i, j) => Number(i % 4 === j % 4) + 0.01 * random.uniform(),
    "forbidden pairs": (random, i, j) => (i !== j && random.below(2) ? -1e18 : random.uniform()),
  }),
)("%s", (name, entry) => {
  test.each([3, 10, 37, 150])("n = %d is balanced at every β, and within ln n / β of the best score", (size) => {
    const random = new Random(size, name);
    const X = Matrix.build(size, size, (i, j) => entry(random, i, j));
    const best = innerOf(hungarian(X), X);
    for (const beta of BETAS) {
      const S = softassign(X, beta);
      expectBalanced(S);
      expect(Math.abs(best - innerOf(S, X)) / size).toBeLessThanOrEqual(Math.log(size) / beta + 1e-3);
    }
  });
});

test("entries that the solver dropped are in the result, as a scaling of exp(βX)", () => {
  const [X, beta] = [randomMatrix(200), 600];
  const S = softassign(X, beta);
  const crossRatio = (entry, i, j) => entry(0, 0) + entry(i, j) - entry(i, 0) - entry(0, j);
  const errors = X.map((_, i, j) => crossRatio((k, l) => Math.log(S.get(k, l)) - beta * X.get(k, l), i, j));
  expectClose(errors, new Matrix(200, 200), 1e-10);
});

test("the result does not depend on the number of threads", () => {
  const [one, two] = [1, 2].map((threads) => {
    configure({ threads });
    return softassign(randomMatrix(400), 100);
  });
  expectClose(one, two, 0);
});

test("an unconverged result says so", () => {
  const { result, warnings } = withWarnings(() => softassign(PAPER, 50, { accelerate: false, maxIterations: 500 }));
  expect(report(result)).toMatchObject({ converged: false, iterations: 500 });
  expect(warnings).toEqual([expect.stringMatching(/softassign did not converge: after 500 iterations/)]);
});

test("stopped at a β on the way, it does not pass that result off as the one asked for", () => {
  const { result } = withWarnings(() => softassign(randomMatrix(40), 1e9, { maxIterations: 3 }));
  expect(report(result)).toMatchObject({ converged: false, iterations: 3, beta: 1e9 });
  expect(result.data.every((value) => value === 0 || value === 1)).toBe(true);
});

test("a tolerance below rounding error ends soon, at the best that can be had", () => {
  const { result } = withWarnings(() => softassign(randomMatrix(30), 100, { tolerance: 1e-30 }));
  expect(report(result).converged).toBe(false);
  expect(report(result).residual).toBeLessThan(1e-13);
  expect(report(result).iterations).toBeLessThan(200);
});

test("without safeguards, the paper's example underflows and its negative overflows", () => {
  const under = withWarnings(() => softassign(UNDERFLOWING, 8, { stable: false }));
  expect(under.result.data.every(Number.isNaN)).toBe(true);
  expect(under.warnings[0]).toMatch(/underflowed/);
  expect(
    withWarnings(() =>
      softassign(
        [
          [99, 100],
          [100, 99],
        ],
        8,
        { stable: false },
      ),
    ).warnings[0],
  ).toMatch(/overflowed/);
  expectClose(softassign(UNDERFLOWING, 4, { stable: false }), twoByTwo(1 / (1 + Math.exp(-4))));
});

test("it can be interrupted", () => {
  let looks = 0;
  expect(() => withMonitor({ interrupted: () => ++looks > 5 }, () => softassign(randomMatrix(50), 1e4))).toThrow(
    Interrupted,
  );
});

test.each([
  [[[[1, 2, 3]], 1], /X must be square; it is 1×3/],
  [
    [
      [
        [1, Number.NaN],
        [1, 1],
      ],
      1,
    ],
    /NaN in row 1, column 2/,
  ],
  [[[], 1], /X is empty/],
  [[PAPER, -1], /beta must be 0 or more/],
  [[PAPER], /beta must be a finite number/],
  [[PAPER, 1, { tolerence: 1 }], /Did you mean "tolerance"/],
])("bad input is named: %#", (args, message) => expect(() => softassign(...args)).toThrow(message));
