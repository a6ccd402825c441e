// Products of blocks of one precision. `out` must not be an input.
import { parallel, split, threadCount } from "../runtime/parallel.ts";
import { type Block, type SparseBlock, type Workspace, withWorkspace } from "../runtime/workspace.ts";

// The scratch sizes follow the layouts in wasm/denseProduct.routines.ts and wasm/sparseProduct.routines.ts.
const DENSE_SCRATCH_BYTES = 128 + 256 * 32;
const PANEL_BYTES = 128;
const TILE_ROWS = 16;
const DENSE_CHUNK_ROWS = 64;

/** out = X Y */
export function multiplyInto(out: Block, x: Block, y: Block): void {
  withWorkspace((workspace) => {
    const scratch = workspace.uninitialised(Uint8Array, threadCount() * DENSE_SCRATCH_BYTES).byteOffset;
    const job = split(x.rows, x.cols * y.cols, DENSE_CHUNK_ROWS);
    parallel(
      "denseProduct",
      job,
      x.precision,
      x.data.byteOffset,
      y.data.byteOffset,
      x.cols,
      y.cols,
      out.data.byteOffset,
      scratch,
    );
  });
}

/** out = (S X)ᵀ. Twice over, first with A and then with B, it gives A X Bᵀ. */
export function sparseProductTransposedInto(out: Block, s: SparseBlock, x: Block): void {
  withWorkspace((workspace) => {
    const scratch = workspace.uninitialised(Uint8Array, threadCount() * (x.rows + TILE_ROWS) * PANEL_BYTES);
    parallel(
      "sparseProductTransposed",
      split(x.cols, s.indices.length + s.rows, 32),
      x.precision,
      s.rows,
      s.starts.byteOffset,
      s.indices.byteOffset,
      s.values?.byteOffset ?? 0,
      x.data.byteOffset,
      x.rows,
      x.cols,
      out.data.byteOffset,
      scratch.byteOffset,
    );
  });
}

export function transposeInto(out: Block, x: Block): void {
  parallel("transpose", split(x.cols, x.rows, 16), x.precision, x.data.byteOffset, x.rows, x.cols, out.data.byteOffset);
}

/** X Y, as a new block. */
export function productIn(workspace: Workspace, x: Block, y: Block): Block {
  const out = workspace.block(x.rows, y.cols, x.precision);
  multiplyInto(out, x, y);
  return out;
}

export function transposeIn(workspace: Workspace, x: Block): Block {
  const out = workspace.block(x.cols, x.rows, x.precision);
  transposeInto(out, x);
  return out;
}
