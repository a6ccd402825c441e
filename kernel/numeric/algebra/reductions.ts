import { parallel, type Split, split } from "../runtime/parallel.ts";
import { routines } from "../runtime/runtime.ts";
import { type Block, withWorkspace } from "../runtime/workspace.ts";
import { largest, total } from "./vectors.ts";

/** Has a routine write one float64 for each row. */
export function perRow(x: Block, reduce: (rows: Split, out: number) => void): Float64Array {
  return withWorkspace((workspace) => {
    const out = workspace.uninitialised(Float64Array, x.rows);
    reduce(split(x.rows, x.cols), out.byteOffset);
    return out.slice();
  });
}

export function rowSums(x: Block): Float64Array {
  return perRow(x, (rows, out) => parallel("rowSums", rows, x.precision, x.data.byteOffset, x.cols, out));
}

export function columnSums(x: Block): Float64Array {
  return withWorkspace((workspace) => {
    const out = workspace.floats(x.cols, x.precision);
    routines().addShares(x.precision, x.data.byteOffset, x.rows, x.cols, out.byteOffset);
    return new Float64Array(out);
  });
}

export function rowMaxima(x: Block): Float64Array {
  return perRow(x, (rows, out) => parallel("rowMaxima", rows, x.precision, x.data.byteOffset, x.cols, out));
}

export function maximum(x: Block): number {
  return largest(rowMaxima(x));
}

export function rowDots(x: Block, y: Block): Float64Array {
  return perRow(x, (rows, out) =>
    parallel("rowDots", rows, x.precision, x.data.byteOffset, y.data.byteOffset, x.cols, out),
  );
}

/** ⟨X, Y⟩ */
export function innerProduct(x: Block, y: Block): number {
  return total(rowDots(x, y));
}
