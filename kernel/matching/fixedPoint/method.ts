// The projected fixed-point method (section 2.2 of the paper):  N ← (1 − α) N + α D,  D = P(∇Z(N)).
// ASM, DSPFP, GA, AIPFP, SCG and FAQ are this loop, each with its own projection P and step α.
import { type HistoryEntry, progress, warn } from "../../common/monitor.ts";
import { choice, count, type Option, type OptionTable, positive, type Settings } from "../../common/options.ts";
import { blendInto, differenceProduct, largestGap, topRows } from "../../numeric/algebra/plans.ts";
import { maximum, rowSums } from "../../numeric/algebra/reductions.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { greedyAssignment } from "../../numeric/assignment/greedy.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Method, Solution } from "../method.ts";
import { FreeProblem } from "./freeProblem.ts";
import { checked } from "./gradient.ts";
import { Relaxation } from "./relaxation.ts";

export type StepSize = number | "optimal";

/** What a projection tells the loop. */
export interface Projected {
  readonly beta?: number;
  /** Overrules the stopping rule, for a projection that follows a schedule or has failed. */
  readonly converged?: boolean;
}

/** What sets one method apart. */
export interface Scheme {
  /** D = P(gradient) */
  project(D: Block, gradient: Block): Projected;
  readonly alpha: StepSize;
  readonly tolerance: number;
  readonly maxIterations: number;
  /** How far the plan moved; `largestMove` by default. */
  distance?(plan: Block, previous: Block): number;
  /** Changes the plan after a step of fixed size. */
  adjust?(plan: Block): void;
  /** From the last plan to a column for each row. */
  round(plan: Block): Int32Array;
}

export const ROUNDINGS = { hungarian: bestAssignment, greedy: greedyAssignment };

export const ROUNDING_OPTION = choice(["hungarian", "greedy"], "hungarian", "How the last plan becomes pairs.");

export function stepOption(fallback: StepSize): Option<StepSize> {
  return {
    summary: 'The step size α, or "optimal" for the best one at each iteration.',
    type: 'number | "optimal"',
    expected: 'a number above 0 and at most 1, or "optimal"',
    default: fallback,
    accepts: (value) => value === "optimal" || (typeof value === "number" && value > 0 && value <= 1),
  };
}

/** The options of the default stopping rule. */
export function stoppingOptions(
  tolerance: number,
  maxIterations: number,
): Record<"tolerance" | "maxIterations", Option<number>> {
  return {
    tolerance: positive(tolerance, "Stop once no entry of the plan, divided by its largest, moves this much."),
    maxIterations: count(maxIterations, "The most iterations."),
  };
}

function largestMove(plan: Block, previous: Block): number {
  return largestGap(1 / (maximum(plan) || 1), plan, 1 / (maximum(previous) || 1), previous);
}

/** The α in [0, 1] that maximises a parabola with these slopes at 0 and at 1. */
export function bestStep(slopeAtStart: number, slopeAtEnd: number): number {
  if (slopeAtStart > 0 && slopeAtEnd < 0) return slopeAtStart / (slopeAtStart - slopeAtEnd);
  return slopeAtStart + slopeAtEnd >= 0 ? 1 : 0;
}

/** The uniform plan is a fixed point on regular graphs, and nearly one on dense graphs while β is low. */
function warnIfUniform(name: string, plan: Block, columns: Int32Array): void {
  const chosen = columns.reduce((sum, column, row) => sum + plan.data[row * plan.cols + column], 0);
  if (chosen / total(rowSums(plan)) >= Math.min(5 / plan.cols, 0.1)) return;
  warn(
    `${name} settled on a nearly uniform plan, so its pairs say little: the graphs are symmetric, or β stayed too low. Try the method "auto", or some seeds.`,
  );
}

function iterate(name: string, Z: Relaxation, scheme: Scheme): Solution {
  const { distance = largestMove, tolerance, maxIterations } = scheme;
  const [N, D, gradient] = [Z.firstPlan(), Z.newPlan(), Z.newPlan()];
  const withoutSlack = (plan: Block): Block => topRows(plan, Z.rows);

  /** ∇Z is affine, so the gradient at D gives both α and the next gradient, for one product. */
  function takeOptimalStep(): number {
    return withWorkspace((scratch) => {
      const gradientAtD = scratch.block(D.rows, D.cols, 32);
      Z.gradientInto(gradientAtD, D);
      const alpha = bestStep(differenceProduct(D, N, gradient), differenceProduct(D, N, gradientAtD));
      blendInto(D, 1 - alpha, N, alpha, D);
      blendInto(gradient, 1 - alpha, gradient, alpha, gradientAtD);
      return alpha;
    });
  }

  function takeStep(alpha: number): number {
    blendInto(D, 1 - alpha, N, alpha, D);
    scheme.adjust?.(withoutSlack(D));
    Z.gradientInto(gradient, D);
    return alpha;
  }

  const history: HistoryEntry[] = [];
  let converged = false;
  Z.gradientInto(gradient, N);
  for (let iteration = 1; iteration <= maxIterations && !converged; iteration++) {
    const { beta, converged: verdict } = scheme.project(D, gradient);
    // Either step leaves (1 − α) N + α D in D, so that it can be compared with N.
    const alpha = scheme.alpha === "optimal" ? takeOptimalStep() : takeStep(scheme.alpha);
    const residual = distance(withoutSlack(D), withoutSlack(N));
    N.data.set(D.data);
    converged = verdict ?? residual < tolerance;
    history.push({ iteration, residual, objective: checked(Z.objective(N, gradient)), alpha, ...(beta && { beta }) });
    progress({ task: name, history });
  }
  const plan = withoutSlack(N);
  const columns = scheme.round(plan);
  if (converged) warnIfUniform(name, plan, columns);
  return { pairing: Z.free.pairingOf(columns), soft: Z.free.softOf(plan), history, converged };
}

export interface FixedPointMethod<Table extends OptionTable>
  extends Pick<Method<Table>, "name" | "summary" | "options"> {
  scheme(Z: Relaxation, settings: Settings<Table>): Scheme;
}

/** N, D, the gradient at each, and one for the projection. */
const PLANS = 5;

export function fixedPointMethod<Table extends OptionTable>(method: FixedPointMethod<Table>): Method<Table> {
  const { scheme, ...description } = method;
  return {
    ...description,
    uses: ["direction", "weights", "similarity", "seeds", "start"],
    memory: (problem) => Relaxation.bytes(problem, PLANS),
    solve(problem, settings) {
      const free = new FreeProblem(problem);
      if (free.rows === 0) return { pairing: free.pairingOf(new Int32Array()), history: [], converged: true };
      return withWorkspace((workspace) => {
        const Z = new Relaxation(workspace, free);
        return iterate(method.name, Z, scheme(Z, settings));
      });
    },
  };
}
