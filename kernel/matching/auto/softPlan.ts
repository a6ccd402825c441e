import { multiplyInto, transposeInto } from "../../numeric/algebra/products.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { parallel, split } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";

/** In place, x = sign(x) · ln(1 + strength · |x|) / ln(1 + strength): 1 stays 1, and small entries count for more. */
export function compress({ data }: Block, strength: number): void {
  parallel("compressSupport", split(data.length, 4, 16), data.byteOffset, strength);
}

/** out[i, j] = −ln(1 + ‖xᵢ − yⱼ‖²) for the rows of X and Y. */
export function closenessInto(out: Block, X: Matrix, Y: Matrix): void {
  withWorkspace((workspace) => {
    const [rowNorms, columnNorms] = [X, Y].map((points) => {
      const norms = workspace.zeros(Float32Array, points.rows + 3);
      for (let k = 0; k < points.data.length; k++) norms[Math.floor(k / points.cols)] += points.data[k] ** 2;
      return norms.byteOffset;
    });
    const flipped = workspace.block(Y.cols, Y.rows, 32);
    transposeInto(flipped, workspace.load(Y, 32));
    multiplyInto(out, workspace.load(X, 32), flipped);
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
