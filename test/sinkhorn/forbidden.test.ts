import { expect, test } from "vitest";
import * as library from "../../kernel/library.entry.ts";
import { expectClose, ones, permutations, randomMatrix, sum, withWarnings } from "./support.ts";

const { Matrix, report, hungarian, greedy, transport } = library;
const NO = Number.POSITIVE_INFINITY;
const w = ones(3);
const C = Matrix.fromRows([
  [NO, 1, 5],
  [2, 3, NO],
  [2, NO, 3],
]);
const negated = (costs) => costs.map((cost) => -cost);

const SOLVERS = {
  transport: (costs) => transport(w, w, costs, 2),
  "transport as printed": (costs) => transport(w, w, costs, 2, { stable: false }),
  adaptiveTransport: (costs) => library.adaptiveTransport(w, w, costs),
  ipot: (costs) => library.ipot(w, w, costs),
  exactTransport: (costs) => library.exactTransport(w, w, costs),
  unbalancedTransport: (costs) => library.unbalancedTransport(w, w, costs, 2, 1),
  partialTransport: (costs) => library.partialTransport(w, w, costs, 2, 2),
  softassign: (costs) => library.softassign(negated(costs), 2),
  adaptiveSoftassign: (costs) => library.adaptiveSoftassign(negated(costs)),
  proximal: (costs) => library.proximal(negated(costs), Matrix.filled(3, 3, 1 / 3), 2),
  project: (costs) => library.project(negated(costs)),
  hungarian: (costs) => hungarian(negated(costs)),
  greedy: (costs) => greedy(negated(costs)),
  decay: (costs) => library.decay(negated(costs)).limit,
};

test.each(Object.keys(SOLVERS))("%s treats an infinite cost as it does a very large one", (name) => {
  const { result, warnings } = withWarnings(() => SOLVERS[name](C));
  expectClose(result, SOLVERS[name](C.map((cost) => Math.min(cost, 1000))), 1e-8);
  expect(warnings).toEqual([]);
});

test("the laws hold with forbidden pairs", () => expect(library.laws(negated(C)).holds).toBe(true));

test("a pair that the forbidden ones leave no room for gets nothing", () => {
  const T = transport(
    [1, 1],
    [1, 1],
    [
      [2, NO],
      [0, 3],
    ],
    0,
  );
  expectClose(T, Matrix.identity(2));
  expect(report(T)).toMatchObject({ converged: true, cost: expect.closeTo(5, 9) });
});

test("the best permutation avoids forbidden pairs, or there is none", () => {
  for (let seed = 0; seed < 60; seed++) {
    const costs = randomMatrix(5, 5, seed).map((cost) => (cost > 0.45 ? NO : cost));
    const best = Math.min(...permutations(5).map((order) => sum(order.map((j, i) => costs.get(i, j)))));
    const solvers = [() => hungarian(negated(costs)), () => library.exactTransport(ones(5), ones(5), costs)];
    for (const solve of solvers) {
      if (best === NO) expect(solve).toThrow("forbidden");
      else expect(sum(solve().data.map((mass, k) => mass && mass * costs.data[k]))).toBeCloseTo(best, 12);
    }
  }
});

test("what cannot be done is named", () => {
  const crowded = [
    [1, NO, NO],
    [1, NO, NO],
    [1, 1, 1],
  ];
  expect(() => transport(w, w, crowded, 1)).toThrow("rows 1 and 2 have allowed pairs only in column 1");
  expect(() => library.partialTransport(w, w, crowded, 1, 2.5)).toThrow("at most 2, what the allowed pairs can carry");
  expect(() => transport(w, w, negated(C), 1)).toThrow("Among costs, Infinity forbids a pair.");
  expect(
    withWarnings(() =>
      greedy([
        [2, 1],
        [1, -NO],
      ]),
    ).warnings,
  ).toEqual([expect.stringContaining("row 2")]);
});
