import { expect, test } from "vitest";
import { adaptiveSoftassign } from "../../kernel/sinkhorn/adaptiveSoftassign.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { expectClose, randomMatrix, twoByTwo, UNDERFLOWING, withWarnings } from "./support.ts";

const diagonal = (beta) => 1 / (1 + Math.exp(-beta));

test.each([
  ["induced", 2],
  ["entrywise", 4],
])("it stops at the β that the closed form gives, in the %s norm", (norm, entries) => {
  let steps = 2;
  while (entries * (diagonal(steps * Math.LN2) - diagonal((steps - 1) * Math.LN2)) >= 0.01) steps++;
  const S = adaptiveSoftassign(UNDERFLOWING, { epsilon: 0.01, norm });
  expect(report(S).beta).toBeCloseTo(steps * Math.LN2, 12);
  expect(report(S).history).toHaveLength(steps - 1);
  expectClose(S, twoByTwo(diagonal(steps * Math.LN2)));
});

test.each([{}, { transition: false }, { accelerate: false }, { stable: false }])(
  "%o gives the softassign of its β",
  (options) => {
    const X = randomMatrix(60);
    const S = adaptiveSoftassign(X, { ...options, beta0: 2, step: 3 });
    expect(report(S)).toMatchObject({
      converged: true,
      beta: report(adaptiveSoftassign(X, { beta0: 2, step: 3 })).beta,
    });
    expectClose(S, softassign(X, report(S).beta));
  },
);

test("with no safeguard, only the transition gets past the underflow", () => {
  const run = (transition) =>
    withWarnings(() => adaptiveSoftassign(UNDERFLOWING, { epsilon: 1e-4, stable: false, transition }));
  expect(run(true).warnings).toEqual([]);
  expect(run(false).warnings).toEqual([expect.stringMatching(/underflowed/)]);
});

test("the transition saves iterations", () => {
  const iterations = (transition) =>
    report(adaptiveSoftassign(randomMatrix(60), { epsilon: 0.02, transition })).iterations;
  expect(iterations(true)).toBeLessThan(0.7 * iterations(false));
});

test("1×1 works, though ln 1 is 0", () => expectClose(adaptiveSoftassign([[7]]), [[1]], 0));

test("running out of steps is no convergence", () => {
  const { result, warnings } = withWarnings(() => adaptiveSoftassign(randomMatrix(9), { epsilon: 1e-9, maxSteps: 3 }));
  expect(report(result).converged).toBe(false);
  expect(warnings[0]).toMatch(/after 3 steps of β/);
});
