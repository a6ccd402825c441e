import { InputError } from "../../common/errors.ts";
import { custom, type Options, readOptions } from "../../common/options.ts";
import { asFiniteMatrix, asVector, type MatrixLike, type VectorLike } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { softassign } from "../../sinkhorn/softassign.ts";
import { barsContent } from "../barsContent.ts";
import { Figure } from "../figure.ts";
import { withWarnings } from "../figureOf.ts";
import { betaName, nameList, namesFor, splitOptions, TITLE } from "./arguments.ts";

export const BARS_OPTIONS = {
  title: TITLE,
  beta: custom<number | VectorLike>(
    "number | number[]",
    "a number or a list of numbers",
    (value) => typeof value === "number" || (typeof value === "object" && value !== null),
    "Also draw softassign(X, β) for each of these.",
  ),
  titles: nameList("One for each panel. By default, the β of a solver's result."),
  rowNames: nameList("One for each cluster of bars."),
  columnNames: nameList("One for each bar in a cluster."),
};

type MatrixOrList = MatrixLike | VectorLike;

const MOST_BARS = 2000;

export function bars(...args: [...MatrixOrList[], Options<typeof BARS_OPTIONS>] | MatrixOrList[]): Figure;
export function bars(...args: unknown[]): Figure {
  const { values, options } = splitOptions(args);
  const { title, beta, titles, rowNames, columnNames } = readOptions("bars", BARS_OPTIONS, options);
  const given = values.map((value, k) =>
    asFiniteMatrix(value, values.length > 1 ? `bars: matrix ${k + 1}` : "bars: X"),
  );
  const betas = beta === undefined ? [] : [...asVector(beta, "bars: beta")];
  if (given.length === 0 || (betas.length > 0 && given.length > 1))
    throw new InputError('bars takes one matrix with the option "beta", and one or more without.');
  const count = given.reduce((sum, { data }) => sum + data.length, 0) * (1 + betas.length);
  if (count > MOST_BARS)
    throw new InputError(`bars draws up to ${MOST_BARS} bars, and this is ${count}. Use heatmap or plot.`);
  const matrices = [...given, ...betas.map((one) => softassign(given[0], one))];
  const names = namesFor(titles, matrices.length, "bars: titles", "panels");
  const panels = matrices.map((matrix, k) => {
    const fallback = betaName(matrix) ?? (betas.length > 0 ? "X" : undefined);
    // A list reads better as one bar to a place than as a single cluster.
    return {
      title: names?.[k] ?? fallback,
      matrix: matrix.rows === 1 ? new Matrix(matrix.cols, 1, matrix.data) : matrix,
    };
  });
  for (const { matrix } of panels) {
    namesFor(rowNames, matrix.rows, "bars: rowNames", "clusters");
    namesFor(columnNames, matrix.cols, "bars: columnNames", "columns");
  }
  const content = barsContent({
    title,
    panels,
    rowNames: rowNames?.map(String),
    columnNames: columnNames?.map(String),
  });
  return withWarnings(new Figure(content), matrices);
}
