// Reflections and plane rotations, which the eigenvalue and singular value algorithms are made of. Each works along
// rows, where entries lie side by side; an orthogonal factor is therefore kept as its transpose.
// Every matrix that they change must lie in a workspace.
import { throwIfInterrupted } from "../../../common/monitor.ts";
import { Matrix } from "../../matrix.ts";
import { routines } from "../../runtime/runtime.ts";
import { type Workspace, withWorkspace } from "../../runtime/workspace.ts";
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

const addressOf = ({ cols, data }: Matrix, row: number, col: number): number =>
  data.byteOffset + 8 * (row * cols + col);

/** M ← H M, in the columns from `fromCol` on. */
export function reflectRows(M: Matrix, { first, v }: Reflection, fromCol: number): void {
  withWorkspace((workspace) => {
    const [vector, sums] = [workspace.copy(Float64Array, v), workspace.uninitialised(Float64Array, M.cols)];
    const corner = addressOf(M, first, fromCol);
    routines().reflectFromLeft(corner, M.cols, v.length, M.cols - fromCol, vector.byteOffset, sums.byteOffset);
  });
}

/** M ← M H, in the rows from `fromRow` on. */
export function reflectColumns(M: Matrix, { first, v }: Reflection, fromRow: number): void {
  withWorkspace((workspace) => {
    const vector = workspace.copy(Float64Array, v).byteOffset;
    routines().reflectFromRight(addressOf(M, fromRow, first), M.cols, M.rows - fromRow, v.length, vector);
  });
}

/** The first `rows` rows of (H₁ H₂ …)ᵀ. Taken from the last, each reflection touches only a corner. */
export function transposedProduct(
  workspace: Workspace,
  reflections: readonly Reflection[],
  rows: number,
  cols: number,
): Matrix {
  const product = new Matrix(rows, cols, workspace.zeros(Float64Array, rows * cols));
  for (let k = 0; k < rows; k++) product.set(k, k, 1);
  for (const reflection of reflections.toReversed()) {
    throwIfInterrupted();
    reflectColumns(product, reflection, reflection.first);
  }
  return product;
}

/** Turns rows p and q: p towards q. */
export function rotate(M: Matrix, p: number, q: number, cos: number, sin: number): void {
  routines().rotatePair(addressOf(M, p, 0), addressOf(M, q, 0), M.cols, cos, sin);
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
export function normalised(workspace: Workspace, { rows, cols, data }: Matrix): { matrix: Matrix; scale: number } {
  const scale = 2 ** Math.min(Math.floor(Math.log2(largestMagnitudeOf(data) || 1)), 1023);
  return {
    matrix: new Matrix(
      rows,
      cols,
      workspace.copy(
        Float64Array,
        data.map((entry) => entry / scale),
      ),
    ),
    scale,
  };
}
