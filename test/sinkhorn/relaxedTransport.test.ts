import { expect, test } from "vitest";
import { Matrix, partialTransport, report, transport, unbalancedTransport } from "../../kernel/library.entry.ts";
import { askPython, needPython } from "../support/programs.ts";
import {
  columnSumsOf,
  expectClose,
  planFromPotentials,
  randomMatrix,
  randomWeights,
  rowSumsOf,
  structuredProblem,
  sum,
} from "./support.ts";

const [a, b, C] = [randomWeights(12, 2), randomWeights(17, 3).map((weight) => 1.5 * weight), randomMatrix(12, 17)];

test("the plans are those of POT", (context) => {
  const cases = [
    [1, 0.1],
    [10, 0.5],
    [40, 0.95],
  ];
  const program = `
import inspect, json, sys, numpy as np, ot
a, b, C, cases = map(np.array, json.load(sys.stdin))
plain = {"reg_type": "entropy"} if "reg_type" in inspect.signature(ot.sinkhorn_unbalanced).parameters else {}
print(json.dumps([[ot.sinkhorn_unbalanced(a, b, C, 1 / beta, x, stopThr=1e-14, numItermax=20000, **plain).tolist(),
                   ot.partial.entropic_partial_wasserstein(a, b, C, 1 / beta, x, stopThr=1e-15, numItermax=20000).tolist()]
                  for beta, x in cases]))`;
  const expected = askPython(needPython(context, "ot"), program, [a, b, C, cases]);
  for (const [k, [beta, x]] of cases.entries()) {
    expectClose(unbalancedTransport(a, b, C, beta, x), expected[k][0]);
    expectClose(partialTransport(a, b, C, beta, x), expected[k][1]);
  }
});

test("at a large β partial transport costs what POT's exact one does", (context) => {
  const program = `
import json, sys, numpy as np, ot
print(ot.partial.partial_wasserstein2(*map(np.array, json.load(sys.stdin)), m=0.7))`;
  const expected = askPython(needPython(context, "ot"), program, [a, b, C]);
  expect(report(partialTransport(a, b, C, 1e5, 0.7))).toMatchObject({
    converged: true,
    cost: expect.closeTo(expected, 7),
  });
});

test.each([1e-2, 1, 1e8])("one pair has its closed form at β = %d", (beta) => {
  const [cost, rho] = [3, 2];
  const mass = Math.exp((rho * Math.log(0.5 * 4) - cost) / (2 * rho + 1 / beta));
  expect(unbalancedTransport([0.5], [4], [[cost]], beta, rho).get(0, 0) / mass).toBeCloseTo(1, 9);
});

test("unbalanced plans meet the conditions of the optimum, for β up to 10⁶", () => {
  for (let seed = 0; seed < 150; seed++) {
    const { a, b, C, beta, random } = structuredProblem(seed);
    const rho = 10 ** (5 * random.uniform() - 2);
    const T = unbalancedTransport(a, b, C, beta, rho);
    const { converged, potentials } = report(T);
    const tolerance = 1e-7 * sum(T.data);
    expect(converged).toBe(true);
    expectClose(planFromPotentials(T, C), T, tolerance);
    const expectSums = (sums, weights, duals) => {
      const wanted = weights.map((weight, k) => (weight > 1e-100 ? weight * Math.exp(-duals[k] / rho) : sums[k]));
      expectClose(Matrix.fromRows([sums]), [wanted], tolerance);
    };
    expectSums(rowSumsOf(T), a, potentials.f);
    expectSums(columnSumsOf(T), b, potentials.g);
  }
});

test("partial plans meet the conditions of the optimum, for β up to 10⁶", () => {
  for (let seed = 0; seed < 150; seed++) {
    const { a, b, C, beta, random } = structuredProblem(seed);
    const mass = [1, 0.5, random.uniform(), 1e-3][seed % 4];
    const T = partialTransport(a, b, C, beta, mass);
    const { converged, potentials } = report(T);
    expect([converged, sum(T.data) / mass]).toEqual([true, expect.closeTo(1, 9)]);
    expectClose(planFromPotentials(T, C), T, 1e-7);
    for (const [sums, weights, duals] of [
      [rowSumsOf(T), a, potentials.f],
      [columnSumsOf(T), b, potentials.g],
    ]) {
      expect(sums.filter((total, k) => total > weights[k] + 1e-9)).toEqual([]);
      // Only a full row or column may have a potential below the highest.
      const highest = Math.max(...duals);
      expect(duals.filter((dual, k) => sums[k] < weights[k] - 1e-9 && dual < highest - 1e-9)).toEqual([]);
    }
  }
});

test("both become transport when nothing may be left behind", () => {
  const even = randomWeights(17, 3);
  expectClose(partialTransport(a, even, C, 30, 1), transport(a, even, C, 30));
  expectClose(unbalancedTransport(a, even, C, 30, 1e8), transport(a, even, C, 30), 1e-8);
});

test.each([unbalancedTransport, partialTransport])("a start from the result is done at once", (solve) => {
  const cold = solve(a, b, C, 300, 0.6);
  const warm = solve(a, b, C, 300, 0.6, { start: cold });
  expectClose(warm, cold);
  expect(report(warm).iterations).toBeLessThanOrEqual(2);
});

test("more mass than there is is refused", () =>
  expect(() => partialTransport(a, b, C, 1, 1.2)).toThrow("mass must be at most 1, the lesser total"));
