// Entry by entry on two matrices, of which either may be a single row, a single column or one number.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { Matrix } from "../matrix.ts";
import { parallel, split } from "../runtime/parallel.ts";
import { toMatrix, withWorkspace } from "../runtime/workspace.ts";
import type { Operation } from "../wasm/operations.ts";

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

function bySimd(x: Matrix, y: Matrix, rows: number, cols: number, rule: Rule, operation: Operation): Matrix {
  return withWorkspace((workspace) => {
    const left = workspace.load(x);
    const right = x === y ? left : workspace.load(y);
    const out = [left, right].find(({ data }) => data.length === rows * cols) ?? workspace.block(rows, cols, 64);
    const unfinished = workspace.zeros(Uint8Array, rows);
    parallel(
      "entrywise",
      split(rows, 2 * cols),
      operation,
      left.data.byteOffset,
      strideOf(x),
      stepOf(x),
      right.data.byteOffset,
      strideOf(y),
      stepOf(y),
      cols,
      out.data.byteOffset,
      unfinished.byteOffset,
    );
    const result = toMatrix(out);
    for (let i = 0; i < rows; i++) if (unfinished[i]) fillRow(result, i, x, y, rule, true);
    return result;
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
  if (operation !== undefined && rows * cols >= SIMD_ENTRIES) return bySimd(x, y, rows, cols, rule, operation);
  const out = new Matrix(rows, cols);
  for (let i = 0; i < rows; i++) fillRow(out, i, x, y, rule, false);
  return out;
}
