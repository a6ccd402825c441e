import { expect, test } from "vitest";
import { gibbsInto, gramProductInto, widestRowRange } from "../../kernel/numeric/algebra/gibbs.ts";
import { withWorkspace } from "../../kernel/numeric/runtime/workspace.ts";
import { randomMatrix, sum } from "../sinkhorn/support.ts";

const SHAPES = [
  [1, 1],
  [3, 2],
  [5, 7],
  [131, 517],
];
const vector = (workspace, length, seed) => workspace.copy(Float64Array, randomMatrix(1, length, seed).data);
const worst = (actual, expected) => expected.reduce((most, value, k) => Math.max(most, Math.abs(actual[k] - value)), 0);

test.each(SHAPES)("the Gibbs kernel and the row range of %d×%d equal plain loops", (rows, cols) => {
  const X = randomMatrix(rows, cols).map((value, _, j) => (j > 0 && value < 0.2 ? Number.NEGATIVE_INFINITY : value));
  withWorkspace((workspace) => {
    const [potential, offset, logPeaks] = [cols, cols, rows].map((length, seed) => vector(workspace, length, seed));
    const [x, out] = [workspace.load(X), workspace.block(rows, cols, 64)];
    gibbsInto(out, x, 7, { potential, offset, logPeaks });
    const exponents = X.map((value, _, j) => 7 * (value + potential[j]) + offset[j]);
    const peaks = exponents.toArray().map((row) => Math.max(...row));
    expect(worst(logPeaks, peaks)).toBeLessThan(1e-13);
    expect(worst(out.data, exponents.map((value, i) => Math.exp(value - peaks[i])).data)).toBeLessThan(1e-13);
    const ranges = X.toArray().map((row) => Math.max(...row) - Math.min(...row.filter(Number.isFinite)));
    expect(widestRowRange(x)).toBe(Math.max(...ranges));
  });
});

test.each(SHAPES)("the Gram product of %d×%d equals a plain loop", (rows, cols) => {
  const K = randomMatrix(rows, cols);
  withWorkspace((workspace) => {
    const [weights, x, out] = [rows, cols, cols].map((length, seed) => vector(workspace, length, seed));
    gramProductInto(out, workspace.load(K), weights, x);
    const inner = weights.map((weight, i) => weight * sum(K.row(i).map((value, j) => value * x[j])));
    expect(
      worst(
        out,
        x.map((_, j) => sum(inner.map((value, i) => value * K.get(i, j)))),
      ),
    ).toBeLessThan(1e-9);
  });
});
