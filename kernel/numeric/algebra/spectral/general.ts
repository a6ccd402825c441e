// The eigenvalues and eigenvectors of any real square matrix, from its Schur form.
import { throwIfInterrupted } from "../../../common/monitor.ts";
import { Matrix } from "../../matrix.ts";
import { type Workspace, withWorkspace } from "../../runtime/workspace.ts";
import { multiply } from "../dense.ts";
import { dot, largestMagnitudeOf } from "../vectors.ts";
import { normalised } from "./orthogonal.ts";
import { blockSpectrum, reduceToSchur } from "./schur.ts";

export type Complex = readonly [re: number, im: number];

export interface Eigenpair {
  readonly value: Complex;
  /** The real and imaginary parts of a vector of length 1. */
  readonly vector: readonly [re: Float64Array, im: Float64Array];
}

const RESCALE_ABOVE = 1e100;

const size = ([re, im]: Complex): number => Math.abs(re) + Math.abs(im);
const minus = (x: Complex, y: Complex): Complex => [x[0] - y[0], x[1] - y[1]];
const times = (x: Complex, y: Complex): Complex => [x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]];

/** A divisor is 0 where an eigenvalue repeats. Changing it by a rounding error keeps the vector an eigenvector. */
function over(x: Complex, divisor: Complex): Complex {
  const [re, im] = size(divisor) < Number.EPSILON ? [Number.EPSILON, 0] : divisor;
  return times(x, [re / (re * re + im * im), -im / (re * re + im * im)]);
}

/** Overwrites A with D⁻¹ A D, whose rows and columns are of like size, and gives D (Parlett and Reinsch, 1969). */
function equilibrate({ rows, data }: Matrix): Float64Array {
  const factors = new Float64Array(rows).fill(1);
  for (let changed = true; changed; ) {
    throwIfInterrupted();
    changed = false;
    for (let i = 0; i < rows; i++) {
      let across = 0;
      let down = 0;
      for (let j = 0; j < rows; j++) {
        across += Math.abs(data[i * rows + j]);
        down += Math.abs(data[j * rows + i]);
      }
      const factor = 2 ** Math.round(Math.log2(across / down) / 2);
      if (!(down * factor + across / factor < 0.9 * (down + across))) continue;
      if (Math.abs(Math.log2(factors[i] * factor)) > 400) continue;
      for (let j = 0; j < rows; j++) {
        if (j === i) continue;
        data[i * rows + j] /= factor;
        data[j * rows + i] *= factor;
      }
      factors[i] *= factor;
      changed = true;
    }
  }
  return factors;
}

/** Solves two equations, each two coefficients and a right side, with the larger pivot. */
function solvePair(upper: Complex[], lower: Complex[]): [Complex, Complex] {
  const [pivot, other] = size(upper[0]) >= size(lower[0]) ? [upper, lower] : [lower, upper];
  const ratio = over(other[0], pivot[0]);
  const second = over(minus(other[2], times(ratio, pivot[2])), minus(other[1], times(ratio, pivot[1])));
  return [over(minus(pivot[2], times(pivot[1], second)), pivot[0]), second];
}

/** Completes a solution of (T − λ) x = 0 whose entries from `known` on are there. */
function substitute(T: Matrix, value: Complex, re: Float64Array, im: Float64Array, known: number): void {
  const shifted = (i: number, j: number): Complex => (i === j ? minus([T.get(i, j), 0], value) : [T.get(i, j), 0]);
  const rightSide = (i: number, from: number): Complex => {
    let x = 0;
    let y = 0;
    for (let j = from, k = i * T.cols + from; j < re.length; j++, k++) {
      x -= T.data[k] * re[j];
      y -= T.data[k] * im[j];
    }
    return [x, y];
  };
  for (let i = known - 1; i >= 0; i--) {
    const last = i;
    if (i > 0 && T.get(i, i - 1) !== 0) {
      i--;
      const [upper, lower] = [i, last].map((row) => [shifted(row, i), shifted(row, last), rightSide(row, last + 1)]);
      [[re[i], im[i]], [re[last], im[last]]] = solvePair(upper, lower);
    } else {
      [re[i], im[i]] = over(rightSide(i, i + 1), shifted(i, i));
    }
    if (size([re[i], im[i]]) + size([re[last], im[last]]) < RESCALE_ABOVE) continue;
    for (const part of [re, im]) for (let j = i; j < part.length; j++) part[j] /= RESCALE_ABOVE;
  }
}

function unitVector(re: Float64Array, im: Float64Array): Eigenpair["vector"] {
  const top = Math.max(largestMagnitudeOf(re), largestMagnitudeOf(im));
  const [x, y] = [re, im].map((part) => part.map((entry) => entry / top));
  const length = Math.sqrt(dot(x, x) + dot(y, y));
  return [x.map((entry) => entry / length), y.map((entry) => entry / length)];
}

function eigenpairsIn(workspace: Workspace, A: Matrix): Eigenpair[] {
  const { matrix: balanced, scale: outer } = normalised(workspace, A);
  const factors = equilibrate(balanced);
  const { matrix: T, scale: inner } = normalised(workspace, balanced);
  const basis = reduceToSchur(workspace, T);
  // A complex pair takes two rows: the real and the imaginary part of its first vector.
  const solutions = new Matrix(T.rows, T.rows);
  const blocks: { k: number; value: Complex }[] = [];
  for (let k = 0; k < T.rows; k++) {
    throwIfInterrupted();
    if (k + 1 === T.rows || T.get(k + 1, k) === 0) {
      blocks.push({ k, value: [T.get(k, k), 0] });
      solutions.set(k, k, 1);
      substitute(T, [T.get(k, k), 0], solutions.row(k).subarray(0, k + 1), new Float64Array(k + 1), k);
      continue;
    }
    const { half, discriminant } = blockSpectrum(T, k);
    const value: Complex = [T.get(k + 1, k + 1) + half, Math.sqrt(-discriminant)];
    const [re, im] = [k, k + 1].map((row) => solutions.row(row).subarray(0, k + 2));
    [re[k], im[k], re[k + 1]] = [half, value[1], T.get(k + 1, k)];
    substitute(T, value, re, im, k);
    blocks.push({ k: k++, value });
  }
  const vectors = multiply(solutions, basis).map((entry, _, j) => entry * factors[j]);
  return blocks.flatMap(({ k, value }): Eigenpair[] => {
    const [re, im] = value.map((part) => part * inner * outer);
    const vector = unitVector(vectors.row(k), value[1] === 0 ? new Float64Array(T.rows) : vectors.row(k + 1));
    const conjugate: Eigenpair = { value: [re, -im], vector: [vector[0], vector[1].map((entry) => -entry)] };
    return [{ value: [re, im], vector }, ...(value[1] === 0 ? [] : [conjugate])];
  });
}

export function generalEigenpairs(A: Matrix): Eigenpair[] {
  return withWorkspace((workspace) => eigenpairsIn(workspace, A));
}
