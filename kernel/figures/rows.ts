// Rows of a table. The kernel and the view share this, so a search finds the same rows with either.

import type { TableCell, TablePage, TableQuery } from "../protocol/views.ts";
import { formatNumber } from "./numbers.ts";
import { filterOf } from "./rowFilter.ts";

export type Row = readonly TableCell[];

export function cellText(cell: TableCell): string {
  return typeof cell === "number" ? formatNumber(cell) : String(cell ?? "");
}

export function isNumericColumn(rows: readonly Row[], column: number): boolean {
  return rows.some((row) => typeof row[column] === "number");
}

function sorted(rows: readonly Row[], { column, descending }: NonNullable<TableQuery["sort"]>): Row[] {
  const naturalOrder = new Intl.Collator("en", { numeric: true }).compare;
  return rows.toSorted(({ [column]: a }, { [column]: b }) => {
    // Blanks go last either way.
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === "number" && typeof b === "number" ? a - b : naturalOrder(String(a), String(b));
    return descending ? -order : order;
  });
}

const says = (cell: TableCell): string => cellText(cell).toLowerCase();

/** A name is found as it is written, even one such as "wrong" that is also a filter. */
function searched(columns: readonly string[], rows: readonly Row[], search: string): Row[] {
  const wanted = search.trim().toLowerCase();
  const { tests, text } = filterOf(columns, search);
  // Writing a number out is slow, and most searches could never be part of one.
  const mayBeNumber = /^[0-9.e+-]+$/.test(text);
  const holds = (cell: TableCell): boolean => (mayBeNumber || !Number.isFinite(cell)) && says(cell).includes(text);
  const [exact, others]: Row[][] = [[], []];
  for (const row of rows) {
    if (row.some((cell) => typeof cell === "string" && cell.length === wanted.length && says(cell) === wanted))
      exact.push(row);
    else if (tests.every((test) => test(row)) && (text === "" || row.some(holds))) others.push(row);
  }
  // Someone who looks for node 12 wants it before 112 and 0.12.
  return exact.concat(others);
}

/** Pages of the rows that `rowsFor` gives for a search. It keeps the last list, since scrolling asks for it again. */
export function pager(
  columns: readonly string[],
  rowsFor: (search: string) => readonly Row[],
): (query: TableQuery) => TablePage {
  let last: { key: string; rows: readonly Row[] } | undefined;
  return ({ search, sort, offset, limit }) => {
    const key = JSON.stringify([search, sort]);
    if (last?.key !== key) {
      const found = search.trim() ? searched(columns, rowsFor(search), search) : rowsFor(search);
      last = { key, rows: sort ? sorted(found, sort) : found };
    }
    return { rows: last.rows.slice(offset, offset + limit), found: last.rows.length };
  };
}
