// What ASM, DSPFP, GA, AIPFP, SCG and FAQ share around the loop: the start, the stopping rule and the rounding.

import { type HistoryEntry, progress, warn } from "../../common/monitor.ts";
import { choice, count, type Option, type OptionTable, positive, type Settings } from "../../common/options.ts";
import { largestGap, topRows } from "../../numeric/algebra/plans.ts";
import { maximum, rowSums } from "../../numeric/algebra/reductions.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { greedyAssignment } from "../../numeric/assignment/greedy.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Method, Solution } from "../method.ts";
import { FreeProblem } from "./freeProblem.ts";
import { checked } from "./gradient.ts";
import { fixedPoint, type StepSize } from "./loop.ts";
import { Relaxation } from "./relaxation.ts";

/** What a projection tells the loop. */
export interface Projected {
  readonly beta?: number;
  /** The step, if the projection has taken it already. */
  readonly alpha?: number;
  /** Overrules the stopping rule, for a projection that follows a schedule or has failed. */
  readonly converged?: boolean;
}

/** What sets one method apart. */
export interface Recipe {
  /** D = P(gradient), for the gradient at N. */
  project(D: Block, gradient: Block, N: Block): Projected;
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

/** The uniform plan is a fixed point on regular graphs, and nearly one on dense graphs while β is low. */
function warnIfUniform(name: string, plan: Block, columns: Int32Array): void {
  const chosen = columns.reduce((sum, column, row) => sum + plan.data[row * plan.cols + column], 0);
  if (chosen / total(rowSums(plan)) >= Math.min(5 / plan.cols, 0.1)) return;
  warn(
    `${name} settled on a nearly uniform plan, so its pairs say little: the graphs are symmetric, or β stayed too low. Try the method "auto", or some seeds.`,
  );
}

function iterate(name: string, Z: Relaxation, recipe: Recipe): Solution {
  const { distance = largestMove, tolerance, maxIterations } = recipe;
  const withoutSlack = (plan: Block): Block => topRows(plan, Z.rows);
  const history: HistoryEntry[] = [];
  const N = Z.firstPlan();
  let projected: Projected = {};
  let converged = false;
  fixedPoint(N, Z.gradientInto, {
    project(...blocks) {
      projected = recipe.project(...blocks);
    },
    alpha: recipe.alpha,
    carryOn({ iteration, alpha, plan, previous, gradient }) {
      recipe.adjust?.(withoutSlack(plan));
      const { beta } = projected;
      const residual = distance(withoutSlack(plan), withoutSlack(previous));
      converged = projected.converged ?? residual < tolerance;
      history.push({
        iteration,
        residual,
        objective: checked(Z.objective(plan, gradient())),
        alpha: projected.alpha ?? alpha,
        ...(beta && { beta }),
      });
      progress({ task: name, history });
      return !converged && iteration < maxIterations;
    },
  });
  const plan = withoutSlack(N);
  const columns = recipe.round(plan);
  if (converged) warnIfUniform(name, plan, columns);
  return { pairing: Z.free.pairingOf(columns), soft: Z.free.softOf(plan), history, converged };
}

export interface FixedPointMethod<Table extends OptionTable>
  extends Pick<Method<Table>, "name" | "summary" | "options"> {
  recipe(Z: Relaxation, settings: Settings<Table>): Recipe;
}

/** N, D, the gradient at each, and one for the projection. */
const PLANS = 5;

export function fixedPointMethod<Table extends OptionTable>(method: FixedPointMethod<Table>): Method<Table> {
  const { recipe, ...description } = method;
  return {
    ...description,
    uses: ["direction", "weights", "similarity", "seeds", "start"],
    memory: (problem) => Relaxation.bytes(problem, PLANS),
    solve(problem, settings) {
      const free = new FreeProblem(problem);
      if (free.rows === 0) return { pairing: free.pairingOf(new Int32Array()), history: [], converged: true };
      return withWorkspace((workspace) => {
        const Z = new Relaxation(workspace, free);
        return iterate(method.name, Z, recipe(Z, settings));
      });
    },
  };
}
