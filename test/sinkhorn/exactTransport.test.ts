import { expect, test } from "vitest";
import { exactTransport, Matrix, report, softassign, transport } from "../../kernel/library.entry.ts";
import { askPython, needPython } from "../support/programs.ts";
import {
  expectBalanced,
  expectClose,
  innerOf,
  ones,
  planFromPotentials,
  randomMatrix,
  randomWeights,
  structuredProblem,
  sum,
  withWarnings,
} from "./support.ts";

const [a, b, C] = [randomWeights(40, 2), randomWeights(55, 3), randomMatrix(40, 55)];
const outerSum = (f, g) => Matrix.build(f.length, g.length, (i, j) => f[i] + g[j]);

test("plans, costs and potentials are those of POT", (context) => {
  const program = `
import json, sys, numpy as np, ot
a, b, C = map(np.array, json.load(sys.stdin))
T, exact = ot.emd(a, b, C, log=True)
S, soft = ot.sinkhorn(a, b, C, 1 / 20, stopThr=1e-14, log=True)
print(json.dumps([[T.tolist(), exact["cost"], exact["u"].tolist(), exact["v"].tolist()],
                  [S.tolist(), (S * C).sum(), (np.log(soft["u"]) / 20).tolist(), (np.log(soft["v"]) / 20).tolist()]]))`;
  const expected = askPython(needPython(context, "ot"), program, [a, b, C]);
  for (const [k, T] of [exactTransport(a, b, C), transport(a, b, C, 20)].entries()) {
    const [plan, cost, f, g] = expected[k];
    const { potentials } = report(T);
    expectClose(T, plan);
    expect(report(T).cost).toBeCloseTo(cost, 9);
    expectClose(outerSum(potentials.f, potentials.g), outerSum(f, g));
  }
});

test("its potentials prove it optimal, on structured problems with weights of 0 too", () => {
  for (let seed = 0; seed < 200; seed++) {
    const { a, b, C } = structuredProblem(seed);
    const T = exactTransport(a, b, C);
    const { f, g } = report(T).potentials;
    expectBalanced(T, a, b);
    expect(Math.min(...C.map((cost, i, j) => cost - f[i] - g[j]).data)).toBeGreaterThan(-1e-11);
    expect(sum(f.map((value, i) => value * a[i])) + sum(g.map((value, j) => value * b[j]))).toBeCloseTo(
      innerOf(T, C),
      10,
    );
  }
});

test("a huge cost does not hide small differences", () => {
  const costs = [
    [1e-3, 0, 1e15],
    [0, 1e-3, 1e15],
    [1e15, 1e15, 0],
  ];
  expect(report(exactTransport(ones(3), ones(3), costs)).cost).toBe(0);
});

test("it says when it ran out of pivots", () => {
  const { warnings } = withWarnings(() => exactTransport(a, b, C, { maxIterations: 10 }));
  expect(warnings).toEqual([expect.stringContaining("after 10 pivots")]);
});

test("potentials give back an entropic plan", () => {
  const T = transport([0.5, 0, 0.5], [0.2, 0.8], randomMatrix(3, 2), 7);
  expectClose(planFromPotentials(T, randomMatrix(3, 2)), T);
  const S = softassign(randomMatrix(4), 7);
  expectClose(
    planFromPotentials(
      S,
      randomMatrix(4).map((score) => -score),
    ),
    S,
  );
});

test("a warm start saves iterations, and no start changes the result", () => {
  const cold = transport(a, b, C, 500);
  expect(report(transport(a, b, C, 500, { start: cold })).iterations).toBe(1);
  expect(report(transport(a, b, C, 500, { start: report(cold).potentials })).iterations).toBe(1);
  const near = transport(a, b, C, 500, { start: transport(a, b, C, 450) });
  expect(report(near).iterations).toBeLessThan(report(cold).iterations / 2);
  for (const start of [exactTransport(a, b, C), { f: a, g: b.map((weight) => 1e6 * weight) }])
    expectClose(transport(a, b, C, 500, { start }), cold);
  expect(() => transport(a, b, C, 1, { start: cold.clone() })).toThrow("straight from its solver");
  expect(() => softassign(randomMatrix(3), 1, { start: cold })).toThrow("55 columns");
});
