// The largest singular value, by the Lanczos method on XᵀX (Golub and Van Loan, Matrix Computations, chapter 10).

import { throwIfInterrupted } from "../../common/monitor.ts";
import { Random } from "../../common/random.ts";
import { Matrix } from "../matrix.ts";
import type { SparseMatrix } from "../sparseMatrix.ts";
import { dot } from "./vectors.ts";

const TOLERANCE = 1e-15;
/** The estimate may rest for a step before it rises again. */
const STEADY_STEPS = 4;

function addMultiple(out: Float64Array, factor: number, x: Float64Array): void {
  for (let k = 0; k < x.length; k++) out[k] += factor * x[k];
}

/** XᵀX v / scale² */
function gramProduct(x: Matrix | SparseMatrix, v: Float64Array, scale: number): Float64Array {
  const out = new Float64Array(x.cols);
  if (x instanceof Matrix) {
    for (let i = 0; i < x.rows; i++) addMultiple(out, dot(x.row(i), v) / scale / scale, x.row(i));
    return out;
  }
  const product = new Float64Array(x.rows);
  x.forEachEntry((i, j, entry) => {
    product[i] += (entry / scale) * v[j];
  });
  x.forEachEntry((i, j, entry) => {
    out[j] += (entry / scale) * product[i];
  });
  return out;
}

/** Of a symmetric tridiagonal matrix whose eigenvalues are from 0 to 4: bisection on the signs of its pivots. */
function largestEigenvalue(diagonal: readonly number[], beside: readonly number[]): number {
  let [low, high] = [0, 4];
  for (let middle = 2; low < middle && middle < high; middle = (low + high) / 2) {
    let pivot = middle - diagonal[0];
    for (let k = 1; k < diagonal.length && pivot > 0; k++) pivot = middle - diagonal[k] - beside[k - 1] ** 2 / pivot;
    if (pivot > 0) high = middle;
    else low = middle;
  }
  return low;
}

/** `frobenius` is the Frobenius norm of X, which bounds the answer. */
export function spectralNorm(x: Matrix | SparseMatrix, frobenius: number): number {
  if (frobenius === 0 || !Number.isFinite(frobenius)) return frobenius;
  const scale = 2 ** Math.floor(Math.log2(frobenius));
  const random = new Random(0);
  const [diagonal, beside]: number[][] = [[], []];
  let previous: Float64Array = new Float64Array(x.cols);
  let next: Float64Array = previous.map(() => random.normal());
  let estimate = 0;
  for (let steady = 0; steady < STEADY_STEPS; ) {
    throwIfInterrupted();
    const length = Math.sqrt(dot(next, next));
    if (length <= TOLERANCE * estimate) break;
    const current = next.map((entry) => entry / length);
    if (diagonal.length > 0) beside.push(length);
    next = gramProduct(x, current, scale);
    addMultiple(next, -length, previous);
    diagonal.push(dot(next, current));
    addMultiple(next, -diagonal[diagonal.length - 1], current);
    previous = current;
    const raised = largestEigenvalue(diagonal, beside);
    steady = raised - estimate <= TOLERANCE * raised ? steady + 1 : 0;
    estimate = raised;
  }
  return scale * Math.sqrt(estimate);
}
