// A matrix of similarities that has no labels: a row for each node of the first graph, a column for each of the second.
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { EntryList } from "../graphs/entryList.ts";
import type { InputFile } from "../input/inputFile.ts";
import type { StoredMatrix } from "../matrices/storedMatrix.ts";
import { isEntry } from "../tables/matrixFrame.ts";
import { readMatrixTable } from "../tables/matrixTable.ts";
import { widest } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";
import { rowsOfNodes } from "./nodeOrder.ts";
import type { GraphPair } from "./pairs.ts";

/** The table as a matrix, unless it is a list. MAGNA++ puts the two sizes on a line above it. */
export function bareMatrixIn(table: Table, [a, b]: GraphPair): StoredMatrix | undefined {
  const { sample, file } = table;
  const hasSizes =
    sample.length > 1 && sample[0].cells.join() === `${a.nodes},${b.nodes}` && sample[1].cells.length === b.nodes;
  const skipped = hasSizes ? 1 : 0;
  const body = sample.slice(skipped);
  if (file.settings.columns || !body.every(({ cells }) => cells.every(isEntry))) return undefined;
  const fits = widest(body) === b.nodes && table.countRows(skipped) === a.nodes;
  const areNames = body.every(
    ({ cells }) => a.nodeNamed(cells[0]) !== undefined && b.nodeNamed(cells[1]) !== undefined,
  );
  const isList = widest(body) <= 3 ? !fits || areNames : !fits && areNames && widest(body) === 12;
  return isList ? undefined : readMatrixTable(table, { skipped, hasRowLabels: false, labelsAgree: false }, false);
}

export function alignedScores(file: InputFile, { matrix }: StoredMatrix, [a, b]: GraphPair): Matrix | SparseMatrix {
  if (matrix.rows !== a.nodes || matrix.cols !== b.nodes) {
    file.fail(
      `the similarities must be ${a.nodes}×${b.nodes}, one row per node of the first graph, and they are ${matrix.shape}.`,
    );
  }
  const [rows, cols] = [rowsOfNodes(file, a), rowsOfNodes(file, b)];
  if (matrix instanceof Matrix) return Matrix.build(a.nodes, b.nodes, (i, j) => matrix.get(rows[i], cols[j]));
  const [sources, targets] = [rows, cols].map((order) => new Map(order.map((position, node) => [position, node])));
  const entries = new EntryList();
  matrix.forEachEntry((row, col, score) => entries.add(sources.get(row) as number, targets.get(col) as number, score));
  return SparseMatrix.fromTriplets(a.nodes, b.nodes, entries.triplets);
}
