import fc from "fast-check";
import { expect, test } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { sinkhorn } from "../../kernel/sinkhorn/sinkhorn.ts";
import { expectBalanced, expectClose, permutations, randomMatrix, twoByTwo, withWarnings } from "./support.ts";

test.each([
  [1, 2, 3, 4],
  [1e-300, 1e300, 1e-300, 1e299],
  [1, 1e-12, 1, 1],
  [5e-324, 5e-324, 1, 4],
])("[%d, %d; %d, %d] follows the closed form", (a, b, c, d) => {
  const ratio = Math.exp((Math.log(b) + Math.log(c) - Math.log(a) - Math.log(d)) / 2);
  expectClose(
    sinkhorn([
      [a, b],
      [c, d],
    ]),
    twoByTwo(1 / (1 + ratio)),
  );
});

test("a matrix of rank one becomes the product of its marginals", () => {
  const [a, b] = [
    [10, 0, 30],
    [8, 32],
  ];
  expectClose(
    sinkhorn(
      [
        [1, 2],
        [3, 6],
        [5, 10],
      ],
      { a, b },
    ),
    [
      [2, 8],
      [0, 0],
      [6, 24],
    ],
    1e-8,
  );
});

test("a long band, where information travels one column a sweep, converges", () => {
  const X = randomMatrix(300).map((value, i, j) => (Math.abs(i - j) <= 1 ? value : 0));
  expectBalanced(sinkhorn(X));
});

test("support without total support gives the limit and a note", () => {
  const { result, warnings } = withWarnings(() =>
    sinkhorn([
      [1, 1],
      [0, 1],
    ]),
  );
  expectClose(result, twoByTwo(1), 0);
  expect(report(result)).toMatchObject({ converged: true, note: expect.stringMatching(/row 1, column 2 tends to 0/) });
  expect(warnings).toEqual([expect.stringMatching(/support but not total support/)]);
});

test("marginals decide what vanishes", () => {
  const X = [
    [1, 1],
    [0, 1],
  ];
  expectClose(sinkhorn(X, { a: [0.7, 0.3], b: [0.4, 0.6] }), [
    [0.4, 0.3],
    [0, 0.3],
  ]);
  expect(withWarnings(() => sinkhorn(X, { a: [0.1 + 0.2, 0.7], b: [0.3, 0.7] })).result.get(0, 1)).toBe(0);
  expect(() => sinkhorn(X, { a: [0.3, 0.7], b: [0.4, 0.6] })).toThrow(/row 2 has entries only in column 2/);
});

test("the entries that remain are those on a positive diagonal, by brute force", () => {
  const diagonals = permutations(5);
  const patterns = fc.array(fc.integer({ min: 0, max: 1 }), { minLength: 25, maxLength: 25 });
  fc.assert(
    fc.property(patterns, (bits) => {
      const X = new Matrix(5, 5, Float64Array.from(bits));
      const positive = diagonals.filter((image) => image.every((j, i) => X.get(i, j) > 0));
      if (positive.length === 0) return void expect(() => sinkhorn(X)).toThrow(/cannot be balanced/);
      const { result } = withWarnings(() => sinkhorn(X));
      expectBalanced(result);
      expectClose(
        result.map(Math.sign),
        X.map((_, i, j) => Number(positive.some((image) => image[i] === j))),
        0,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("the sums of any sparse matrix can be met on its pattern", () => {
  for (let seed = 0; seed < 40; seed++) {
    const plan = randomMatrix(7, 11, seed).map((value) => (value < 0.25 ? value ** 6 : 0));
    const rows = plan.toArray();
    const a = rows.map((row) => row.reduce((x, y) => x + y));
    const b = rows[0].map((_, j) => rows.reduce((x, row) => x + row[j], 0));
    expectBalanced(withWarnings(() => sinkhorn(plan.map(Math.sign), { a, b })).result, a, b);
  }
});

test.each([
  [
    [
      [
        [1, 1, 1],
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
    /rows 2 and 3 are all 0/,
  ],
  [
    [
      [
        [1, 0],
        [1, 0],
      ],
    ],
    /column 2 is all 0/,
  ],
  [
    [
      [
        [1, 0, 0],
        [1, 1, 1],
        [1, 0, 0],
      ],
    ],
    /no support: rows 1 and 3 have entries only in column 1/,
  ],
  [[new Matrix(30, 30)], /rows 1, 2, 3, 4, 5, 6, 7, 8 and 22 more/],
  [
    [
      [
        [1, -2],
        [1, 1],
      ],
    ],
    /must not be negative; it has -2 in row 1, column 2/,
  ],
  [[[[1, 2, 3]]], /must be square.*1×3/],
  [[[[1, 2], [3]]], /ragged/],
  [
    [
      [
        [1, 2],
        [3, 4],
      ],
      { a: [1, 2], b: [1, 1] },
    ],
    /equal mass; a sums to 3 and b to 2/,
  ],
])("bad input is named: %#", (args, message) => expect(() => sinkhorn(...args)).toThrow(message));

test("report refuses a matrix that no solver made", () => {
  expect(() => report(randomMatrix(2))).toThrow(/straight from a solver/);
});
