import type { GibbsMatrix } from "./gibbsMatrix.ts";

/** The weights W = D(r) K D(c) that tie rows to columns. The dual's Hessian is D(columnSums) − Wᵀ D(rowSums)⁻¹ W. */
export interface Curvature {
  readonly gibbs: GibbsMatrix;
  readonly r: Float64Array;
  readonly c: Float64Array;
  readonly rowSums: Float64Array;
  readonly columnSums: Float64Array;
  /** Where sums may give way: what `rowSums` and `columnSums` hold beyond the weights. */
  readonly give?: { readonly rows: Float64Array; readonly columns: Float64Array };
}

/**
 * A plan whose rows always have their sums, as a function of one potential for each column.
 * Balancing it minimises a convex function of the potentials, whose gradient is `columnSums − wanted`.
 */
export interface Dual {
  /** The wanted column sums; the largest is about 1. */
  readonly wanted: Float64Array;
  readonly columnSums: Float64Array;
  /** Forgets the potentials. */
  reset(): void;
  /** The transition to another β: the potentials are kept, as a share of β, and then moved by `step`. */
  setBeta(beta: number, step?: Float64Array): void;
  /** Adds `length · step` to the potentials. */
  move(step: Float64Array, length: number): void;
  /** The step that would give each column its sum if the rows stood still. */
  columnStep(): Float64Array;
  curvature(): Curvature;
}

export function residualOf({ wanted, columnSums }: Dual): number {
  let largest = 0;
  for (let j = 0; j < wanted.length; j++) largest = Math.max(largest, Math.abs(columnSums[j] - wanted[j]));
  return largest;
}
