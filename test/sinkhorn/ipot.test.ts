import { expect, test } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { ipot } from "../../kernel/sinkhorn/ipot.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";
import { transport } from "../../kernel/sinkhorn/transport.ts";
import { askPython, needPython } from "../support/programs.ts";
import { expectBalanced, expectClose, randomMatrix, randomWeights, twoByTwo, withWarnings } from "./support.ts";

const LINE = [
  [0.5, 0.5],
  [0.2, 0.3, 0.5],
  Matrix.fromRows([
    [0, 1, 4],
    [4, 1, 0],
  ]),
];
const MONOTONE = [
  [0.2, 0.3, 0],
  [0, 0, 0.5],
];

test("it gives the plan of POT's network simplex", (context) => {
  const cases = [
    [3, 3, 1],
    [8, 20, 1e6],
    [60, 45, 1e-6],
  ].map(([rows, cols, scale]) => [
    randomWeights(rows, 2),
    randomWeights(cols, 3),
    randomMatrix(rows, cols).map((cost) => cost * scale),
  ]);
  const program = `
import json, sys, numpy as np, ot
print(json.dumps([ot.emd(np.array(a), np.array(b), np.array(C) / np.max(C)).tolist() for a, b, C in json.load(sys.stdin)]))`;
  const expected = askPython(needPython(context, "ot"), program, cases);
  for (const [k, [a, b, C]] of cases.entries()) {
    const T = ipot(a, b, C);
    expectBalanced(T, a, b);
    expectClose(T, expected[k]);
  }
});

test("on a line the plan is monotone", () => expectClose(ipot(...LINE), MONOTONE));

test("one sweep a step, as published, reaches it too", () => {
  const T = ipot(...LINE, { sweeps: 1, step: 1 });
  expect(report(T).converged).toBe(true);
  expectClose(T, MONOTONE, 1e-7);
});

test("a huge cost for forbidden pairs does not hide the small differences", () => {
  const C = [
    [0, 1, 1e15],
    [1, 0, 1e15],
    [1e15, 1e15, 0],
  ];
  expectClose(ipot([1, 1, 1], [1, 1, 1], C), Matrix.identity(3));
});

test("ties are shared evenly", () =>
  expectClose(
    ipot(
      [1, 1],
      [1, 1],
      [
        [1, 2],
        [3, 4],
      ],
    ),
    twoByTwo(0.5),
  ));

test("k exact steps of one length are the transport at k times that β", () => {
  const { result, warnings } = withWarnings(() => ipot(...LINE, { step: 0.5, growth: 1, maxIterations: 6 }));
  expectClose(result, transport(...LINE, 3));
  expect(warnings).toEqual([expect.stringMatching(/after 6 steps the plan still changes/)]);
});

test("a step that underflows is reported", () => {
  const { warnings } = withWarnings(() =>
    ipot(
      [1, 1],
      [1, 1],
      [
        [1, 2],
        [2, 1],
      ],
      { sweeps: 1, step: 1e4 },
    ),
  );
  expect(warnings).toEqual([expect.stringMatching(/Take a smaller step/)]);
});
