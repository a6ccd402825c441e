// What the entropic solvers need of a float64 block. Every vector lies in a workspace.
import { chunkCount, parallel, split } from "../runtime/parallel.ts";
import { routines } from "../runtime/runtime.ts";
import { type Block, withWorkspace } from "../runtime/workspace.ts";

export interface GibbsVectors {
  /** Read: added to each row of X, with no rounding error. */
  readonly potential: Float64Array;
  /** Read: added to each row of exponents. */
  readonly offset: Float64Array;
  /** Written: the logarithm of what each row was divided by. */
  readonly logPeaks: Float64Array;
}

/** out = exp(β (X + potential) + offset), each row divided by its largest entry. X may hold −∞. */
export function gibbsInto(out: Block, x: Block, beta: number, { potential, offset, logPeaks }: GibbsVectors): void {
  parallel(
    "gibbsRows",
    split(x.rows, 4 * x.cols),
    x.data.byteOffset,
    x.cols,
    beta,
    potential.byteOffset,
    offset.byteOffset,
    logPeaks.byteOffset,
    out.data.byteOffset,
  );
}

/** out = Kᵀ (weights ∘ K x), in one pass over K. */
export function gramProductInto(out: Float64Array, gibbs: Block, weights: Float64Array, x: Float64Array): void {
  const { rows, cols, data } = gibbs;
  const job = split(rows, cols, 32);
  withWorkspace((workspace) => {
    const shares = workspace.floats(chunkCount(job) * cols, 64).byteOffset;
    parallel("gramProduct", job, data.byteOffset, cols, weights.byteOffset, x.byteOffset, shares, job.chunk);
    routines().addShares(64, shares, chunkCount(job), cols, out.byteOffset);
  });
}

/** The largest difference between two finite entries of one row. */
export function widestRowRange({ rows, cols, data }: Block): number {
  return withWorkspace((workspace) => {
    const [highest, negatedLowest] = [1, -1].map((sign) => {
      const out = workspace.uninitialised(Float64Array, rows);
      parallel("finiteRowExtremes", split(rows, cols), data.byteOffset, cols, sign, out.byteOffset);
      return out;
    });
    return highest.reduce((widest, high, i) => Math.max(widest, high + negatedLowest[i]), 0);
  });
}
