// The paper's loop with the user's own projection and step:  N ← (1 − α) N + α · project(∇Z(N)).
import { InputError } from "../../common/errors.ts";
import { warn, withMonitor } from "../../common/monitor.ts";
import { custom, describeValue, type Options, type Settings } from "../../common/options.ts";
import type { GraphLike } from "../../graph/fromMatrix.ts";
import { blendInto } from "../../numeric/algebra/plans.ts";
import { columnSums, rowSums } from "../../numeric/algebra/reductions.ts";
import { largest } from "../../numeric/algebra/vectors.ts";
import { asFiniteMatrix, type MatrixLike } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { Block } from "../../numeric/runtime/workspace.ts";
import { reportOf } from "../../sinkhorn/plan.ts";
import { matchWith } from "../match.ts";
import { PROBLEM_OPTIONS } from "../problem.ts";
import type { Matching } from "../result.ts";
import type { StepSize } from "./loop.ts";
import { fixedPointMethod, type Recipe, ROUNDING_OPTION, ROUNDINGS, stepOption, stoppingOptions } from "./method.ts";
import type { Relaxation } from "./relaxation.ts";

export interface IterationState {
  /** From 1. */
  readonly iteration: number;
  /** N */
  readonly plan: Matrix;
  /** The β in the report of the last projection; 0 at first, or if it had none. */
  readonly beta: number;
}

export type Projection = (gradient: Matrix, state: IterationState) => MatrixLike;
export type StepRule = (state: IterationState & { readonly gradient: Matrix; readonly projection: Matrix }) => number;

/** A projection that balances roughly, as the published ones do, is off by less. */
const OVERFULL = 1.5;

const fixedStep = stepOption("optimal");
const isFunction = (value: unknown): boolean => typeof value === "function";

const OWN_OPTIONS = {
  project: custom<Projection>(
    "(gradient: Matrix, state: { iteration: number; plan: Matrix; beta: number }) => MatrixLike",
    "a function, such as p(X) = softassign(X / max(X), 60)",
    isFunction,
    "P: from the square gradient to a doubly stochastic matrix. A second parameter gets {iteration, plan, beta}.",
  ),
  step: {
    ...custom<StepSize | StepRule>(
      'number | "optimal" | ((state: { iteration: number; plan: Matrix; beta: number; gradient: Matrix; projection: Matrix }) => number)',
      `${fixedStep.expected}, or a function`,
      (value) => isFunction(value) || fixedStep.accepts(value),
      'α: a number, "optimal", or a function of {iteration, plan, beta, gradient, projection}.',
    ),
    default: "optimal" as StepSize | StepRule,
  },
  ...stoppingOptions(0.1, 100),
  rounding: ROUNDING_OPTION,
};

export const FIXED_POINT_OPTIONS = { ...OWN_OPTIONS, ...PROBLEM_OPTIONS };

/** The user sees square matrices with a row for each node of A. The smaller graph is padded with isolated nodes. */
class SquareView {
  private readonly rowStep: number;
  private readonly columnStep: number;

  constructor(private readonly Z: Relaxation) {
    const { a, b } = Z.free.problem;
    [this.rowStep, this.columnStep] = a.nodes > b.nodes ? [1, Z.cols] : [Z.cols, 1];
  }

  /** `padding` gives each entry of the padded rows, by its column. */
  show({ data }: Block, factor: number, padding: (col: number) => number): Matrix {
    const { rowStep, columnStep } = this;
    const { rows, cols } = this.Z;
    const square = new Matrix(cols, cols);
    for (let i = 0; i < cols; i++) {
      for (let j = 0; j < cols; j++)
        square.data[i * rowStep + j * columnStep] = i < rows ? factor * data[i * cols + j] : padding(j);
    }
    return square;
  }

  /** The padded nodes share what the others leave of each column. */
  showPlan(plan: Block): Matrix {
    const { rows, cols, slack } = this.Z;
    const taken = columnSums({ ...plan, rows, data: plan.data.subarray(0, rows * cols) });
    return this.show(plan, 1, (j) => Math.max(1 - taken[j], 0) / slack);
  }

  /** The padded rows have no edges, so the loop needs nothing of them. */
  take(block: Block, square: Matrix): void {
    const { rowStep, columnStep } = this;
    const { rows, cols } = this.Z;
    block.data.fill(0, rows * cols);
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) block.data[i * cols + j] = square.data[i * rowStep + j * columnStep];
  }
}

function checkedProjection(result: unknown, gradient: Matrix, iteration: number): Matrix {
  const name = `fixedPoint: in iteration ${iteration}, the result of project`;
  const projection = asFiniteMatrix(result, name);
  if (projection.shape === gradient.shape) return projection;
  throw new InputError(`${name} must be ${gradient.shape}, as the gradient is; it is ${projection.shape}.`);
}

function recipe(Z: Relaxation, settings: Settings<typeof OWN_OPTIONS>): Recipe {
  const { project, step, tolerance, maxIterations } = settings;
  if (!project)
    throw new InputError("fixedPoint needs a projection, such as {project: p} with p(X) = softassign(X / max(X), 60).");
  const view = new SquareView(Z);
  let [iteration, beta] = [0, 0];
  let hasWarned = false;

  function warnIfNoPlan(D: Block): void {
    hasWarned = largest(rowSums(D)) > OVERFULL || D.data.some((entry) => entry < 1 - OVERFULL);
    if (hasWarned)
      warn(
        `fixedPoint: the result of project in iteration ${iteration} is far from doubly stochastic, so the step and the objective mean little.`,
      );
  }

  return {
    tolerance,
    maxIterations,
    // A step of the user's is taken here, and the loop then goes all the way to the result.
    alpha: typeof step === "function" ? 1 : step,
    project(D, gradientBlock, N) {
      const gradient = view.show(gradientBlock, Z.unit, () => 0);
      const state = { iteration: ++iteration, plan: view.showPlan(N), beta };
      // A built-in function would take the state for its options.
      const takesState = project.length >= 2;
      const result = withMonitor({ progress: undefined }, () =>
        takesState ? project(gradient, state) : (project as (gradient: Matrix) => unknown)(gradient),
      );
      const projection = checkedProjection(result, gradient, iteration);
      beta = reportOf(result)?.beta ?? 0;
      view.take(D, projection);
      if (!hasWarned) warnIfNoPlan(D);
      if (typeof step !== "function") return { beta };
      const alpha: unknown = step({ ...state, gradient, projection });
      if (typeof alpha !== "number" || !(alpha >= 0 && alpha <= 1))
        throw new InputError(
          `fixedPoint: step must give a number from 0 to 1; in iteration ${iteration} it gave ${describeValue(alpha)}.`,
        );
      blendInto(D, 1 - alpha, N, alpha, D);
      return { beta, alpha };
    },
    round: ROUNDINGS[settings.rounding],
  };
}

export const OWN_METHOD = fixedPointMethod({
  name: "fixedPoint",
  summary: "The projected fixed-point method, with a projection of your own.",
  options: OWN_OPTIONS,
  recipe,
});

/** Matches two graphs by N ← (1 − α) N + α · project(A N Ã + λK), and rounds the last N to pairs. */
export function fixedPoint(A: GraphLike, B: GraphLike, options: Options<typeof FIXED_POINT_OPTIONS>): Matching {
  return matchWith(OWN_METHOD, "fixedPoint", A, B, options);
}
