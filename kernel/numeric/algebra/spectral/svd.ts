// The singular value decomposition of Golub and Kahan (Golub and Van Loan, Matrix Computations, section 8.6).
import { throwIfInterrupted } from "../../../common/monitor.ts";
import { Matrix } from "../../matrix.ts";
import { type Workspace, withWorkspace } from "../../runtime/workspace.ts";
import { transpose } from "../dense.ts";
import { blockStart, stepCounter } from "./iterations.ts";
import {
  columnOf,
  nearerEigenvalue,
  normalised,
  type Reflection,
  reflectColumns,
  reflectionOf,
  reflectRows,
  rotate,
  rotationOf,
  transposedProduct,
} from "./orthogonal.ts";

/** X = U D(values) Vᵀ, with as many values as X has rows or columns, whichever is fewer; the largest first. */
export interface SingularValues {
  readonly U: Matrix;
  readonly values: number[];
  readonly V: Matrix;
}

/** X = leftᵀ B right, where B has the diagonal d, and e above it. */
interface Bidiagonal {
  readonly d: Float64Array;
  readonly e: Float64Array;
  readonly left: Matrix;
  readonly right: Matrix;
}

function bidiagonalised(workspace: Workspace, B: Matrix): Bidiagonal {
  const { rows, cols } = B;
  const [ofRows, ofColumns]: Reflection[][] = [[], []];
  for (let k = 0; k < cols; k++) {
    throwIfInterrupted();
    const down = reflectionOf(columnOf(B, k, k), k);
    if (down) reflectRows(B, down, k);
    const across = reflectionOf(B.row(k).slice(k + 1), k + 1);
    if (across) reflectColumns(B, across, k);
    if (down) ofRows.push(down);
    if (across) ofColumns.push(across);
  }
  const d = Float64Array.from({ length: cols }, (_, k) => B.get(k, k));
  const e = d.map((_, k) => (k + 1 < cols ? B.get(k, k + 1) : 0));
  return {
    d,
    e,
    left: transposedProduct(workspace, ofRows, cols, rows),
    right: transposedProduct(workspace, ofColumns, cols, cols),
  };
}

/** One shifted QR step on BᵀB, made on B itself. */
function chase({ d, e, left, right }: Bidiagonal, first: number, last: number): void {
  const above = last - 1 > first ? e[last - 2] : 0;
  const shift = nearerEigenvalue(
    d[last - 1] ** 2 + above ** 2,
    d[last - 1] * e[last - 1],
    d[last] ** 2 + e[last - 1] ** 2,
  );
  let x = d[first] ** 2 - shift;
  let bulge = d[first] * e[first];
  for (let k = first; k < last; k++) {
    const across = rotationOf(x, bulge);
    if (k > first) e[k - 1] = across.length;
    const beside = across.cos * e[k] - across.sin * d[k];
    const next = across.cos * d[k + 1];
    const down = rotationOf(across.cos * d[k] + across.sin * e[k], across.sin * d[k + 1]);
    d[k] = down.length;
    x = e[k] = down.cos * beside + down.sin * next;
    d[k + 1] = down.cos * next - down.sin * beside;
    bulge = down.sin * e[k + 1];
    if (k + 1 < last) e[k + 1] *= down.cos;
    rotate(right, k, k + 1, across.cos, across.sin);
    rotate(left, k, k + 1, down.cos, down.sin);
  }
}

/** A zero on the diagonal stalls the QR steps. Rotations clear its row, or the last one's column, and the block splits. */
function splitAtZero({ d, e, left, right }: Bidiagonal, zero: number, first: number, last: number): void {
  const isLast = zero === last;
  const slot = isLast ? last - 1 : zero;
  let stray = e[slot];
  d[zero] = e[slot] = 0;
  for (let k = isLast ? last - 1 : zero + 1; k >= first && k <= last; k += isLast ? -1 : 1) {
    const { cos, sin, length } = rotationOf(d[k], stray);
    d[k] = length;
    rotate(isLast ? right : left, k, zero, cos, sin);
    const next = isLast ? k - 1 : k;
    if (next < first || next >= last) break;
    stray = -sin * e[next];
    e[next] *= cos;
  }
}

function ofTallMatrix(workspace: Workspace, X: Matrix): SingularValues {
  const { matrix, scale } = normalised(workspace, X);
  const B = bidiagonalised(workspace, matrix);
  const { d, e, left, right } = B;
  const countStep = stepCounter("svd", X.cols);
  for (let last = X.cols - 1; last > 0; ) {
    const first = blockStart(d, e, last);
    const zero = d.findIndex((value, k) => k >= first && k <= last && Math.abs(value) <= Number.EPSILON / 2);
    countStep();
    if (first === last) last--;
    else if (zero >= 0) splitAtZero(B, zero, first, last);
    else chase(B, first, last);
  }
  const order = Array.from(d.keys()).sort((p, q) => Math.abs(d[q]) - Math.abs(d[p]));
  return {
    U: Matrix.build(X.rows, X.cols, (i, k) => (d[order[k]] < 0 ? -1 : 1) * left.get(order[k], i)),
    values: order.map((k) => Math.abs(d[k]) * scale),
    V: Matrix.build(X.cols, X.cols, (j, k) => right.get(order[k], j)),
  };
}

export function singularValues(X: Matrix): SingularValues {
  if (X.rows >= X.cols) return withWorkspace((workspace) => ofTallMatrix(workspace, X));
  const { U, values, V } = singularValues(transpose(X));
  return { U: V, values, V: U };
}
