import { toCsv } from "../figures/csv.ts";
import { counted, shorten } from "../figures/numbers.ts";
import { cellText, isNumericColumn, pager, type Row } from "../figures/rows.ts";
import { packJson } from "../protocol/packed.ts";
import type { TableCell, TableView } from "../protocol/views.ts";
import type { Content } from "./content.ts";
import { type Answerer, offerDetail } from "./detail.ts";
import { alignColumns, ends, lines } from "./textTable.ts";
import { valueText } from "./valueText.ts";

export interface TableData {
  readonly title?: string;
  readonly columns: readonly string[];
  /** Any values: what is no number, text or truth value is described in a few words. */
  readonly rows: readonly (readonly unknown[])[];
  readonly roles?: TableView["roles"];
}

const SAVED_ROWS = 5000;
const SAVED_BYTES = 160_000;
const BYTES_PER_CELL = 48;

function toCell(value: unknown): TableCell {
  if (value === undefined || value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  return Number.isFinite(value) ? (value as number) : shorten(valueText(value, { oneLine: true }), 120);
}

export function tableText(columns: readonly string[], total: number, rowAt: (index: number) => Row): string {
  const shown = ends(total, 40, 10).map((k) => (k === undefined ? undefined : rowAt(k)));
  const present = shown.filter((row) => row !== undefined);
  const cells = shown.map((row) => columns.map((_, j) => (row ? shorten(cellText(row[j]), 80) : "⋮")));
  const table = alignColumns([columns, ...cells], (column) => isNumericColumn(present, column));
  return lines(table, present.length < total && counted(total, "row"));
}

/** As many of the first rows as fit in a notebook. */
export function savedRows(
  total: number,
  room: number,
  rowAt: (index: number) => Row,
): { rows: TableView["rows"]; isWhole: boolean } {
  let kept = Array.from({ length: Math.min(total, Math.ceil(SAVED_ROWS * room)) }, (_, k) => rowAt(k));
  for (;;) {
    const rows = packJson<readonly Row[]>(kept);
    const excess = rows.length / Math.max(SAVED_BYTES * room, 2000);
    if (excess <= 1) return { rows, isWhole: kept.length === total };
    kept = kept.slice(0, Math.floor((0.9 * kept.length) / excess));
  }
}

/** `rowsFor` gives every row, in the order that suits a search. */
export function tableAnswerer(columns: readonly string[], rowsFor: (search: string) => readonly Row[]): Answerer {
  const pageFor = pager(columns, rowsFor);
  return { page: ({ query }) => pageFor(query), csv: () => toCsv([columns, ...rowsFor("")]) };
}

/** Detail stays on offer for as long as `shown` lives. */
export function tableContent({ title, columns, rows, roles }: TableData, shown: object = rows): Content {
  const rowAt = (k: number): Row => columns.map((_, column) => toCell(rows[k][column]));
  const offer = (): string => {
    const snapshot = rows.map((_, k) => rowAt(k));
    return offerDetail(
      shown,
      rows.length * columns.length * BYTES_PER_CELL,
      tableAnswerer(columns, () => snapshot),
    );
  };
  return {
    text: () => lines(title, tableText(columns, rows.length, rowAt)),
    view(room) {
      const saved = savedRows(rows.length, room, rowAt);
      const id = saved.isWhole ? undefined : offer();
      return { kind: "table", title, columns, rows: saved.rows, total: rows.length, roles, id };
    },
  };
}
