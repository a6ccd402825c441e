// Reflections and plane rotations, which the eigenvalue and singular value algorithms are made of. Each works along
// rows, where entries lie side by side; an orthogonal factor is therefore kept as its transpose.
import { Matrix } from "../../matrix.ts";
import { largestMagnitudeOf } from "../vectors.ts";

/** I − v vᵀ, on the coordinates from `first` on. */
export interface Reflection {
  readonly first: number;
  readonly v: Float64Array;
}

/** The reflection that leaves only the first entry of x, if x has others. It overwrites x. */
export function reflectionOf(x: Float64Array, first: number): Reflection | undefined {
  const rest = largestMagnitudeOf(x.subarray(1));
  if (rest === 0) return undefined;
  const scale = Math.max(rest, Math.abs(x[0]));
  let squares = 0;
  for (let k = 0; k < x.length; k++) {
    x[k] /= scale;
    squares += x[k] * x[k];
  }
  const length = x[0] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  x[0] += length;
  const norm = Math.sqrt(length * x[0]);
  for (let k = 0; k < x.length; k++) x[k] /= norm;
  return { first, v: x };
}

export function columnOf({ rows, cols, data }: Matrix, col: number, fromRow: number): Float64Array {
  const column = new Float64Array(rows - fromRow);
  for (let i = fromRow; i < rows; i++) column[i - fromRow] = data[i * cols + col];
  return column;
}

/** M ← H M, in the columns from `fromCol` on. */
export function reflectRows({ cols, data }: Matrix, { first, v }: Reflection, fromCol: number): void {
  const sums = new Float64Array(cols);
  // Two rows at a time halve the traffic on the sums. An odd last row is paired with itself, at a weight of 0.
  for (let i = 0; i < v.length; i += 2) {
    const upper = (first + i) * cols;
    const lower = i + 1 < v.length ? upper + cols : upper;
    const a = v[i];
    const b = i + 1 < v.length ? v[i + 1] : 0;
    for (let j = fromCol; j < cols; j++) sums[j] += a * data[upper + j] + b * data[lower + j];
  }
  for (let i = 0; i < v.length; i += 2) {
    const upper = (first + i) * cols;
    const lower = i + 1 < v.length ? upper + cols : upper;
    const a = v[i];
    const b = i + 1 < v.length ? v[i + 1] : 0;
    for (let j = fromCol; j < cols; j++) {
      const sum = sums[j];
      data[upper + j] -= a * sum;
      data[lower + j] -= b * sum;
    }
  }
}

/** M ← M H, in the rows from `fromRow` on. */
export function reflectColumns({ rows, cols, data }: Matrix, { first, v }: Reflection, fromRow: number): void {
  for (let i = fromRow; i < rows; i += 2) {
    const upper = i * cols + first;
    const lower = i + 1 < rows ? upper + cols : upper;
    let a = 0;
    let b = 0;
    for (let k = 0; k < v.length; k++) {
      a += data[upper + k] * v[k];
      b += data[lower + k] * v[k];
    }
    if (lower === upper) b = 0;
    for (let k = 0; k < v.length; k++) {
      const entry = v[k];
      data[upper + k] -= a * entry;
      data[lower + k] -= b * entry;
    }
  }
}

/** The first `rows` rows of (H₁ H₂ …)ᵀ. Taken from the last, each reflection touches only a corner. */
export function transposedProduct(reflections: readonly Reflection[], rows: number, cols: number): Matrix {
  const product = Matrix.build(rows, cols, (i, j) => (i === j ? 1 : 0));
  for (const reflection of reflections.toReversed()) reflectColumns(product, reflection, reflection.first);
  return product;
}

/** Turns rows p and q: p towards q. */
export function rotate({ cols, data }: Matrix, p: number, q: number, cos: number, sin: number): void {
  for (let k = p * cols, l = q * cols, end = k + cols; k < end; k++, l++) {
    const x = data[k];
    const y = data[l];
    data[k] = cos * x + sin * y;
    data[l] = cos * y - sin * x;
  }
}

/** The rotation that takes (x, y) to (length, 0). */
export function rotationOf(x: number, y: number): { cos: number; sin: number; length: number } {
  const length = Math.hypot(x, y);
  return length === 0 ? { cos: 1, sin: 0, length } : { cos: x / length, sin: y / length, length };
}

/** The eigenvalue of [a, b; b, c] that is nearer to c (Wilkinson's shift). */
export function nearerEigenvalue(a: number, b: number, c: number): number {
  const half = (a - c) / 2;
  return b === 0 ? c : c - b * (b / (half + (half < 0 ? -1 : 1) * Math.hypot(half, b)));
}

/** A copy whose entries are at most about 1, so that squares neither overflow nor vanish, and its exact factor. */
export function normalised(matrix: Matrix): { matrix: Matrix; scale: number } {
  const scale = 2 ** Math.min(Math.floor(Math.log2(largestMagnitudeOf(matrix.data) || 1)), 1023);
  return { matrix: matrix.map((entry) => entry / scale), scale };
}
