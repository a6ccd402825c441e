// Large matrices on a small grid.
import type { AnyMatrix } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";
import { pack } from "../protocol/packed.ts";
import type { MatrixView, Region, Tile } from "../protocol/views.ts";

export interface Summary {
  readonly range: MatrixView["range"];
  readonly mean: number;
  readonly rowSums: Float64Array;
  readonly columnSums: Float64Array;
}

export function storedValues(matrix: AnyMatrix): Float64Array {
  return matrix instanceof Matrix ? matrix.data : matrix.values;
}

/** The stored values of a row, with their columns where the matrix is sparse. */
function storedRow(matrix: AnyMatrix, row: number): { values: Float64Array; columns?: Int32Array } {
  if (matrix instanceof Matrix) return { values: matrix.row(row) };
  const [first, end] = [matrix.starts[row], matrix.starts[row + 1]];
  return { values: matrix.values.subarray(first, end), columns: matrix.indices.subarray(first, end) };
}

export function summarise(matrix: AnyMatrix): Summary {
  const entries = matrix.rows * matrix.cols;
  const rowSums = new Float64Array(matrix.rows);
  const columnSums = new Float64Array(matrix.cols);
  const hasUnstoredZero = storedValues(matrix).length < entries;
  let min = hasUnstoredZero ? 0 : Infinity;
  let max = hasUnstoredZero ? 0 : -Infinity;
  let leastPositive = Infinity;
  let mean = 0;
  for (let i = 0; i < matrix.rows; i++) {
    const { values, columns } = storedRow(matrix, i);
    for (let k = 0; k < values.length; k++) {
      const value = values[k];
      rowSums[i] += value;
      columnSums[columns ? columns[k] : k] += value;
      if (!Number.isFinite(value)) continue;
      mean += value / entries;
      if (value < min) min = value;
      if (value > max) max = value;
      if (value > 0 && value < leastPositive) leastPositive = value;
    }
  }
  const orZero = (value: number): number => (Number.isFinite(value) ? value : 0);
  const range = { min: orZero(min), max: orZero(max), leastPositive: orZero(leastPositive) };
  return { range, mean, rowSums, columnSums };
}

/** For each of `count` entries, which of `cells` it falls in. */
function cellOfEach(count: number, cells: number): Int32Array {
  return Int32Array.from({ length: count }, (_, entry) => Math.floor((entry * cells) / count));
}

/**
 * At most `side`² cells. Averaging would wash out a permutation's ones, so a cell keeps the entry furthest from `mean`,
 * and NaN before any other.
 */
export function tileOf(matrix: AnyMatrix, region: Region, side: number, mean: number): Tile {
  const [height, width] = [region.bottom - region.top, region.right - region.left];
  const longest = Math.max(side, Math.min(Math.floor(side ** 2 / Math.min(height, width)), 2 * side));
  const [rows, cols] = [Math.min(height, longest), Math.min(width, longest)];
  const [cellRow, cellColumn] = [cellOfEach(height, rows), cellOfEach(width, cols)];
  const kept = new Float64Array(rows * cols);
  const distances = new Float64Array(rows * cols).fill(-1);
  for (let i = region.top; i < region.bottom; i++) {
    const { values, columns } = storedRow(matrix, i);
    const rowStart = cellRow[i - region.top] * cols;
    const [first, end] = columns ? [0, values.length] : [region.left, region.right];
    for (let k = first; k < end; k++) {
      const j = (columns ? columns[k] : k) - region.left;
      if (j < 0 || j >= width) continue;
      const cell = rowStart + cellColumn[j];
      const distance = Number.isNaN(values[k]) ? Infinity : Math.abs(values[k] - mean);
      if (distance <= distances[cell]) continue;
      distances[cell] = distance;
      kept[cell] = values[k];
    }
  }
  if (rows < height || cols < width) dropLowDigits(kept);
  return { region, rows, cols, values: pack("f64", kept) };
}

/** Six digits are plenty for a colour, and compress to half. Float32 would lose the range that softassign needs. */
function dropLowDigits(values: Float64Array): void {
  const words = new Uint32Array(values.buffer);
  for (let low = 0; low < words.length; low += 2) words[low] = 0;
}
