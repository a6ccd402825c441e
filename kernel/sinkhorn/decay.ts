// Propositions 1 and 2 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.

import { progress, withMonitor } from "../common/monitor.ts";
import { count, type Options, positive, readOptions } from "../common/options.ts";
import { largest, total } from "../numeric/algebra/vectors.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { balance } from "./balance.ts";
import { proximalLimit } from "./ipot.ts";
import { distance } from "./measures.ts";
import { STOPPING_OPTIONS } from "./options.ts";
import { planOf, report } from "./plan.ts";
import { assignmentProblem } from "./softassign.ts";
import type { Problem } from "./solver/entropicSolver.ts";

export const DECAY_OPTIONS = {
  step: positive(undefined, "Δβ, the distance between two points; if unset, they span the whole decay."),
  points: count(40, "The number of values of β, which start at 0."),
};

export interface Decay {
  /** The least c for which both bounds hold at these points. */
  readonly c: number;
  /** The rate, fitted to the later half of the errors. It is infinite if S^β does not depend on β. */
  readonly mu: number;
  /** Δβ */
  readonly step: number;
  readonly beta: number[];
  /** ‖S^β − S^∞‖, in the Frobenius norm. */
  readonly error: number[];
  /** ‖S^β − S^(β + Δβ)‖ */
  readonly change: number[];
  /** S^∞ */
  readonly limit: Matrix;
}

const EXACT = {
  tolerance: 1e-12,
  maxIterations: STOPPING_OPTIONS.maxIterations.default,
  accelerate: true,
  stable: true,
};
/** Smaller distances are mostly the solver's own error. */
export const NOISE_FLOOR = 1e-9;

/** Proposition 1: ‖S^β − S^∞‖ ≤ (c / μ) e^(−μβ) */
export function errorBound({ c, mu }: Pick<Decay, "c" | "mu">, beta: number): number {
  return c && (c / mu) * Math.exp(-mu * beta);
}

/** Proposition 2: ‖S^β − S^(β + Δβ)‖ ≤ (1 − e^(−μΔβ)) (c / μ) e^(−μβ) */
export function changeBound(fit: Pick<Decay, "c" | "mu" | "step">, beta: number): number {
  return -Math.expm1(-fit.mu * fit.step) * errorBound(fit, beta);
}

function slope(x: number[], y: number[]): number {
  const meanX = total(x) / x.length;
  return total(x.map((value, k) => (value - meanX) * y[k])) / total(x.map((value) => (value - meanX) ** 2));
}

function fitted({ step, beta, error, change }: Omit<Decay, "c" | "mu" | "limit">): Pick<Decay, "c" | "mu"> {
  const clear = [...beta.keys()].filter((k) => error[k] > NOISE_FLOOR);
  if (clear.length === 0) return { c: 0, mu: Number.POSITIVE_INFINITY };
  const tail = clear.slice(Math.max(0, Math.min(clear.length >> 1, clear.length - 2)));
  // With one point only, the change to the next gives the rate.
  const mu =
    tail.length > 1
      ? -slope(
          tail.map((k) => beta[k]),
          tail.map((k) => Math.log(error[k])),
        )
      : Math.log(error[0] / Math.max(error[0] - change[0], NOISE_FLOOR)) / step;
  const unit = { c: 1, mu, step };
  const needed = clear.map((k) =>
    Math.max(error[k] / errorBound(unit, beta[k]), change[k] / changeBound(unit, beta[k])),
  );
  return { c: needed.reduce((most, c) => Math.max(most, c)), mu };
}

/** The rate is still settling in the earlier half of the points, so a forecast counts on this share of it. */
const SAFE_RATE = 2 / 3;

/**
 * The most by which the later half of a curve exceeds the exponential that its earlier half foretells, or 0.
 * A bound with constants fitted to the points that it is tried on could not fail. This one does, if the decay is slower.
 */
export function excessOverForecast(curve: readonly number[]): number {
  const clear = curve.findLastIndex((value) => value > NOISE_FLOOR) + 1;
  const [quarter, half] = [clear >> 2, clear >> 1];
  if (quarter === half) return 0;
  const factor = Math.min(curve[half] / curve[quarter], 1) ** (SAFE_RATE / (half - quarter));
  return largest(curve.slice(half).map((value, k) => value - curve[half] * factor ** k));
}

function quietSoftassign(problem: Problem, beta: number): Matrix {
  return withMonitor({ progress: undefined }, () => planOf(problem, () => balance(problem, beta, EXACT)));
}

/** About the β at which the error meets the noise, found by bisection. */
function endOfDecay(problem: Problem, limit: Matrix): number {
  const isSettled = (beta: number): boolean => distance(quietSoftassign(problem, beta), limit) < NOISE_FLOOR;
  let [low, high] = [0, report(limit).beta];
  for (let halvings = 0; halvings < 6; halvings++) {
    const middle = (low + high) / 2;
    if (isSettled(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** How S^β nears its limit as β grows, with the constants c and μ of the two propositions. */
export function decay(X: MatrixLike, options?: Options<typeof DECAY_OPTIONS>): Decay {
  const problem = assignmentProblem("decay", X);
  const settings = readOptions("decay", DECAY_OPTIONS, options);
  const limit = withMonitor({ progress: undefined }, () => proximalLimit(problem));
  const { points, step = endOfDecay(problem, limit) / points } = settings;

  const curves = { step, beta: [] as number[], error: [] as number[], change: [] as number[] };
  for (let k = 0, current = quietSoftassign(problem, 0); k < points; k++) {
    progress({ task: "decay", fraction: k / points });
    const next = quietSoftassign(problem, (k + 1) * step);
    curves.beta.push(k * step);
    curves.error.push(distance(current, limit));
    curves.change.push(distance(current, next));
    current = next;
  }
  return { ...fitted(curves), ...curves, limit };
}
