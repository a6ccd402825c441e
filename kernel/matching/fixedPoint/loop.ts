// The projected fixed-point method (section 2.2 of the paper):  N ← (1 − α) N + α D,  D = P(∇Z(N)).
// Every matcher that relaxes its problem runs this loop, with a projection P, a step α and a schedule of its own.
import { blendInto, differenceProduct } from "../../numeric/algebra/plans.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Gradient } from "./gradient.ts";

export type StepSize = number | "optimal";

/** Where an iteration has led. */
export interface Iterate {
  /** From 1. */
  readonly iteration: number;
  readonly alpha: number;
  readonly plan: Block;
  readonly previous: Block;
  /** ∇Z at `plan`. After a step of fixed size it is computed only when asked for, so the plan may change till then. */
  gradient(): Block;
}

export interface Scheme {
  /** D = P(gradient), for the gradient at N. */
  project(D: Block, gradient: Block, N: Block): void;
  readonly alpha: StepSize;
  /** The schedule: it looks at each iterate, and says whether there is to be another. */
  carryOn(iterate: Iterate): boolean;
}

/** The α in [0, 1] that maximises a parabola with these slopes at 0 and at 1. */
export function bestStep(slopeAtStart: number, slopeAtEnd: number): number {
  if (slopeAtStart > 0 && slopeAtEnd < 0) return slopeAtStart / (slopeAtStart - slopeAtEnd);
  return slopeAtStart + slopeAtEnd >= 0 ? 1 : 0;
}

/** Takes a float32 plan from its start to where the scheme stops. */
export function fixedPoint(plan: Block, gradientInto: Gradient, scheme: Scheme): void {
  withWorkspace((workspace) => {
    const newBlock = (): Block => workspace.block(plan.rows, plan.cols, 32);
    const gradient = newBlock();
    const gradientAtD = scheme.alpha === "optimal" ? newBlock() : gradient;
    let [N, D] = [plan, newBlock()];
    let isCurrent = false;

    function gradientAtN(): Block {
      if (!isCurrent) gradientInto(gradient, N);
      isCurrent = true;
      return gradient;
    }

    /** ∇Z is affine, so the gradient at D gives both α and the next gradient, for one product. */
    function optimalStep(): number {
      gradientInto(gradientAtD, D);
      const alpha = bestStep(differenceProduct(D, N, gradient), differenceProduct(D, N, gradientAtD));
      blendInto(gradient, 1 - alpha, gradient, alpha, gradientAtD);
      return alpha;
    }

    for (let iteration = 1; ; iteration++) {
      scheme.project(D, gradientAtN(), N);
      const alpha = scheme.alpha === "optimal" ? optimalStep() : scheme.alpha;
      // The next plan takes the place of D, so that the last one is still there to compare it with.
      if (alpha < 1) blendInto(D, 1 - alpha, N, alpha, D);
      [N, D] = [D, N];
      isCurrent = scheme.alpha === "optimal";
      if (!scheme.carryOn({ iteration, alpha, plan: N, previous: D, gradient: gradientAtN })) break;
    }
    if (N !== plan) plan.data.set(N.data);
  });
}
