// Operations whose result stays sparse.

import { throwIfInterrupted } from "../../common/monitor.ts";
import { requireMemory } from "../../common/resources.ts";
import type { AnyMatrix } from "../arguments.ts";
import { invert, UNMATCHED } from "../assignment/pairing.ts";
import type { Matrix } from "../matrix.ts";
import { SparseMatrix } from "../sparseMatrix.ts";

/** An index and a value, while they are collected and then in their final arrays. */
const BYTES_PER_ENTRY = 40;

/** `fillRow` gives each row's entries with columns ascending. Zeros are dropped. */
function buildRows(
  rows: number,
  cols: number,
  fillRow: (row: number, put: (col: number, value: number) => void) => void,
): SparseMatrix {
  const starts = new Int32Array(rows + 1);
  const indices: number[] = [];
  const values: number[] = [];
  const put = (col: number, value: number): void => {
    if (value === 0) return;
    indices.push(col);
    values.push(value);
  };
  for (let i = 0; i < rows; i++) {
    throwIfInterrupted();
    fillRow(i, put);
    starts[i + 1] = indices.length;
    requireMemory(BYTES_PER_ENTRY * indices.length, "This sparse matrix");
  }
  return new SparseMatrix(rows, cols, starts, Int32Array.from(indices), Float64Array.from(values));
}

/** `change` must take 0 to 0. */
export function mapSparse(x: SparseMatrix, change: (value: number) => number): SparseMatrix {
  return buildRows(x.rows, x.cols, (i, put) => {
    for (let k = x.starts[i]; k < x.starts[i + 1]; k++) put(x.indices[k], change(x.values[k]));
  });
}

/** Entry by entry, for two matrices of one shape. `rule` must take two zeros to 0. */
export function combineSparse(x: SparseMatrix, y: SparseMatrix, rule: (x: number, y: number) => number): SparseMatrix {
  return buildRows(x.rows, x.cols, (i, put) => {
    for (let p = x.starts[i], q = y.starts[i]; p < x.starts[i + 1] || q < y.starts[i + 1]; ) {
      const left = p < x.starts[i + 1] ? x.indices[p] : x.cols;
      const right = q < y.starts[i + 1] ? y.indices[q] : y.cols;
      put(Math.min(left, right), rule(left <= right ? x.values[p++] : 0, right <= left ? y.values[q++] : 0));
    }
  });
}

/** X Y, a row at a time (Gustavson, 1978). */
export function multiplySparse(x: SparseMatrix, y: SparseMatrix): SparseMatrix {
  const sums = new Float64Array(y.cols);
  const lastRow = new Int32Array(y.cols).fill(-1);
  const touched = new Int32Array(y.cols);
  return buildRows(x.rows, y.cols, (i, put) => {
    let touchedCount = 0;
    for (let p = x.starts[i]; p < x.starts[i + 1]; p++) {
      for (let q = y.starts[x.indices[p]]; q < y.starts[x.indices[p] + 1]; q++) {
        const col = y.indices[q];
        if (lastRow[col] !== i) {
          lastRow[col] = i;
          sums[col] = 0;
          touched[touchedCount++] = col;
        }
        sums[col] += x.values[p] * y.values[q];
      }
    }
    for (const col of touched.subarray(0, touchedCount).sort()) put(col, sums[col]);
  });
}

/** `tolerance` is relative to each entry. */
export function isSymmetric(matrix: SparseMatrix, tolerance = 0): boolean {
  const { starts, indices, values } = matrix.transpose();
  return (
    matrix.starts.every((start, row) => start === starts[row]) &&
    matrix.indices.every((col, k) => col === indices[k]) &&
    matrix.values.every((value, k) => Math.abs(value - values[k]) <= tolerance * Math.abs(value))
  );
}

/** The rows and columns `nodes` of a square matrix, in that order. `valueAt` gives an entry a new value, or with 0 none. */
export function submatrix(matrix: SparseMatrix, nodes: Int32Array, valueAt?: (slot: number) => number): SparseMatrix {
  const position = invert(nodes, matrix.rows);
  const room = nodes.reduce((sum, node) => sum + matrix.rowLength(node), 0);
  const [starts, indices, values] = [new Int32Array(nodes.length + 1), new Int32Array(room), new Float64Array(room)];
  let count = 0;
  nodes.forEach((node, row) => {
    for (let slot = matrix.starts[node]; slot < matrix.starts[node + 1]; slot++) {
      indices[count] = position[matrix.indices[slot]];
      if (indices[count] === UNMATCHED) continue;
      values[count] = valueAt ? valueAt(slot) : matrix.values[slot];
      if (!valueAt || values[count] !== 0) count++;
    }
    starts[row + 1] = count;
  });
  const part = new SparseMatrix(
    nodes.length,
    nodes.length,
    starts,
    indices.subarray(0, count),
    values.subarray(0, count),
  );
  // Transposing sorts the rows.
  return nodes.every((node, k) => k === 0 || nodes[k - 1] < node) ? part : part.transpose().transpose();
}

/** Dense is the handier form, up to 200 MB. */
export const DENSE_ENTRIES = 25e6;

export function denseIfSmall(matrix: AnyMatrix): AnyMatrix {
  return matrix instanceof SparseMatrix && matrix.rows * matrix.cols <= DENSE_ENTRIES ? matrix.toDense() : matrix;
}

/** The entries that `keeps` accepts. `place` may move them, if it keeps the order of rows and of columns. */
export function selectEntries(
  matrix: SparseMatrix,
  keeps: (row: number, col: number, value: number) => boolean,
  place?: { readonly rows: number; readonly cols: number; rowOf: ArrayLike<number>; columnOf: ArrayLike<number> },
): SparseMatrix {
  const { rows, cols } = place ?? matrix;
  const starts = new Int32Array(rows + 1);
  const [indices, values] = [new Int32Array(matrix.entryCount), new Float64Array(matrix.entryCount)];
  let count = 0;
  matrix.forEachEntry((i, j, value) => {
    if (!keeps(i, j, value)) return;
    starts[(place ? place.rowOf[i] : i) + 1]++;
    indices[count] = place ? place.columnOf[j] : j;
    values[count++] = value;
  });
  for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
  return new SparseMatrix(rows, cols, starts, indices.subarray(0, count), values.subarray(0, count));
}

/** Each entry with that of a single row or column. `rule` must keep a zero. */
export function scaleSparse(x: SparseMatrix, line: Matrix, rule: (x: number, y: number) => number): SparseMatrix {
  const values = new Float64Array(x.entryCount);
  let k = 0;
  x.forEachEntry((i, j, value) => {
    values[k++] = rule(value, line.data[line.rows === 1 ? j : i]);
  });
  return values.includes(0)
    ? selectEntries(x.withValues(values), (_i, _j, value) => value !== 0)
    : x.withValues(values);
}
