import { throwIfInterrupted } from "../common/monitor.ts";
import { count, type Option, positive } from "../common/options.ts";
import { inflateInto, scalePlan } from "../numeric/algebra/plans.ts";
import { sinkhornPass } from "../numeric/algebra/scaling.ts";
import { routines } from "../numeric/runtime/runtime.ts";
import { type Block, withWorkspace } from "../numeric/runtime/workspace.ts";
import type { Marginals } from "./marginals.ts";

export interface SinkhornLimits {
  readonly sinkhornTolerance: number;
  readonly maxSweeps: number;
  /** Whether the tolerance is for the mean error of the column sums, and not for the largest. */
  readonly onAverage?: boolean;
  /** Whether the passes have Nesterov's momentum. They converge to the same plan, and at a high β several times sooner. */
  readonly hasMomentum?: boolean;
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
      const [rowMass, r, columnMass, c, previous, columnTotals] = [a, a, b, b, b, b].map((like) =>
        workspace.copy(Float32Array, like),
      );
      const [v, report] = [workspace.copy(Float64Array, potentials), workspace.uninitialised(Float64Array, 4)];
      const { scalePotentials, balanceColumns, extrapolateScalings, absorbScalings } = routines();
      for (let pass = 0, done = false; !done; ) {
        scalePotentials(c.length, beta, v.byteOffset, c.byteOffset);
        inflateInto(S, X, beta / unit, c);
        c.fill(1);
        let [run, lastError] = [0, Number.POSITIVE_INFINITY];
        for (let extreme = false; !done && !extreme; ) {
          throwIfInterrupted();
          sinkhornPass(S, { c, rowMass, r, columnTotals });
          // c = b ⊘ Kᵀ r
          balanceColumns(c.length, columnMass.byteOffset, columnTotals.byteOffset, c.byteOffset, report.byteOffset);
          const [worstError, summedError, least, greatest] = report;
          done =
            (limits.onAverage ? summedError / c.length : worstError) < limits.sinkhornTolerance ||
            ++pass >= limits.maxSweeps;
          extreme = greatest > LARGEST_SCALING || least < 1 / LARGEST_SCALING;
          if (done || extreme || !limits.hasMomentum) continue;
          // The momentum builds up while the error falls, and starts again from 0 once it rises.
          run = summedError < lastError ? run + 1 : 1;
          lastError = summedError;
          extrapolateScalings(c.length, c.byteOffset, previous.byteOffset, (run - 1) / (run + 2));
        }
        absorbScalings(c.length, c.byteOffset, beta, v.byteOffset);
      }
      potentials.set(v);
      return scalePlan(S, r, c, earlier);
    });
  }
}
