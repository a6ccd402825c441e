import { expect, test } from "vitest";
import {
  accuracy,
  barabasiAlbert,
  compareMethods,
  fixedPoint,
  gradient,
  hungarian,
  Matrix,
  match,
  optimalStep,
  perturb,
  shuffle,
  softassign,
} from "../../../kernel/library.entry.ts";
import { openSession } from "../../cells/support.ts";
import { expectClose, randomMatrix, withWarnings } from "../../sinkhorn/support.ts";

const A = barabasiAlbert(40, 3);
const B = shuffle(perturb(A, { add: 0.05 }));
const sharp = (X) => softassign(X, 60 / Math.max(...X.data));
const quietly = (work) => withWarnings(work).result;

test.each([0.5, "optimal", ({ iteration }) => 1 / iteration])("it is the paper's loop, with the step %s", (step) => {
  const project = (X) => softassign(X, 3);
  let N = Matrix.filled(40, 40, 1 / 40);
  const steps = [1, 2, 3].map((iteration) => {
    const D = project(gradient(A, B, N));
    const alpha = step === "optimal" ? optimalStep(A, B, N, D) : step === 0.5 ? step : step({ iteration });
    N = N.map((entry, i, j) => (1 - alpha) * entry + alpha * D.get(i, j));
    return expect.closeTo(alpha, 4);
  });
  const result = quietly(() => fixedPoint(A, B, { project, step, maxIterations: 3, tolerance: 1e-12 }));
  expectClose(result.soft, N, 1e-4);
  expect(result.history.map(({ alpha }) => alpha)).toEqual(steps);
});

test.each([
  [6, 9],
  [9, 6],
])("graphs of %i and %i nodes give the true gradient, padded to a square", (rows, cols) => {
  const [P, Q] = [rows, cols].map((size) => randomMatrix(size).map((weight, i, j) => (i === j ? 0 : 5 * weight)));
  const options = { similarity: randomMatrix(rows, cols, 4), lambda: 2 };
  const seen = [];
  const project = (X, state) => seen.push([X, state]) && softassign(X, 1);
  quietly(() => fixedPoint(P, Q, { project, step: 1, maxIterations: 2, tolerance: 1e-12, ...options }));
  const [X, { plan, iteration, beta }] = seen[1];
  const expected = gradient(
    P,
    Q,
    Matrix.build(rows, cols, (i, j) => plan.get(i, j)),
    options,
  );
  expectClose(
    X,
    Matrix.build(9, 9, (i, j) => (i < rows && j < cols ? expected.get(i, j) : 0)),
    1e-3,
  );
  expectClose(plan, softassign(seen[0][0], 1), 1e-6);
  expect([iteration, beta]).toEqual([2, 1]);
});

test("a bad projection or step is named", () => {
  expect(() => fixedPoint(A, B, {})).toThrow("needs a projection");
  expect(() => fixedPoint(A, B, { project: () => [[1]] })).toThrow("must be 40×40");
  expect(() => fixedPoint(A, B, { project: (X) => X.map(() => Number.NaN) })).toThrow(
    "iteration 1, the result of project has NaN",
  );
  expect(() => fixedPoint(A, B, { project: sharp, step: () => 2 })).toThrow("from 0 to 1");
  expect(withWarnings(() => fixedPoint(A, B, { project: (X) => X, maxIterations: 2 })).warnings[0]).toContain(
    "far from doubly stochastic",
  );
});

test("compareMethods takes it beside ours", () => {
  const rows = compareMethods(A, B, {
    methods: ["asm", { project: sharp }, { method: "fixedPoint", project: hungarian, label: "ipfp" }],
  });
  expect(rows.map(({ method }) => method)).toEqual(["asm", "fixedPoint project=sharp", "ipfp"]);
  expect(rows[1].accuracy).toBe(accuracy(fixedPoint(A, B, { project: sharp })));
});

test("it runs in a sweep's workers, from either language", async () => {
  const { run, ts, value } = openSession();
  await run(`G = barabasiAlbert(40, 3); H = shuffle(G);
    function D = p(X, state)
      D = softassign(X / max(X), 30 * state.iteration);
    end`);
  const results = [
    await run("s = sweep(fixedPoint(G, H, {project: p, step: a}), {a: [0.9, 1]}, {workers: 2});"),
    await ts(
      "const t = sweep(({ a }) => fixedPoint(G, H, { project: (X) => softassign(X, 60 / max(X)), step: a }), { a: [0.9, 1] }, { workers: 2 });",
    ),
  ];
  expect(results).toMatchObject([0, 1].map(() => ({ status: "ok", warnings: [] })));
  expect(await value("min(concat(s.accuracy, t.accuracy))")).toBeGreaterThan(0.9);
});

test("accuracy scores a 0/1 matrix", () => {
  const result = match(A, B, { method: "dspfp" });
  expect(accuracy(result.matrix, A, B)).toBe(result.metrics.accuracy);
  const swapped = Matrix.build(4, 4, (i, j) => Number(j === [1, 0, 2, 3][i]));
  expect(accuracy(swapped, Matrix.identity(4))).toBe(0.5);
  expect(() => accuracy(swapped)).toThrow("accuracy(M, A, B)");
  expect(() => accuracy(swapped, A, B)).toThrow("must be 40×40");
  expect(() => accuracy(sharp(randomMatrix(4)), swapped)).toThrow("hungarian(M) rounds a plan");
});
