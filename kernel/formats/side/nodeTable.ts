// Node attributes from a table beside the graph: a column of names, and a column for each attribute.

import { counted } from "../../common/wording.ts";
import type { Attribute, Graph } from "../../graph/graph.ts";
import { attributeOf } from "../graphs/attributes.ts";
import { listed, quote } from "../input/wording.ts";
import { namesNodes } from "../tables/headings.ts";
import { columnOf, commonest, type Row, widest } from "../tables/row.ts";
import type { Table } from "../tables/table.ts";

/** The column that names the most nodes; of equals, one with a heading such as "id", and then the first. */
function nameColumn(table: Table, graph: Graph, top: Row): number {
  const scores = Array.from({ length: Math.min(widest(table.sample), 100) }, (_, column) => {
    const found = new Set(columnOf(table.sample, column).filter((name) => graph.nodeNamed(name) !== undefined)).size;
    return found > 0 && namesNodes(top.cells[column] ?? "") ? 2 * found + 0.5 : found;
  });
  const best = Math.max(...scores);
  if (best === 0)
    table.file.fail(`no column has the names of the graph's nodes, such as ${listed(graph.names.slice(0, 3))}.`);
  return scores.indexOf(best);
}

/** Each node's row, or `undefined`. */
function rowsByNode(table: Table, graph: Graph, skipped: number, column: number): (Row | undefined)[] {
  const { file } = table;
  const rows = new Array<Row | undefined>(graph.nodes).fill(undefined);
  const strangers: string[] = [];
  table.forEach(skipped, (row) => {
    const name = row.cells[column] ?? "";
    const node = graph.nodeNamed(name);
    const earlier = node === undefined ? undefined : rows[node];
    if (earlier && earlier.cells.join("\n") !== row.cells.join("\n"))
      file.fail(`${quote(name)} has other values on line ${earlier.line}.`, row.line);
    if (node === undefined) strangers.push(name);
    else rows[node] = row;
  });
  const missing = graph.names.filter((_, node) => !rows[node]);
  if (strangers.length > 0)
    file.warn(`Ignored ${counted(strangers.length, "row")} for no node of the graph: ${listed(strangers)}.`);
  if (missing.length > 0) file.warn(`It has no row for ${counted(missing.length, "node")}: ${listed(missing)}.`);
  return rows;
}

/** Without headings, the attributes are named "column2", "column3" and so on. */
export function readNodeTable(table: Table, graph: Graph): Map<string, Attribute> {
  const { sample, source, numbers } = table;
  const usual = commonest(sample.map(({ cells }) => cells.length));
  const at = sample.findIndex(({ cells }) => cells.length >= usual);
  const column = nameColumn(table, graph, sample[at]);
  const hasHeader = graph.nodeNamed(sample[at].cells[column]) === undefined;
  const commented =
    source.commentCells?.length === usual && namesNodes(source.commentCells[column] ?? "")
      ? source.commentCells
      : undefined;
  const headings = commented ?? (hasHeader ? sample[at].cells : undefined);
  const rows = rowsByNode(table, graph, hasHeader && !commented ? at + 1 : 0, column);
  const attributes = new Map<string, Attribute>();
  for (let k = 0; k < (headings?.length ?? widest(sample)); k++) {
    if (k === column || headings?.[k] === "") continue;
    const texts = rows.map((row) => row?.cells[k] ?? "");
    attributes.set(
      headings?.[k] ?? `column${k + 1}`,
      attributeOf(texts, (text) => numbers.parse(text)),
    );
  }
  return attributes;
}
