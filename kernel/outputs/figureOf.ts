import { isPlainObject } from "../common/options.ts";
import { counted, formatNumber } from "../figures/numbers.ts";
import { Graph } from "../graph/graph.ts";
import { Differences } from "../matching/differences/differences.ts";
import { Grouping } from "../matching/many/grouping.ts";
import { Matching } from "../matching/result.ts";
import type { AnyMatrix } from "../numeric/arguments.ts";
import { isMatrix } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";
import { reportOf } from "../sinkhorn/plan.ts";
import { differencesFigure } from "./differencesFigure.ts";
import { attachedFigure, Figure } from "./figure.ts";
import { graphContent } from "./graphContent.ts";
import { groupingFigure } from "./groupingFigure.ts";
import { matchingContent } from "./matchingContent.ts";
import { isPlanLike, type MatrixStyle } from "./matrixContent.ts";
import { summarise } from "./tile.ts";
import { valueText } from "./valueText.ts";

const MOST_PARTS = 12;
/** A matrix this small reads well inside a line of text. */
const INLINE_ENTRIES = 4;

/** Puts a warning above the figure for each of the values that did not converge. */
export function withWarnings(figure: Figure, values: readonly unknown[]): Figure {
  const warnings = values.map(reportOf).flatMap((report) => {
    if (!report || report.converged) return [];
    return Figure.notice(`Not converged: ${report.failure}`, "warning");
  });
  if (warnings.length === 0) return figure;
  return Figure.group([...warnings, figure]);
}

/** A solver's result also says how it came about. That is left out of the text, which `eval` prints. */
export function matrixFigure(matrix: AnyMatrix, style: MatrixStyle = {}): Figure {
  const report = reportOf(matrix);
  if (!report) return Figure.matrix(matrix, style);
  const { beta, iterations, residual, note } = report;
  const facts = [
    beta !== 1 && `β = ${formatNumber(beta, 4)}`,
    counted(iterations, "iteration"),
    `residual ${formatNumber(residual, 2)}`,
  ];
  const caption = [facts.filter(Boolean).join(" · "), note].filter(Boolean).join("\n");
  const figure = new Figure({
    text: () => Figure.matrix(matrix, style).text(),
    view: (room) => Figure.matrix(matrix, { ...style, caption }).view(room),
  });
  return withWarnings(figure, [matrix]);
}

function hasDrawing(value: unknown): boolean {
  if (isMatrix(value)) return value.rows * value.cols > INLINE_ENTRIES || reportOf(value)?.converged === false;
  return value instanceof Figure || attachedFigure(value) !== undefined;
}

function isNumberTable(value: unknown): value is number[][] {
  if (!Array.isArray(value) || value.length < 2 || !(value[0]?.length > 0)) return false;
  return value.every(
    (row) => Array.isArray(row) && row.length === value[0].length && row.every((entry) => typeof entry === "number"),
  );
}

/** An object or list that holds matrices or figures draws each under its key, after the rest as text. */
function partsFigure(value: object): Figure | undefined {
  const isList = Array.isArray(value);
  if (isList && value.length > MOST_PARTS) return undefined;
  const entries = Object.entries(value);
  const drawn = entries.filter(([, part]) => hasDrawing(part));
  if (drawn.length === 0 || drawn.length > MOST_PARTS || (isList && drawn.length < entries.length)) return undefined;
  const rest = entries.filter(([, part]) => !hasDrawing(part));
  const row = Figure.group(
    figuresInRow(
      drawn.map(([, part]) => part),
      isList ? undefined : drawn.map(([key]) => key),
    ),
    { direction: "row" },
  );
  return rest.length > 0 ? Figure.group([Figure.text(valueText(Object.fromEntries(rest))), row]) : row;
}

/** Plans that stand together share one colour scale from 0; with `range`, all the matrices share that. */
export function figuresInRow(
  values: readonly unknown[],
  titles?: readonly string[],
  range?: readonly number[],
): Figure[] {
  const peaks = values.map((value) => (range || !isMatrix(value) ? undefined : planPeak(value)));
  const ofPlans = peaks.filter((peak) => peak !== undefined);
  const shared = ofPlans.length > 1 ? [0, Math.max(...ofPlans)] : undefined;
  return values.map((value, k) => titledFigure(value, titles?.[k], peaks[k] === undefined ? range : shared));
}

/** The largest entry of a plan; `undefined` for any other matrix. */
function planPeak(matrix: AnyMatrix): number | undefined {
  const summary = summarise(matrix);
  return isPlanLike(matrix, summary) ? summary.range.max : undefined;
}

function titledFigure(value: unknown, title?: string, range?: readonly number[]): Figure {
  if (isMatrix(value) && !attachedFigure(value)) return matrixFigure(value, { title, range });
  return title === undefined ? figureOf(value) : Figure.group([figureOf(value)], { title });
}

/** How any value is shown. */
export function figureOf(value: unknown): Figure {
  if (value instanceof Figure) return value;
  const draw = attachedFigure(value);
  if (draw) return draw();
  if (isMatrix(value)) return matrixFigure(value);
  if (value instanceof Graph) return new Figure(graphContent(value));
  if (value instanceof Matching) return new Figure(matchingContent(value));
  if (value instanceof Differences) return differencesFigure(value);
  if (value instanceof Grouping) return groupingFigure(value);
  if (typeof value === "number") return Figure.text(formatNumber(value, 14));
  if (typeof value === "string") return Figure.text(value);
  if (isNumberTable(value)) return Figure.matrix(Matrix.fromRows(value));
  const parts = (Array.isArray(value) || isPlainObject(value)) && partsFigure(value);
  if (parts) return parts;
  if (Array.isArray(value) && value.length > 0 && value.every(isPlainObject)) return Figure.records(value);
  return Figure.text(valueText(value));
}
