import { expect, test } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { transition } from "../../kernel/sinkhorn/transition.ts";
import { adaptiveTransport, transport } from "../../kernel/sinkhorn/transport.ts";
import { askPython, needPython } from "../support/programs.ts";
import { expectBalanced, expectClose, normalised, ones, randomMatrix, randomWeights, twoByTwo } from "./support.ts";

const bell = (size, mean, width) =>
  normalised(ones(size).map((_, i) => Math.exp(-(((i / size - mean) / width) ** 2) / 2)));
const line = (size, exponent) => Matrix.build(size, size, (i, j) => Math.abs((i - j) / size) ** exponent);

const PROBLEMS = {
  wide: [randomWeights(7, 1), randomWeights(13, 2), randomMatrix(7, 13)],
  tall: [randomWeights(31, 3), randomWeights(5, 4), randomMatrix(31, 5).map((cost) => cost - 0.5)],
  "bells with tiny tails": [bell(60, 0.2, 0.04), bell(60, 0.6, 0.1), line(60, 2)],
  "distances on a line": [randomWeights(40, 5), randomWeights(40, 6), line(40, 1)],
  "nearly equal weights": [
    normalised(randomWeights(30, 7).map((x) => 1 + 1e-4 * x)),
    normalised(ones(30)),
    randomMatrix(30),
  ],
  "weights of all sizes": [8, 9]
    .map((seed) => normalised(randomWeights(25, seed).map((x) => x ** 12)))
    .concat(randomMatrix(25)),
};

test("it agrees with POT", (context) => {
  const cases = Object.values(PROBLEMS).flatMap((problem) => [0.5, 10, 40].map((beta) => [...problem, beta]));
  const program = `
import json, sys, numpy as np, ot
plans = [ot.sinkhorn(np.array(a), np.array(b), np.array(C), 1 / beta, stopThr=1e-13, numItermax=200000).tolist()
         for a, b, C, beta in json.load(sys.stdin)]
print(json.dumps(plans))`;
  const expected = askPython(needPython(context, "ot"), program, cases);
  for (const [k, args] of cases.entries()) expectClose(transport(...args), expected[k]);
});

test.each(Object.keys(PROBLEMS))("%s: balanced for β from 10⁻³ to 10⁶, and costs up to 10⁶", (name) => {
  const [a, b, C] = PROBLEMS[name];
  for (const beta of [1e-3, 1, 1e3, 1e6]) {
    for (const scale of [1, 1e6])
      expectBalanced(
        transport(
          a,
          b,
          C.map((cost) => cost * scale),
          beta,
        ),
        a,
        b,
      );
  }
});

test.each(Object.keys(PROBLEMS))("%s: a plan whose small entries have underflowed can still be sharpened", (name) => {
  const [a, b, C] = PROBLEMS[name];
  const sharper = transition(transport(a, b, C, 1e5), 1e5, 1e6);
  expectBalanced(sharper, a, b);
  expectClose(sharper, transport(a, b, C, 1e6));
});

test("rows and columns of no weight get nothing, and change nothing", () => {
  const T = transport(
    [0.5, 0, 0.5],
    [0, 0.5, 0.5],
    [
      [9, 0, 1],
      [-50, -50, -50],
      [9, 1, 0],
    ],
    2,
  );
  const p = 0.5 / (1 + Math.exp(-2));
  expectClose(T, [
    [0, p, 0.5 - p],
    [0, 0, 0],
    [0, 0.5 - p, p],
  ]);
});

test.each([1e-200, 1, 1e200])("the plan is proportional to a total mass of %d", (mass) => {
  const [a, b, C] = PROBLEMS.wide;
  const T = transport(
    a.map((x) => x * mass),
    b.map((x) => x * mass),
    C,
    100,
  );
  expectClose(
    T.map((value) => value / mass),
    transport(a, b, C, 100),
  );
});

test("a single source or sink leaves no choice", () => {
  expectClose(transport([1], [0.25, 0.75], [[0, 1e6]], 1e6), [[0.25, 0.75]]);
  expectClose(transport([0.25, 0.75], [1], [[0], [1e6]], 1e6), [[0.25], [0.75]]);
});

test("adaptive β gives the plan of the β that it chose, and a smaller ε a larger β", () => {
  const [rough, fine] = [0.05, 0.001].map((epsilon) => adaptiveTransport(...PROBLEMS.wide, { epsilon }));
  expect(report(fine).beta).toBeGreaterThan(report(rough).beta);
  expectClose(fine, transport(...PROBLEMS.wide, report(fine).beta));
});

test.each([
  [[0.5, 0.6], /equal mass; a sums to 1.1 and b to 1/],
  [[1], /a must have one entry for each of the 2 rows; it has 1/],
  [[1.5, -0.5], /a must not be negative; entry 2/],
  [undefined, /a must be/],
])("bad marginals are named: %j", (a, message) =>
  expect(() => transport(a, [0.5, 0.5], twoByTwo(0), 1)).toThrow(message),
);
