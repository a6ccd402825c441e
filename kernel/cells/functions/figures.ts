import { BARS_OPTIONS, bars } from "../../outputs/charts/bars.ts";
import { CONVERGENCE_OPTIONS, convergence } from "../../outputs/charts/convergence.ts";
import { HEATMAP_OPTIONS, heatmap } from "../../outputs/charts/heatmap.ts";
import { HISTOGRAM_OPTIONS, histogram } from "../../outputs/charts/histogram.ts";
import { PLOT_OPTIONS, plot } from "../../outputs/charts/plot.ts";
import { SIDE_BY_SIDE_OPTIONS, sideBySide } from "../../outputs/charts/sideBySide.ts";
import { type CellFunction, plain } from "../cellFunction.ts";

const EXAMPLE = "X = [1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1];\n";

export const FIGURE_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "plot",
    summary: "Curves or a scatter plot. Given y alone, x counts from 1.",
    parameters: [
      { name: "x", type: "Vector | Matrix | string[] | object", summary: "Numbers, or names of categories." },
      {
        name: "y",
        type: "Vector | Matrix | Function | object",
        summary:
          "A list, a matrix with a series in each column, a function of x, or an object that names several. Each of those may be {x, y}, with options of its own.",
        optional: true,
      },
    ],
    options: PLOT_OPTIONS,
    returns: "Figure",
    example: `${EXAMPLE}spread(beta) = entropy(softassign(X, beta));\nplot(1:30, spread, {xLabel: "β", yLabel: "entropy"})`,
    run: plain(plot),
  },
  {
    name: "histogram",
    summary: "How many values fall in each bin.",
    parameters: [
      {
        name: "values",
        type: "Vector | Matrix | object",
        summary: "A list, the entries of a matrix, or an object that names several.",
      },
    ],
    options: HISTOGRAM_OPTIONS,
    returns: "Figure",
    example: "histogram([0.1, 0.4, 0.5, 0.8, 0.9, 1], {bins: [0, 0.5, 1]})",
    run: plain(histogram),
  },
  {
    name: "heatmap",
    summary: "A matrix in colour, with a title, names or a log scale.",
    parameters: [{ name: "X", type: "Matrix | Graph", summary: "A matrix, or a graph for its adjacency matrix." }],
    options: HEATMAP_OPTIONS,
    returns: "Figure",
    example: "heatmap(softassign(rand(40), 60), {log: true})",
    run: plain(heatmap),
  },
  {
    name: "bars",
    summary: "Small matrices as bar charts on one scale, with a cluster of bars for each row.",
    parameters: [{ name: "X", type: "Matrix | Vector", summary: "One for each panel.", repeated: true }],
    options: BARS_OPTIONS,
    returns: "Figure",
    example: `${EXAMPLE}bars(X, {beta: [1, 8, 40]})`,
    run: plain(bars),
  },
  {
    name: "convergence",
    summary: "The residual, the objective, β and α by iteration, with several runs on one plot.",
    parameters: [
      {
        name: "runs",
        type: "Matrix | Matching | object",
        summary: "Solvers' results, their reports, or one object that names them.",
        repeated: true,
      },
    ],
    options: CONVERGENCE_OPTIONS,
    returns: "Figure",
    example: "X = rand(30);\nconvergence(softassign(X, 10), softassign(X, 40))",
    run: plain(convergence),
  },
  {
    name: "sideBySide",
    summary: "Sets results next to each other.",
    parameters: [
      { name: "values", type: "unknown", summary: "Any values, or one object that names them.", repeated: true },
    ],
    options: SIDE_BY_SIDE_OPTIONS,
    returns: "Figure",
    example: `${EXAMPLE}sideBySide({soft: softassign(X, 8), hard: hungarian(X)})`,
    run: plain(sideBySide),
  },
];
