import { multiplyInto, transposeInto } from "../../numeric/algebra/products.ts";
import { rowDots } from "../../numeric/algebra/reductions.ts";
import { parallel, split } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";

/** In place, x = sign(x) · ln(1 + strength · |x|) / ln(1 + strength): 1 stays 1, and small entries count for more. */
export function compress({ data }: Block, strength: number): void {
  parallel("compressSupport", split(data.length, 4, 16), data.byteOffset, strength);
}

/** out[i, j] = −ln(1 + ‖xᵢ − yⱼ‖²) for the rows of X and Y. */
export function closenessInto(out: Block, X: Block, Y: Block): void {
  withWorkspace((workspace) => {
    const [rowNorms, columnNorms] = [X, Y].map(
      (points) => workspace.copy(Float32Array, rowDots(points, points)).byteOffset,
    );
    const flipped = workspace.block(Y.cols, Y.rows, 32);
    transposeInto(flipped, Y);
    multiplyInto(out, X, flipped);
    parallel(
      "heavyTailedCloseness",
      split(out.rows, 4 * out.cols),
      out.data.byteOffset,
      out.cols,
      rowNorms,
      columnNorms,
    );
  });
}

/** In place, packs the chosen rows and columns, both ascending, at the start of the block's data. */
export function keepOnly({ data, cols }: Block, keptRows: Int32Array, keptCols: Int32Array): void {
  withWorkspace((workspace) => {
    const [rowList, colList] = [keptRows, keptCols].map((kept) => workspace.copy(Int32Array, kept).byteOffset);
    routines().packSubmatrix(data.byteOffset, cols, rowList, keptRows.length, colList, keptCols.length);
  });
}
