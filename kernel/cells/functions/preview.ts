import { LOAD_GRAPH_OPTIONS } from "../../formats/options.ts";
import { type Preview, previewTable } from "../../formats/preview.ts";
import { Figure } from "../../outputs/figure.ts";
import type { CellFunction } from "../cellFunction.ts";

function previewFigure(preview?: Preview): Figure {
  if (!preview) return Figure.notice("This file is no table.");
  const taken = preview.roles.flatMap((role, k) => (role ? `${role}: ${preview.columns[k]}` : []));
  return Figure.table({ ...preview, title: taken.join(", ") || undefined });
}

export const PREVIEW_TABLE: CellFunction = {
  name: "previewTable",
  summary: "Shows the first rows of a table, and the columns that `loadGraph` takes with the same options.",
  parameters: [{ name: "path", type: "Path", summary: "A file, relative to the notebook." }],
  options: LOAD_GRAPH_OPTIONS,
  returns: "Figure",
  example:
    'save("calls.csv", [{day: "Mon", from: "a", to: "b", count: 3}, {day: "Tue", from: "b", to: "c", count: 1}]);\npreviewTable("calls.csv")',
  run: (context, path, options) => previewFigure(previewTable(context.resolvePath(path), options)),
};
