// Fused operations on float32 blocks of one shape, for the matchers. `out` may be an input.

import { chunkCount, parallel, type Split, split } from "../runtime/parallel.ts";
import { routines } from "../runtime/runtime.ts";
import { type Block, type Floats, withWorkspace } from "../runtime/workspace.ts";
import { perRow } from "./reductions.ts";
import { total } from "./vectors.ts";

const address = (block: Block): number => block.data.byteOffset;

function perColumn({ rows, cols }: Block, reduce: (job: Split, shares: number) => void): Float32Array {
  return withWorkspace((workspace) => {
    const job = split(rows, cols, 32);
    const shares = workspace.floats(chunkCount(job) * cols, 32).byteOffset;
    const out = workspace.uninitialised(Float32Array, cols);
    reduce(job, shares);
    routines().addShares(32, shares, chunkCount(job), cols, out.byteOffset);
    return out.slice();
  });
}

/** The first rows of a block, as a view. */
export function topRows(block: Block, rows: number): Block {
  return { ...block, rows, data: block.data.subarray(0, rows * block.cols) };
}

/** out = exp(β X + column shifts), each row divided by its largest entry and kept above e⁻⁵⁰. */
export function inflateInto(out: Block, x: Block, beta: number, columnShifts: Floats): void {
  parallel("planGibbs", split(x.rows, 4 * x.cols), address(x), x.cols, beta, columnShifts.byteOffset, address(out));
}

/** plan = D(r) plan D(c). Returns the column sums of |plan − earlier|, or zeros if there is no `earlier`. */
export function scalePlan(plan: Block, r: Floats, c: Floats, earlier?: Block): Float32Array {
  const old = earlier ? address(earlier) : 0;
  return perColumn(plan, (job, shares) =>
    parallel("planScale", job, address(plan), plan.cols, r.byteOffset, c.byteOffset, old, shares, job.chunk),
  );
}

/** out = a·X + b·Y, with 0 for entries so small that they would soon be subnormal. */
export function blendInto(out: Block, a: number, x: Block, b: number, y: Block): void {
  parallel("planBlend", split(x.rows, x.cols), a, address(x), b, address(y), x.cols, address(out));
}

/** max |a·X − b·Y| */
export function largestGap(a: number, x: Block, b: number, y: Block): number {
  const gaps = perRow(x, (job, out) => parallel("planGaps", job, a, address(x), b, address(y), x.cols, out));
  return gaps.reduce((most, gap) => Math.max(most, gap), 0);
}

/** max |X| */
export function largestMagnitude(x: Block): number {
  return largestGap(1, x, 0, x);
}

/** ⟨X − Y, Z⟩, free of the cancellation in ⟨X, Z⟩ − ⟨Y, Z⟩. */
export function differenceProduct(x: Block, y: Block, z: Block): number {
  return total(perRow(x, (job, out) => parallel("planSlopes", job, address(x), address(y), address(z), x.cols, out)));
}

export interface Sums {
  readonly rows: Float32Array;
  readonly columns: Float32Array;
}

/** Y = max(Y + row shifts + column shifts, 0). Returns the new sums. */
export function shiftAndClip(y: Block, rowShifts: ArrayLike<number>, columnShifts: ArrayLike<number>): Sums {
  return withWorkspace((workspace) => {
    const [down, across] = [rowShifts, columnShifts].map((shifts) => workspace.copy(Float32Array, shifts));
    const columns = perColumn(y, (job, shares) =>
      parallel("planShiftAndClip", job, address(y), y.cols, down.byteOffset, across.byteOffset, shares, job.chunk),
    );
    return { rows: down.slice(), columns };
  });
}
