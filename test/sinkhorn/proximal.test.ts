import { expect, test } from "vitest";
import { bregman } from "../../kernel/sinkhorn/bregman.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { proximal } from "../../kernel/sinkhorn/proximal.ts";
import { sinkhorn } from "../../kernel/sinkhorn/sinkhorn.ts";
import { softassign } from "../../kernel/sinkhorn/softassign.ts";
import { transport } from "../../kernel/sinkhorn/transport.ts";
import { expectClose, innerOf, PAPER, randomMatrix, randomWeights } from "./support.ts";

test.each([0, 3, 500])("Proposition 4: a step of %d adds to β", (step) => {
  const S = proximal(PAPER, softassign(PAPER, 2), step);
  expectClose(S, softassign(PAPER, 2 + step));
  expect(report(S).beta).toBe(2 + step);
});

test("it maximises ⟨X, T⟩ − D(T, S) / step, and not the objective as the paper prints it", () => {
  const [S, step] = [sinkhorn(randomMatrix(3)), 4];
  const value = (T, weight) => innerOf(T, PAPER) - weight * bregman(T, S);
  const best = proximal(PAPER, S, step);
  for (let seed = 0; seed < 30; seed++) {
    const noise = randomMatrix(3, 3, seed);
    const rival = sinkhorn(best.map((entry, i, j) => entry * (1 + 0.05 * noise.get(i, j))));
    expect(value(rival, 1 / step)).toBeLessThan(value(best, 1 / step));
  }
  expect(value(S, step)).toBeGreaterThan(value(best, step));
});

test("a transport plan keeps its marginals", () => {
  const [a, b, C] = [randomWeights(4, 1), randomWeights(6, 2), randomMatrix(4, 6)];
  expectClose(
    proximal(
      C.map((cost) => -cost),
      transport(a, b, C, 1),
      9,
    ),
    transport(a, b, C, 10),
  );
});

test("offsets of rows and columns change nothing, even at 10¹²", () => {
  const S = sinkhorn(randomMatrix(3).map((value, i, j) => (i === j ? 0 : value)));
  const X = S.map((_, i, j) => [123457, -987651, 3][i] + [-7, 654319, -111113][j]);
  expectClose(proximal(X, S, 1e6), S);
});

test("shapes must agree", () => expect(() => proximal(PAPER, [[1]], 1)).toThrow(/X is 3×3 and S is 1×1/));
