import { isPlainObject } from "../../common/options.ts";
import { grouped } from "../../common/wording.ts";
import type { InputFile } from "../input/inputFile.ts";
import { jsonText } from "../input/json.ts";
import { LIMITS } from "../input/limits.ts";
import { listTable, type Table } from "./table.ts";

/** A list of rows or of records as a table; a flat list is one row. */
export function jsonTable(file: InputFile, items: readonly unknown[]): Table {
  const headings = [...new Set(items.flatMap((item) => (isPlainObject(item) ? Object.keys(item) : [])))];
  if (headings.length * items.length > LIMITS.sheetCells)
    file.fail(`it has more cells than the limit of ${grouped(LIMITS.sheetCells)}.`);
  const cellsOf = (item: unknown): unknown[] =>
    isPlainObject(item)
      ? headings.map((key) => (Object.hasOwn(item, key) ? item[key] : null))
      : Array.isArray(item)
        ? item
        : [item];
  const lists = items.every((item) => typeof item !== "object") ? [items] : items.map(cellsOf);
  const rows = (headings.length > 0 ? [headings, ...lists] : lists).map((list) => {
    const cells = list.map(jsonText);
    return { cells: cells.slice(0, cells.findLastIndex(Boolean) + 1), span: cells.length, line: 0 };
  });
  return listTable(
    file,
    rows.filter(({ cells }) => cells.length > 0),
  );
}
