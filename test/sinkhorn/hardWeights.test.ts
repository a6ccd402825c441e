import { expect, test } from "vitest";
import { Random } from "../../kernel/common/random.ts";
import { decay, exactTransport, ipot, laws, Matrix, report, transport } from "../../kernel/library.entry.ts";
import { typicalSpread } from "../../kernel/sinkhorn/measures.ts";
import {
  expectBalanced,
  expectClose,
  gaussian,
  monotoneCost,
  squaredGrid,
  structuredProblem,
  withWarnings,
} from "./support.ts";

function expectOptimalOnLine(a, b) {
  const T = ipot(a, b, squaredGrid(a.length));
  expectBalanced(T, a, b);
  expect(report(T).cost / monotoneCost(a, b)).toBeCloseTo(1, 7);
}

test.each([20, 120, 220, 320, 420])("ipot moves a narrow Gaussian on 500 bins to one at %i", (centre) =>
  expectOptimalOnLine(gaussian(500, 20, 5), gaussian(500, centre, 10)),
);

test("ipot converges on random pairs of Gaussians", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 60; trial++) {
    const bins = 100 + random.below(201);
    const hill = () => gaussian(bins, bins * (0.1 + 0.8 * random.uniform()), 2 + (random.uniform() * bins) / 12);
    expectOptimalOnLine(hill(), hill());
  }
});

// From 20,000 entries on the solver drops the negligible ones.
test.each([
  [30, 200],
  [250, 25],
])("structured problems of up to %i rows are balanced, and ipot's are optimal", (size, count) => {
  for (let seed = 0; seed < count; seed++) {
    const { a, b, C, beta } = structuredProblem(seed, size);
    expectBalanced(transport(a, b, C, beta), a, b);
    const T = ipot(a, b, C);
    expectBalanced(T, a, b);
    expect(report(T).cost).toBeCloseTo(report(exactTransport(a, b, C)).cost, 7);
  }
});

test("ipot does not take a short step for the limit", () => {
  const problem = [
    [1, 1],
    [1, 1],
    [
      [0, 1],
      [1, 0],
    ],
  ];
  expectClose(ipot(...problem, { step: 1e-10 }), Matrix.identity(2));
  const { warnings } = withWarnings(() => ipot(...problem, { step: 1e-10, growth: 1, maxIterations: 5 }));
  expect(warnings).toEqual([expect.stringContaining("is not yet optimal")]);
});

test.each([0, 100])("rounding noise is not the scale of a grid that starts at %i", (origin) => {
  const x = Array.from({ length: 10 }, (_, k) => origin + k / 9);
  const X = Matrix.build(10, 10, (i, j) => -((x[i] - x[j]) ** 2));
  expect(typicalSpread(X)).toBeCloseTo(1, 6);
  // The next best permutation swaps two neighbours, and each of its two entries decays at half of what that costs.
  expect(decay(X).mu * 81).toBeCloseTo(1, 2);
  expect(laws(X)).toMatchObject({ holds: true, beta: expect.closeTo(5, 5) });
});

test("weights that were rounded to float32 are accepted", () => {
  const [a, b] = [gaussian(50, 20, 5), gaussian(50, 30, 8)].map((weights) => Float32Array.from(weights));
  expect(report(exactTransport(a, b, squaredGrid(50))).cost).toBeCloseTo(monotoneCost(a, b), 3);
  expect(() => transport([1, 1], [1, 1.001], squaredGrid(2), 1)).toThrow("equal mass");
});
