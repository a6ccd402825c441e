import { chunkCount, parallel, split } from "../runtime/parallel.ts";
import { routines } from "../runtime/runtime.ts";
import { type Block, type Floats, type SparseBlock, withWorkspace } from "../runtime/workspace.ts";

const ENTRIES_PER_SUM = 12;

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

/** out = Kᵀ r for a sparse float64 K, where r = weights ⊘ K x and is written out, or with no `r` weights ∘ K x. */
export function sparsePass(
  { rows, cols, starts, indices, values }: Required<SparseBlock>,
  weights: Floats,
  x: Floats,
  out: Floats,
  r?: Floats,
): void {
  // Each chunk clears and adds a whole row of sums, so it needs several times as many entries.
  const job = split(rows, values.length / rows, Math.ceil((ENTRIES_PER_SUM * cols * rows) / values.length));
  withWorkspace((workspace) => {
    const shares = workspace.floats(chunkCount(job) * cols, 64).byteOffset;
    const matrix = [starts.byteOffset, indices.byteOffset, values.byteOffset, cols] as const;
    parallel("sparsePass", job, ...matrix, weights.byteOffset, x.byteOffset, r?.byteOffset ?? 0, shares, job.chunk);
    routines().addShares(64, shares, chunkCount(job), cols, out.byteOffset);
  });
}
