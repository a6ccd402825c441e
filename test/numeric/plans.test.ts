import { describe, expect, test } from "vitest";
import {
  blendInto,
  differenceProduct,
  inflateInto,
  largestGap,
  scalePlan,
  shiftAndClip,
} from "../../kernel/numeric/algebra/plans.ts";
import { total } from "../../kernel/numeric/algebra/vectors.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { withWorkspace } from "../../kernel/numeric/runtime/workspace.ts";
import { randomMatrix } from "../matching/support.ts";

function expectSame(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(actual.every((x, k) => Math.abs(x - expected[k]) < 1e-4 * (1 + Math.abs(expected[k])))).toBe(true);
}

const columnSums = (M) => M.row(0).map((_, j) => total(Array.from({ length: M.rows }, (_, i) => M.get(i, j))));

describe.for([
  [1, 1],
  [3, 7],
  [5, 8],
  [301, 257],
])("%i×%i", ([rows, cols]) => {
  const [X, Y, Z] = [1, 2, 3].map((seed) => randomMatrix(rows, cols, seed, -1));
  const [u, v] = [rows, cols].map((length) => randomMatrix(1, length, length, -1).data);
  const withBlocks = (work) =>
    withWorkspace((workspace) =>
      work(...[X, Y, Z].map((M) => workspace.load(M, 32)), ...[u, v].map((w) => workspace.copy(Float32Array, w))),
    );

  test("inflating", () =>
    withBlocks((x, _y, out, _u, shifts) => {
      inflateInto(out, x, 40, shifts);
      const raw = X.map((value, _, j) => 40 * value + v[j]);
      const tops = raw.toArray().map((row) => Math.max(...row));
      const exponents = raw.map((value, i) => value - tops[i]).data;
      expectSame(
        out.data.map(Math.log),
        exponents.map((value) => Math.max(value, -50)),
      );
    }));

  test("scaling a plan measures its change", () =>
    withBlocks((plan, earlier, _z, r, c) => {
      const scaled = X.map((value, i, j) => u[i] * value * v[j]);
      expectSame(
        scalePlan(plan, r, c, earlier),
        columnSums(scaled.map((value, i, j) => Math.abs(value - Y.get(i, j)))),
      );
      expectSame(plan.data, scaled.data);
    }));

  test("blends, gaps and slopes", () =>
    withBlocks((x, y, z) => {
      const blend = X.data.map((value, k) => 2 * value - 3 * Y.data[k]);
      expect(largestGap(2, x, 3, y)).toBeCloseTo(
        blend.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
        4,
      );
      expect(differenceProduct(x, y, z)).toBeCloseTo(
        total(Z.data.map((value, k) => value * (X.data[k] - Y.data[k]))),
        2,
      );
      blendInto(z, 2, x, -3, y);
      expectSame(z.data, blend);
      blendInto(z, 1e-20, x, 0, y);
      expect(z.data.every((value) => value === 0)).toBe(true);
    }));

  test("shifting and clipping", () =>
    withBlocks((x) => {
      const clipped = Matrix.build(rows, cols, (i, j) => Math.max(X.get(i, j) + u[i] + v[j], 0));
      const sums = shiftAndClip(x, u, v);
      expectSame(x.data, clipped.data);
      expectSame(sums.rows, clipped.toArray().map(total));
      expectSame(sums.columns, columnSums(clipped));
    }));
});
