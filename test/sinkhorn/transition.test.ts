import { expect, test } from "vitest";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { transition } from "../../kernel/sinkhorn/transition.ts";
import { transport } from "../../kernel/sinkhorn/transport.ts";
import { expectClose, PAPER, randomMatrix, randomWeights, twoByTwo, UNDERFLOWING, withWarnings } from "./support.ts";

test.each([2, 4])("the paper's stability example, from β = %d and with no safeguard", (beta) => {
  const S = softassign(UNDERFLOWING, beta, { stable: false });
  expectClose(transition(S, beta, 8, { stable: false }), twoByTwo(1 / (1 + Math.exp(-8))));
});

test.each([
  [1, 5],
  [0.01, 300],
  [50, 2],
  [3, 3],
  [10, 1e6],
  [5000, 1e4],
])("from β = %d to %d it equals softassign", (from, to) => {
  for (const X of [PAPER, randomMatrix(40)]) {
    const { result, warnings } = withWarnings(() => transition(softassign(X, from), from, to));
    expectClose(result, softassign(X, to));
    expect(report(result).beta).toBe(to);
    expect(report(result).history.at(-1).beta).toBeCloseTo(to);
    expect(warnings).toEqual([]);
  }
});

test("a transport plan keeps its marginals, and a copy of it can be given them", () => {
  const [a, b, C] = [[0, ...randomWeights(5, 1)], randomWeights(4, 2), randomMatrix(6, 4)];
  const T = transport(a, b, C, 3);
  expectClose(transition(T, 3, 200), transport(a, b, C, 200));
  expectClose(transition(T.clone(), 3, 1, { a, b }), transport(a, b, C, 1));
});

test("going down from entries that underflowed gets a warning", () => {
  expect(withWarnings(() => transition(softassign(PAPER, 1e5), 1e5, 1)).warnings).toEqual([
    expect.stringMatching(/stay 0/),
  ]);
});

test("β must be positive", () => expect(() => transition(twoByTwo(0.6), 0, 1)).toThrow(/beta1 must be above 0/));
