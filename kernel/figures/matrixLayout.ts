// Whether a matrix is shown as numbers or as a heatmap, and where its entries go.
import { range } from "d3-array";
import type { Region } from "../protocol/views.ts";
import type { Box } from "./mark.ts";
import { type Cells, type MatrixData, nameAt, valueAt } from "./matrixData.ts";
import { LONGEST_NAME, STRIP } from "./matrixMargins.ts";
import { formatNumber } from "./numbers.ts";
import { widest } from "./text.ts";

export interface MatrixLayout {
  readonly box: Box;
  /** Present where the entries are written out. */
  readonly digits?: number;
  /** The whole matrix as numbers, with its sums as numbers too. */
  readonly isTable: boolean;
}

const TALLEST = 400;
const WIDEST = 600;
const MOST_NUMBERS_A_SIDE = 14;
const LEAST_LINE = 14;

export function cellBox({ top, left, bottom, right }: Region, box: Box, i: number, j: number): Box {
  const [width, height] = [box.width / (right - left), box.height / (bottom - top)];
  return { x: box.x + (j - left) * width, y: box.y + (i - top) * height, width, height };
}

/** `undefined` where they are too many to read, or not all known. */
function readableEntries({ top, left, bottom, right }: Region, cells: Cells): number[] | undefined {
  if (!cells.isExact || Math.max(bottom - top, right - left) > MOST_NUMBERS_A_SIDE) return undefined;
  return range(top, bottom).flatMap((i) => range(left, right).map((j) => valueAt(cells, i, j)));
}

/** The most digits at which every number fits in `room`, and the width that they then take. */
function numberFormat(values: readonly number[], room: number): { digits: number; width: number } | undefined {
  return [4, 3, 2]
    .map((digits) => ({ digits, width: widest(values.map((value) => formatNumber(value, digits))) }))
    .find(({ width }) => width <= room);
}

/** Cells are square, unless that would make a side too thin to see. */
function heatmapSize(rows: number, cols: number, available: number): { width: number; height: number } {
  const cell = Math.min(Math.min(available, WIDEST) / cols, TALLEST / rows, 48);
  const side = (count: number): number => Math.max(cell * count, Math.min(count * 20, 100));
  return { width: side(cols), height: side(rows) };
}

function tableSize(
  { rows, columns }: MatrixData,
  entries: readonly number[],
  available: number,
): { digits: number; width: number; height: number } | undefined {
  const hasSums = rows.sums !== undefined;
  const room = available / (columns.count + Number(hasSums));
  const format = numberFormat([...entries, ...(rows.sums ?? []), ...(columns.sums ?? [])], room - 8);
  if (!format) return undefined;
  const cell = Math.min(Math.max(format.width + 12, 36), room);
  return { digits: format.digits, width: columns.count * cell, height: rows.count * 27 };
}

export function layOutMatrix(data: MatrixData, region: Region, cells: Cells, width: number): MatrixLayout {
  const { rows, columns } = data;
  const names = Math.min(widest(rows.names ?? [nameAt(rows, rows.count - 1)]), LONGEST_NAME);
  const corner = { x: names + (rows.label ? 26 : 10), y: columns.label ? 36 : 18 };
  const entries = readableEntries(region, cells);
  const table = entries?.length === rows.count * columns.count && tableSize(data, entries, width - corner.x);
  if (table)
    return { box: { ...corner, width: table.width, height: table.height }, digits: table.digits, isTable: true };
  // A zoomed matrix keeps its frame, so that nothing jumps under the pointer.
  const box = { ...corner, ...heatmapSize(rows.count, columns.count, width - corner.x - (rows.sums ? STRIP : 0)) };
  const cell = cellBox(region, box, region.top, region.left);
  const format = entries && cell.height >= LEAST_LINE ? numberFormat(entries, cell.width - 2) : undefined;
  return { box, digits: format?.digits, isTable: false };
}
