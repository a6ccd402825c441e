// Entry by entry on two matrices, of which either may be a single row, a single column or one number.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { Matrix } from "../matrix.ts";
import { copyFloats } from "../runtime/copy.ts";
import { parallel, split } from "../runtime/parallel.ts";
import { unfilledMatrix, withWorkspace } from "../runtime/workspace.ts";
import { Operation } from "../wasm/operations.ts";
import { rowsPerTile } from "./tiles.ts";

export type Rule = (x: number, y: number) => number | boolean;

/** Below this many entries, plain JavaScript is as quick as a SIMD routine. */
export const SIMD_ENTRIES = 512;

const strideOf = ({ rows, cols }: Matrix): number => (rows === 1 ? 0 : cols);
const stepOf = ({ cols }: Matrix): number => (cols === 1 ? 0 : 1);

function fillRow(out: Matrix, i: number, x: Matrix, y: Matrix, rule: Rule, onlyNaN: boolean): void {
  throwIfInterrupted();
  const { cols, data } = out;
  const [xStep, yStep] = [stepOf(x), stepOf(y)];
  for (let k = i * cols, p = i * strideOf(x), q = i * strideOf(y); k < (i + 1) * cols; k++, p += xStep, q += yStep)
    if (!onlyNaN || Number.isNaN(data[k])) data[k] = +rule(x.data[p], y.data[q]);
}

function bySimd(x: Matrix, y: Matrix, out: Matrix, rule: Rule, operation: Operation): void {
  const { rows, cols } = out;
  // A dear operation gains more from the threads than from the cache.
  const height = operation >= Operation.Pow ? rows : rowsPerTile(rows, cols);
  withWorkspace((workspace) => {
    const [left, right] = [x, y].map((side) =>
      side.rows === 1
        ? workspace.copy(Float64Array, side.data)
        : workspace.uninitialised(Float64Array, height * side.cols),
    );
    const second = x === y ? left : right;
    const result = x.rows > 1 && x.cols === cols ? left : workspace.uninitialised(Float64Array, height * cols);
    const unfinished = workspace.zeros(Uint8Array, rows);
    for (let from = 0; from < rows; from += height) {
      const count = Math.min(height, rows - from);
      if (x.rows > 1) copyFloats(left, x.data.subarray(from * x.cols, (from + count) * x.cols));
      if (y.rows > 1 && x !== y) copyFloats(right, y.data.subarray(from * y.cols, (from + count) * y.cols));
      parallel(
        "entrywise",
        split(count, 2 * cols),
        operation,
        left.byteOffset,
        strideOf(x),
        stepOf(x),
        second.byteOffset,
        strideOf(y),
        stepOf(y),
        cols,
        result.byteOffset,
        unfinished.byteOffset + from,
      );
      copyFloats(out.data, result.subarray(0, count * cols), from * cols);
    }
    for (let i = 0; i < rows; i++) if (unfinished[i]) fillRow(out, i, x, y, rule, true);
  });
}

/** `operation` must do what `rule` does. The shapes must fit. */
export function broadcast(x: Matrix, y: Matrix, rule: Rule, operation?: Operation): Matrix {
  const [rows, cols] = [x.rows === 1 ? y.rows : x.rows, x.cols === 1 ? y.cols : x.cols];
  if (cols === 1 && rows > 1) {
    // One long row is quicker than many of one entry.
    const [left, right] = [x, y].map(({ rows, data }) => new Matrix(1, rows, data));
    return new Matrix(rows, 1, broadcast(left, right, rule, operation).data);
  }
  const out = unfilledMatrix(rows, cols);
  if (operation !== undefined && rows * cols >= SIMD_ENTRIES) bySimd(x, y, out, rule, operation);
  else for (let i = 0; i < rows; i++) fillRow(out, i, x, y, rule, false);
  return out;
}
