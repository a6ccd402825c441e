import { expect, test } from "vitest";
import { gradient } from "../../../kernel/matching/objective.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { softassign } from "../../../kernel/sinkhorn/softassign.ts";
import { expectClose, expectNeverFalls, noisyPair, run, TIGHT_SINKHORN } from "../support.ts";

test("projects by the softassign of the gradient over its maximum, at β = γ ln n", () => {
  const [a, b] = noisyPair(30);
  const X = gradient(a, b, Matrix.filled(30, 30, 1 / 30));
  const expected = softassign(X, (4 * Math.log(30)) / Math.max(...X.data));
  expectClose(run("scg", a, b, { gamma: 4, maxIterations: 1, ...TIGHT_SINKHORN }).soft, expected, 1e-4);
});

test("keeps one β, and its optimal steps never lower the objective", () => {
  const { history } = run("scg", ...noisyPair(80, 0.4));
  expect(new Set(history.map(({ beta }) => beta))).toEqual(new Set([60 * Math.log(80)]));
  expectNeverFalls(history);
});
