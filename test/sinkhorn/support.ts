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

export const gaussian = (bins, centre, width) =>
  normalised(Array.from({ length: bins }, (_, x) => Math.exp(-((x - centre) ** 2) / (2 * width ** 2))));

export const squaredGrid = (bins) => Matrix.build(bins, bins, (i, j) => (i - j) ** 2);

/** The least cost on a line, where moving mass in order is optimal. */
export function monotoneCost(a, b) {
  const [left, room] = [[...a], [...b]];
  let cost = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const mass = Math.min(left[i], room[j]);
    cost += mass * (i - j) ** 2;
    left[i] -= mass;
    room[j] -= mass;
    if (left[i] === 0) i++;
    else j++;
  }
  return cost;
}

/** Grids, point clouds, ties and noise, with weights that span up to 300 orders of magnitude. */
export function structuredProblem(seed, size = 30) {
  const random = new Random(seed, "structured");
  const [rows, cols] = [0, 1].map(() => Math.ceil(size / 10) + random.below(size));
  const span = [0, 1, 10, 30, 300][seed % 5];
  const [a, b] = [rows, cols].map((length) =>
    normalised(Array.from({ length }, () => 10 ** (-span * random.uniform()))),
  );
  const points = Array.from({ length: rows + cols }, () => [random.normal(), random.normal()]);
  const costs = [
    (i, j) => (i / rows - j / cols) ** 2,
    (i, j) => Math.abs(i - j) / rows,
    (i, j) => (points[i][0] - points[rows + j][0]) ** 2 + (points[i][1] - points[rows + j][1]) ** 2,
    () => random.below(3),
    () => random.uniform(),
  ];
  const C = Matrix.build(rows, cols, costs[Math.floor(seed / 5) % 5]);
  return { a, b, C, beta: 10 ** (8 * random.uniform() - 2), random };
}

export const rowSumsOf = (T) => T.toArray().map(sum);
export const columnSumsOf = (T) => Array.from({ length: T.cols }, (_, j) => sum(T.toArray().map((row) => row[j])));

/** What the potentials of an entropic plan's report say that it is. */
export function planFromPotentials(T, C) {
  const { beta, potentials } = report(T);
  return C.map((cost, i, j) => Math.exp(beta * (potentials.f[i] + potentials.g[j] - cost)));
}
