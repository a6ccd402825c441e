import { InputError } from "../../common/errors.ts";
import { flag, type Options, readOptions } from "../../common/options.ts";
import { Graph } from "../../graph/graph.ts";
import { asMatrix, type MatrixLike } from "../../numeric/arguments.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Figure } from "../figure.ts";
import { matrixFigure } from "../figureOf.ts";
import { storedValues } from "../tile.ts";
import { interval, nameList, namesFor, numbersIn, TITLE } from "./arguments.ts";

export const HEATMAP_OPTIONS = {
  title: TITLE,
  log: flag(false, "Colour by the logarithm."),
  range: interval("The values at the two ends of the colour scale."),
  sums: flag(true, "Show the row and column sums."),
  rowNames: nameList("In place of the row numbers."),
  columnNames: nameList("In place of the column numbers."),
};

export function heatmap(X: MatrixLike | Graph, options?: Options<typeof HEATMAP_OPTIONS>): Figure {
  const { rowNames, columnNames, range, ...style } = readOptions("heatmap", HEATMAP_OPTIONS, options);
  const nodes = X instanceof Graph ? X.names : undefined;
  const given = X instanceof Graph ? X.adjacency : X;
  const matrix = given instanceof SparseMatrix ? given : asMatrix(given, "heatmap: X");
  if (style.log && !storedValues(matrix).some((value) => value > 0)) {
    throw new InputError("heatmap: a log scale needs an entry above 0, and X has none.");
  }
  return matrixFigure(matrix, {
    ...style,
    range: numbersIn(range),
    rowNames: namesFor(rowNames, matrix.rows, "heatmap: rowNames", "rows") ?? nodes,
    columnNames: namesFor(columnNames, matrix.cols, "heatmap: columnNames", "columns") ?? nodes,
  });
}
