// The functions whose result is a plain object or list, with the figure that shows it attached.
import { compareMethods as plainComparison } from "../matching/compareMethods.ts";
import { check as plainCheck } from "../sinkhorn/check.ts";
import { decay as plainDecay } from "../sinkhorn/decay.ts";
import { forall as plainForall } from "../sinkhorn/forall.ts";
import { laws as plainLaws } from "../sinkhorn/laws.ts";
import { report as plainReport, type Report } from "../sinkhorn/plan.ts";
import { Figure, presentAs } from "./figure.ts";
import { checkFigure, decayFigure, forallFigure, lawsFigure } from "./lawFigures.ts";
import { methodsFigure } from "./methodsFigure.ts";

function drawn<Args extends unknown[], Result extends object>(
  compute: (...args: Args) => Result,
  draw: (result: Result) => Figure,
): (...args: Args) => Result {
  return (...args) => {
    const result = compute(...args);
    return presentAs(result, () => draw(result));
  };
}

function reportFigure({ history, note, failure, potentials, ...figures }: Report): Figure {
  return Figure.group([
    Figure.records([figures]),
    ...(failure ? [Figure.notice(`It did not converge: ${failure}`, "warning")] : []),
    ...(note ? [Figure.notice(note)] : []),
    Figure.convergence([{ name: "solver", history }]),
  ]);
}

export const check: typeof plainCheck = drawn(plainCheck, checkFigure);
export const forall: typeof plainForall = drawn(plainForall, forallFigure);
export const laws: typeof plainLaws = drawn(plainLaws, lawsFigure);
export const decay: typeof plainDecay = drawn(plainDecay, decayFigure);
export const report: typeof plainReport = drawn(plainReport, reportFigure);
export const compareMethods: typeof plainComparison = drawn(plainComparison, methodsFigure);
