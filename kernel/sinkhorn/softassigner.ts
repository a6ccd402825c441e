import { throwIfInterrupted } from "../common/monitor.ts";
import { count, type Option, positive } from "../common/options.ts";
import { inflateInto, scalePlan } from "../numeric/algebra/plans.ts";
import { sinkhornPass } from "../numeric/algebra/scaling.ts";
import { type Block, withWorkspace } from "../numeric/runtime/workspace.ts";
import type { Marginals } from "./marginals.ts";

export interface SinkhornLimits {
  readonly sinkhornTolerance: number;
  readonly maxSweeps: number;
  /** Whether the tolerance is for the mean error of the column sums, and not for the largest. */
  readonly onAverage?: boolean;
}

export function sinkhornOptions(
  tolerance: number,
  passes: number,
): Record<"sinkhornTolerance" | "maxSweeps", Option<number>> {
  return {
    sinkhornTolerance: positive(tolerance, "Each Sinkhorn run stops once every column sum is this close to 1."),
    maxSweeps: count(passes, "The most passes in each Sinkhorn run."),
  };
}

/** The paper squares a plan with slack rows of no gain. They are all alike, so one last row stands for them all. */
export function marginalsWithSlack(rows: number, cols: number): Marginals {
  const a = new Float64Array(Math.min(rows + 1, cols)).fill(1).fill(cols - rows, rows);
  return { a, b: new Float64Array(cols).fill(1) };
}

/** A scaling beyond this factor moves into the potentials, well before float32 would overflow or underflow. */
const LARGEST_SCALING = 1e5;

/**
 * The matchers' softassign, S = P(exp(β X)), in float32, for a series of nearby β and X.
 *
 * It keeps S as exp(β (X + u ⊕ v)). The Hadamard power of Algorithm 2 then only changes β in that formula, so a call
 * with the same X and a new β is the softassign transition; and an entry that has underflowed is not lost for good,
 * as it would be under repeated powers. For a new X, the old v is a good start (Lemma 1 allows any).
 */
export class Softassigner {
  /** The potentials are v. Each pass finds u anew. */
  constructor(
    private readonly marginals: Marginals,
    private readonly limits: SinkhornLimits,
    readonly potentials: Float64Array = new Float64Array(marginals.b.length),
  ) {}

  /** S = softassign(X / unit, β). Returns the column sums of |S − earlier|. */
  softassignInto(
    S: Block,
    X: Block,
    beta: number,
    { unit = 1, earlier }: { unit?: number; earlier?: Block } = {},
  ): Float32Array {
    const { potentials, marginals, limits } = this;
    const { a, b } = marginals;
    return withWorkspace((workspace) => {
      const [rowMass, r, c, columnTotals] = [a, a, b, b].map((like) => workspace.copy(Float32Array, like));
      for (let pass = 0, done = false; !done; ) {
        for (let j = 0; j < c.length; j++) c[j] = beta * potentials[j];
        inflateInto(S, X, beta / unit, c);
        c.fill(1);
        for (let extreme = false; !done && !extreme; ) {
          throwIfInterrupted();
          sinkhornPass(S, { c, rowMass, r, columnTotals });
          const error = this.balanceColumns(c, columnTotals);
          done = error < limits.sinkhornTolerance || ++pass >= limits.maxSweeps;
          extreme = isExtreme(c);
        }
        for (let j = 0; j < c.length; j++) potentials[j] += Math.log(c[j]) / beta;
      }
      return scalePlan(S, r, c, earlier);
    });
  }

  /** c = b ⊘ Kᵀ r. Returns how far off the column sums were. */
  private balanceColumns(c: Float32Array, columnTotals: Float32Array): number {
    const { b } = this.marginals;
    let worst = 0;
    let sum = 0;
    for (let j = 0; j < c.length; j++) {
      const error = Math.abs(c[j] * columnTotals[j] - b[j]);
      worst = Math.max(worst, error);
      sum += error;
      c[j] = b[j] / columnTotals[j];
    }
    return this.limits.onAverage ? sum / c.length : worst;
  }
}

function isExtreme(scalings: Float32Array): boolean {
  for (let j = 0; j < scalings.length; j++)
    if (scalings[j] > LARGEST_SCALING || scalings[j] < 1 / LARGEST_SCALING) return true;
  return false;
}
