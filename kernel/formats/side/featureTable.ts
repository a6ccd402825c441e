// Numeric node features, the paper's F, from a matrix with or without the nodes' names.

import { counted } from "../../common/wording.ts";
import type { Graph } from "../../graph/graph.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { InputFile } from "../input/inputFile.ts";
import { quote } from "../input/wording.ts";
import type { StoredMatrix } from "../matrices/storedMatrix.ts";
import { rowsOfNodes } from "./nodeOrder.ts";

/** The first column, if it is a list of the nodes: names that are numbers look like one more feature. */
function numericNames({ matrix, format }: StoredMatrix, graph: Graph): string[] | undefined {
  if (format !== "matrix" || matrix.cols < 2) return undefined;
  const names = Array.from({ length: matrix.rows }, (_, row) => String(matrix.get(row, 0)));
  const distinct = new Set(names);
  return distinct.size === names.length && graph.names.every((name) => distinct.has(name)) ? names : undefined;
}

function rowsByName(file: InputFile, labels: readonly string[], graph: Graph, lines?: readonly number[]): number[] {
  const rowByName = new Map<string, number>();
  for (const [row, label] of labels.entries()) {
    if (rowByName.has(label)) file.fail(`${quote(label)} has two rows.`, lines?.[row]);
    rowByName.set(label, row);
  }
  return graph.names.map((name) => rowByName.get(name) ?? file.fail(`it has no row for the node ${quote(name)}.`));
}

export function featuresOf(file: InputFile, stored: StoredMatrix, graph: Graph): Matrix {
  const { matrix, rowLabels, lines } = stored;
  const labels = rowLabels ?? numericNames(stored, graph);
  const skipped = labels && !rowLabels ? 1 : 0;
  if (skipped > 0) file.note("Took its first column for the names of the nodes.");
  const isVector = !labels && matrix.rows === 1 && matrix.cols === graph.nodes;
  if (!labels && !isVector && matrix.rows !== graph.nodes)
    file.fail(`it has ${counted(matrix.rows, "row")} of features for ${counted(graph.nodes, "node")}.`);
  const rows = labels ? rowsByName(file, labels, graph, lines) : rowsOfNodes(file, graph);
  return Matrix.build(graph.nodes, isVector ? 1 : matrix.cols - skipped, (node, k) => {
    const value = isVector ? matrix.get(0, rows[node]) : matrix.get(rows[node], k + skipped);
    return Number.isFinite(value)
      ? value
      : file.fail(`a feature of ${quote(graph.names[node])} is infinite.`, lines?.[rows[node]]);
  });
}
