// Rows of a table. The kernel and the view share this, so a search finds the same rows with either.
import type { TableCell, TablePage, TableQuery } from "../protocol/views.ts";
import { formatNumber } from "./numbers.ts";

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

export function pageOf(rows: readonly Row[], { search, sort, offset, limit }: TableQuery): TablePage {
  const wanted = search.trim().toLowerCase();
  const says = (cell: TableCell): string => cellText(cell).toLowerCase();
  let found = wanted ? rows.filter((row) => row.some((cell) => says(cell).includes(wanted))) : rows;
  if (sort) found = sorted(found, sort);
  else if (wanted) {
    // Someone who looks for node 12 wants it before 112 and 0.12.
    const isExact = (row: Row): boolean => row.some((cell) => typeof cell === "string" && says(cell) === wanted);
    found = [...found.filter(isExact), ...found.filter((row) => !isExact(row))];
  }
  return { rows: found.slice(offset, offset + limit), found: found.length };
}
