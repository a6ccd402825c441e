import { affineInto, logInto } from "../../numeric/algebra/elementwise.ts";
import { widestRowRange } from "../../numeric/algebra/gibbs.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { centred, potentialsOn, type Start, startOn } from "../dualPotentials.ts";
import { type Marginals, WeightedPart } from "../marginals.ts";
import type { Outcome } from "../plan.ts";
import { Annealer, type Limits } from "./annealer.ts";
import { EntropicDual } from "./entropicDual.ts";
import { denseSource } from "./gibbsSource.ts";

/** Passes alone balance exp(βX) quickly while its exponents lie this close together. */
const EASY_RANGE = 30;

export function easyBetaOf(widestRange: number): number {
  return EASY_RANGE / Math.min(widestRange, Number.MAX_VALUE);
}

/** Which matrix to balance at a given β: exp(βX), exp(−βX), or the Hadamard power X^β. */
export interface Problem {
  readonly caller: string;
  readonly matrix: Matrix;
  readonly holds: "scores" | "costs" | "entries";
  readonly marginals: Marginals;
}

/** Balances one problem at one β after another. */
export class EntropicSolver {
  private readonly part: WeightedPart;
  private readonly dual: EntropicDual<Matrix>;
  private readonly hasPotentials: boolean;
  private readonly annealer: Annealer;

  constructor(workspace: Workspace, { caller, matrix, holds, marginals }: Problem, limits: Limits) {
    this.part = new WeightedPart(marginals);
    const scores = workspace.load(this.part.restrict(matrix));
    if (holds === "costs") affineInto(scores, scores, -1);
    if (holds === "entries") logInto(scores, scores);
    const easyBeta = easyBetaOf(widestRowRange(scores));
    // Given entries may be zeros, which are negligible at any β.
    const sparseFromBeta = !limits.accelerate ? Number.POSITIVE_INFINITY : holds === "entries" ? 0 : easyBeta;
    this.dual = new EntropicDual(workspace, denseSource(workspace, scores, sparseFromBeta), this.part.a, this.part.b);
    this.hasPotentials = holds !== "entries";
    this.annealer = new Annealer(caller, this.dual, easyBeta, limits);
  }

  /** With `solvedBeta`, it makes a transition from the last result, or at first from the matrix as it is. */
  solve(beta: number, solvedBeta?: number): Outcome {
    this.annealer.solve(beta, solvedBeta);
    const plan = this.part.extend(this.dual.plan(this.part.unit));
    const outcome = { plan, ...this.annealer.outcome(beta) };
    if (!this.hasPotentials || beta === 0) return outcome;
    const { logR, logC } = this.dual.logScalings();
    const f = logR.map((value) => (value + Math.log(this.part.unit)) / beta);
    const g = logC.map((value) => value / beta);
    return { ...outcome, potentials: potentialsOn(this.part, ...centred(this.part, f, g)) };
  }

  solveFrom(start: Start, beta: number): Outcome {
    this.dual.startFrom(startOn(this.part, start), start.beta ?? beta);
    return this.solve(beta, Math.min(start.beta ?? beta, beta));
  }

  /** ln r and ln c of the last result. */
  logScalings(): { logR: Float64Array; logC: Float64Array } {
    const { logR, logC } = this.dual.logScalings();
    const { part } = this;
    return part.extendLogarithms(
      logR.map((value) => value + Math.log(part.unit)),
      logC,
    );
  }
}

export function withSolver<Result>(problem: Problem, limits: Limits, work: (solver: EntropicSolver) => Result): Result {
  return withWorkspace((workspace) => work(new EntropicSolver(workspace, problem, limits)));
}
