import { chunkCount, parallel, split } from "../runtime/parallel.ts";
import { routines } from "../runtime/runtime.ts";
import { type Block, type Floats, withWorkspace } from "../runtime/workspace.ts";

/** Workspace vectors in the matrix's precision. */
export interface ScalingVectors {
  /** Read: the column scaling. */
  readonly c: Floats;
  /** Read: the wanted row sums, all 1 if absent. */
  readonly rowMass?: Floats;
  /** Written: rowMass ⊘ (K c). */
  readonly r: Floats;
  /** Written: Kᵀ r. The plan's column sums are c ∘ Kᵀ r, and the next c is the wanted sums ⊘ Kᵀ r. */
  readonly columnTotals: Floats;
}

/** Both halves of a Sinkhorn iteration in one pass over K. */
export function sinkhornPass(gibbs: Block, { c, rowMass, r, columnTotals }: ScalingVectors): void {
  const { rows, cols, precision, data } = gibbs;
  const job = split(rows, cols, 32);
  withWorkspace((workspace) => {
    const shares = workspace.floats(chunkCount(job) * cols, precision).byteOffset;
    parallel(
      "sinkhornPass",
      job,
      precision,
      data.byteOffset,
      cols,
      rowMass?.byteOffset ?? 0,
      c.byteOffset,
      r.byteOffset,
      shares,
      job.chunk,
    );
    routines().addShares(precision, shares, chunkCount(job), cols, columnTotals.byteOffset);
  });
}

/** K = D(r) K D(c), in float64. */
export function applyScalings({ rows, cols, data }: Block, r: Floats, c: Floats): void {
  parallel("applyScalings", split(rows, cols), data.byteOffset, cols, r.byteOffset, c.byteOffset);
}
