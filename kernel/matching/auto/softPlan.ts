import { multiplyInto, transposeInto } from "../../numeric/algebra/products.ts";
import { sinkhornPass } from "../../numeric/algebra/scaling.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { parallel, split } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";

const MAX_PASSES = 10;
/** The mean error of the column sums at which passes stop. The next step carries on from there. */
const TOLERANCE = 0.03;
const SMALLEST_TOTAL = 1e-9;

export interface SoftStep {
  readonly beta: number;
  readonly alpha: number;
  /** The last row of the gain stands for this many rows; 0 if there is no such slack row. */
  readonly slack: number;
  /** One per column, in the units of the gain, so that it carries over to another β. Updated in place. */
  readonly potential: Float64Array;
}

/** plan += α (softassign(gain, β) − plan), in float32. `kernel` is scratch. Returns each row's largest entry. */
export function stepTowardsSoftassign(
  plan: Block,
  gain: Block,
  kernel: Block,
  { beta, alpha, slack, potential }: SoftStep,
): Float32Array {
  const { rows, cols } = gain;
  return withWorkspace((workspace) => {
    const [shifts, c, columnTotals] = [0, 1, 0].map((value) =>
      workspace.uninitialised(Float32Array, cols + 3).fill(value),
    );
    const [r, rowMass, peaks] = [0, 1, 0].map((value) => workspace.uninitialised(Float32Array, rows).fill(value));
    if (slack > 0) rowMass[rows - 1] = slack;
    shifts.set(potential);
    parallel(
      "inflateGains",
      split(rows, 4 * cols),
      gain.data.byteOffset,
      cols,
      shifts.byteOffset,
      beta,
      kernel.data.byteOffset,
    );
    for (let pass = 0, error = 1; pass < MAX_PASSES && error > TOLERANCE; pass++) {
      sinkhornPass(kernel, { c, rowMass, r, columnTotals });
      error = 0;
      for (let j = 0; j < cols; j++) {
        error += Math.abs(c[j] * columnTotals[j] - 1) / cols;
        c[j] = 1 / Math.max(columnTotals[j], SMALLEST_TOTAL);
      }
    }
    for (let j = 0; j < cols; j++) potential[j] += Math.log(c[j]) / beta;
    const addresses = [r.byteOffset, c.byteOffset] as const;
    parallel(
      "blendPlan",
      split(plan.rows, cols),
      plan.data.byteOffset,
      kernel.data.byteOffset,
      cols,
      ...addresses,
      alpha,
      peaks.byteOffset,
    );
    return peaks.slice(0, plan.rows);
  });
}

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
