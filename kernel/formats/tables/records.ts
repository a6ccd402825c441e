// Tables of records, as sweeps and comparisons give: a row of headings, and a row for each record.

import type { Cell } from "../../common/csv.ts";
import { counted, grouped } from "../../common/wording.ts";
import { LIMITS } from "../input/limits.ts";
import { quote } from "../input/wording.ts";
import { namesAnEnd } from "./headings.ts";
import { commonest, type Row, widest } from "./row.ts";
import type { Table } from "./table.ts";
import { isNumeric } from "./tableNumbers.ts";

export type TableRecord = Record<string, string | number | boolean | null>;

/** A column is of numbers, or of true and false, only if all of it is. */
function readerOf(
  table: Table,
  rows: readonly Row[],
  column: number,
  heading: string,
): (cell: string, line: number) => TableRecord[string] {
  const all = (test: (cell: string) => boolean): boolean =>
    rows.every(({ cells }) => !cells[column] || test(cells[column]));
  if (all((cell) => /^(true|false)$/i.test(cell))) return (cell) => cell.length === 4;
  const areNumbers =
    !namesAnEnd(heading) && all((cell) => (isNumeric(cell) && !/^0\d+$/.test(cell)) || /^(nan|na)$/i.test(cell));
  return areNumbers ? (cell, line) => table.numbers.parse(cell, line) : (cell) => cell;
}

export function readRecords(table: Table): TableRecord[] {
  const { file, sample } = table;
  const usual = commonest(sample.map(({ cells }) => cells.length));
  const at = sample.findIndex(({ cells }) => cells.length >= usual);
  const hasHeader = file.settings.header ?? !sample[at].cells.every(isNumeric);
  const given = hasHeader ? sample[at].cells : new Array<string>(widest(sample)).fill("");
  const headings = given.map((heading, k) => heading || `column${k + 1}`);
  const seen = new Set<string>();
  const repeated = headings.find((heading) => seen.has(heading) || !seen.add(heading));
  if (repeated !== undefined) file.fail(`two columns have the heading ${quote(repeated)}.`, sample[at].line);
  const rows: Row[] = [];
  table.forEach(hasHeader ? at + 1 : 0, (row) => {
    if (row.cells.length > headings.length)
      file.fail(`this row has ${counted(row.cells.length, "column")}, and the table has ${headings.length}.`, row.line);
    if (rows.push(row) * headings.length > LIMITS.sheetCells)
      file.fail(`it has more cells than the limit of ${grouped(LIMITS.sheetCells)}.`);
  });
  const readers = headings.map((heading, column) => readerOf(table, rows, column, heading));
  return rows.map(({ cells, line }) =>
    Object.fromEntries(headings.map((heading, k) => [heading, cells[k] ? readers[k](cells[k], line) : null])),
  );
}

const cellOf = (value: unknown): Cell =>
  typeof value === "object" && value !== null ? JSON.stringify(value) : (value as Cell);

export function* recordRows(records: readonly Readonly<Record<string, unknown>>[]): Iterable<Cell[]> {
  const headings = [...new Set(records.flatMap(Object.keys))];
  yield headings;
  for (const record of records) yield headings.map((heading) => cellOf(record[heading]));
}
