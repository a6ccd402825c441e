import { expect, test } from "vitest";
import { hungarian } from "../../kernel/sinkhorn/hungarian.ts";
import { innerOf, permutations, randomMatrix, sum } from "./support.ts";

test("it finds the best of all permutations", () => {
  const X = randomMatrix(6);
  const scores = permutations(6).map((image) => sum(image.map((j, i) => X.get(i, j))));
  expect(innerOf(hungarian(X), X)).toBeCloseTo(Math.max(...scores), 12);
});

test("a spare row stays empty", () => {
  expect(
    hungarian([
      [1, 0],
      [10, 9],
      [9, 1],
    ]).toArray(),
  ).toEqual([
    [0, 0],
    [0, 1],
    [1, 0],
  ]);
});

test.each([
  [[[]], "hungarian: X is empty."],
  [[[1, Infinity]], "hungarian: X has Infinity in row 1, column 2. Among scores, -Infinity forbids a pair."],
  [
    [
      [-Infinity, -Infinity, -Infinity],
      [1, 2, NaN],
    ],
    "hungarian: X has NaN in row 2, column 3.",
  ],
  [[[-Infinity, -Infinity]], "Every assignment uses a forbidden pair."],
])("%j is refused", (X, message) => expect(() => hungarian(X)).toThrow(message));
