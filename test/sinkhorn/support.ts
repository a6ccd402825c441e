import { expect } from "vitest";
import { withMonitor } from "../../kernel/common/monitor.ts";
import { Random } from "../../kernel/common/random.ts";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { report } from "../../kernel/sinkhorn/plan.ts";

export const PAPER = Matrix.fromRows([
  [1, 0.9, 0.9],
  [0.9, 1, 0.5],
  [0.6, 0.25, 1],
]);
export const UNDERFLOWING = [
  [-99, -100],
  [-100, -99],
];

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const ones = (length) => new Array(length).fill(1);
export const normalised = (weights) => weights.map((weight) => weight / sum(weights));
export const innerOf = (S, X) => sum(S.data.map((value, k) => value * X.data[k]));

export function randomMatrix(rows, cols = rows, seed = 1) {
  const random = new Random(seed);
  return Matrix.build(rows, cols, () => 1 - random.uniform());
}

export const randomWeights = (length, seed) => normalised(Array.from(randomMatrix(1, length, seed).data));

/** The 2×2 doubly stochastic matrix with p on its diagonal. */
export const twoByTwo = (p) => [
  [p, 1 - p],
  [1 - p, p],
];

export function expectClose(actual, expected, tolerance = 1e-9) {
  const wanted = expected instanceof Matrix ? expected : Matrix.fromRows(expected);
  expect(actual.shape).toBe(wanted.shape);
  const worst = actual.data.reduce((most, value, k) => Math.max(most, Math.abs(value - wanted.data[k])), 0);
  expect(worst).toBeLessThanOrEqual(tolerance);
}

/** Adds the sums up afresh: a solver's own report is not taken on trust. */
export function expectBalanced(plan, a = ones(plan.rows), b = ones(plan.cols)) {
  const rows = plan.toArray();
  expect(report(plan).converged).toBe(true);
  expect(plan.data.every((value) => value >= 0)).toBe(true);
  const tolerance = 1e-9 * Math.max(...b);
  expectClose(Matrix.fromRows([rows.map(sum)]), [a], tolerance);
  expectClose(Matrix.fromRows([b.map((_, j) => sum(rows.map((row) => row[j])))]), [b], tolerance);
}

export function withWarnings(work) {
  const warnings = [];
  return { result: withMonitor({ warn: (message) => warnings.push(message) }, work), warnings };
}

export function permutations(size) {
  if (size === 0) return [[]];
  return permutations(size - 1).flatMap((rest) =>
    Array.from({ length: size }, (_, k) => rest.toSpliced(k, 0, size - 1)),
  );
}
