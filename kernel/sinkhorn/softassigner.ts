import { throwIfInterrupted } from "../common/monitor.ts";
import { count, type Option, positive } from "../common/options.ts";
import { replacePlan, shiftedKernelInto } from "../numeric/algebra/plans.ts";
import { sinkhornPass } from "../numeric/algebra/scaling.ts";
import type { Block, Workspace } from "../numeric/runtime/workspace.ts";

export interface SinkhornLimits {
  readonly sinkhornTolerance: number;
  readonly maxSweeps: number;
}

export function sinkhornOptions(tolerance: number, maxSweeps: number): Record<keyof SinkhornLimits, Option<number>> {
  return {
    sinkhornTolerance: positive(tolerance, "Each Sinkhorn run stops once every column sum is this close to 1."),
    maxSweeps: count(maxSweeps, "The most passes in each Sinkhorn run."),
  };
}

/** A scaling beyond this factor moves into the potentials, well before float32 would overflow or underflow. */
const LARGEST_SCALING = 1e5;

/**
 * Softassign, S = P_sk(exp(β X)), for a series of nearby β and X.
 *
 * It keeps S as exp(β (X + u ⊕ v)). The Hadamard power of Algorithm 2 then only changes β in that formula, so a call
 * with the same X and a new β is the softassign transition; and an entry that has underflowed is not lost for good,
 * as it would be under repeated powers. For a new X, the old v is a good start (Lemma 1 allows any).
 */
export class Softassigner {
  /** v. Each pass finds u anew. */
  private readonly potentials: Float64Array;
  private readonly gibbs: Block;
  private readonly vectors: Record<"r" | "c" | "rowMass" | "columnTotals", Float32Array>;

  constructor(
    Z: { rows: number; cols: number; slack: number; workspace: Workspace; newPlan(): Block },
    private readonly limits: SinkhornLimits,
  ) {
    this.potentials = new Float64Array(Z.cols);
    this.gibbs = Z.newPlan();
    const { rows, cols } = this.gibbs;
    const ones = (length: number): Float32Array => Z.workspace.uninitialised(Float32Array, length).fill(1);
    this.vectors = {
      r: ones(rows),
      c: ones(cols),
      rowMass: ones(rows).fill(Z.slack, Z.rows),
      columnTotals: ones(cols),
    };
  }

  /** Overwrites S with the softassign of X / `scale`. Returns the column sums of |new S − old S|. */
  softassignInto(S: Block, X: Block, scale: number, beta: number): Float32Array {
    const { gibbs, vectors, limits } = this;
    this.inflate(X, scale, beta);
    for (let pass = 1; ; pass++) {
      throwIfInterrupted();
      sinkhornPass(gibbs, vectors);
      const { error, extreme } = this.balanceColumns();
      if (error < limits.sinkhornTolerance || pass >= limits.maxSweeps) break;
      if (!extreme) continue;
      this.absorbScalings(beta);
      this.inflate(X, scale, beta);
    }
    this.absorbScalings(beta);
    return replacePlan(S, gibbs, vectors.r, vectors.c);
  }

  private inflate(X: Block, scale: number, beta: number): void {
    const { c } = this.vectors;
    for (let j = 0; j < c.length; j++) c[j] = beta * this.potentials[j];
    shiftedKernelInto(this.gibbs, X, beta / scale, c);
    c.fill(1);
  }

  /** c = 1 ⊘ Kᵀ r */
  private balanceColumns(): { error: number; extreme: boolean } {
    const { c, columnTotals } = this.vectors;
    let error = 0;
    let extreme = false;
    for (let j = 0; j < c.length; j++) {
      error = Math.max(error, Math.abs(c[j] * columnTotals[j] - 1));
      c[j] = 1 / columnTotals[j];
      extreme ||= c[j] > LARGEST_SCALING || c[j] < 1 / LARGEST_SCALING;
    }
    return { error, extreme };
  }

  private absorbScalings(beta: number): void {
    const { c } = this.vectors;
    for (let j = 0; j < c.length; j++) this.potentials[j] += Math.log(c[j]) / beta;
  }
}
