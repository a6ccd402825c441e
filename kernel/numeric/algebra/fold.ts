import type { Matrix } from "../matrix.ts";
import { copyFloats } from "../runtime/copy.ts";
import { routines } from "../runtime/runtime.ts";
import { withWorkspace } from "../runtime/workspace.ts";
import { Fold } from "../wasm/operations.ts";
import { rowsPerTile } from "./tiles.ts";

const NEUTRAL: Partial<Record<Fold, number>> = {
  [Fold.Product]: 1,
  [Fold.Largest]: Number.NEGATIVE_INFINITY,
  [Fold.Smallest]: Number.POSITIVE_INFINITY,
};

/** One number for each row, or for each column. */
export function folded({ rows, cols, data }: Matrix, fold: Fold, byRow: boolean): Float64Array {
  return withWorkspace((workspace) => {
    const height = rowsPerTile(rows, cols);
    const tile = workspace.uninitialised(Float64Array, height * cols);
    const out = workspace.uninitialised(Float64Array, byRow ? rows : cols + 1).fill(NEUTRAL[fold] ?? 0);
    for (let from = 0; from < rows; from += height) {
      const count = Math.min(height, rows - from);
      copyFloats(tile, data.subarray(from * cols, (from + count) * cols));
      routines().foldRows(fold, Number(byRow), tile.byteOffset, count, cols, out.byteOffset + (byRow ? 8 * from : 0));
    }
    return out.slice(0, byRow ? rows : cols);
  });
}
