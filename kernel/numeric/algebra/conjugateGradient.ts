// Preconditioned conjugate gradients (Hestenes and Stiefel, 1952).

import { throwIfInterrupted } from "../../common/monitor.ts";
import { dot } from "./vectors.ts";

/** Writes A x to `out`. */
export type LinearMap = (x: Float64Array, out: Float64Array) => void;

/** Solves A x = y for a positive definite A, until the remainder's norm has shrunk by the factor `accuracy`. */
export function conjugateGradient(
  multiply: LinearMap,
  precondition: LinearMap,
  y: Float64Array,
  accuracy: number,
  maxIterations: number,
): { solution: Float64Array; converged: boolean } {
  const size = y.length;
  const solution = new Float64Array(size);
  const direction = new Float64Array(size);
  const product = new Float64Array(size);
  const remainder = y.slice();
  const goal = accuracy ** 2 * dot(y, y);
  let previous = 1;
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    throwIfInterrupted();
    precondition(remainder, product);
    const current = dot(remainder, product);
    for (let k = 0, kept = current / previous; k < size; k++) direction[k] = product[k] + kept * direction[k];
    previous = current;
    multiply(direction, product);
    const length = current / dot(direction, product);
    // Rounding has used up the curvature.
    if (!(length > 0 && length < Number.POSITIVE_INFINITY)) break;
    for (let k = 0; k < size; k++) {
      solution[k] += length * direction[k];
      remainder[k] -= length * product[k];
    }
    if (dot(remainder, remainder) <= goal) return { solution, converged: true };
  }
  return { solution, converged: false };
}
