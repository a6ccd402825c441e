import { type Numbers, unpack, unpackJson } from "../protocol/packed.ts";
import type { MatrixAxis, MatrixView, Region, Tile } from "../protocol/views.ts";

export interface Cells extends Omit<Tile, "values"> {
  readonly values: Numbers;
  /** Whether each cell is one entry. */
  readonly isExact: boolean;
}

export interface AxisData {
  readonly count: number;
  readonly label?: string;
  readonly names?: readonly string[];
  readonly sums?: Numbers;
}

export interface MatrixData {
  readonly cells: Cells;
  readonly rows: AxisData;
  readonly columns: AxisData;
}

export function cellsOf({ region, rows, cols, values }: Tile): Cells {
  const isExact = rows === region.bottom - region.top && cols === region.right - region.left;
  return { region, rows, cols, values: unpack(values, rows * cols), isExact };
}

export function matrixData({ tile, rowAxis, columnAxis }: MatrixView): MatrixData {
  const axis = ({ label, names, sums }: MatrixAxis, count: number): AxisData => {
    if (!Number.isInteger(count) || count < 1) throw new Error("its matrix has no size");
    return { count, label, names: names && unpackJson(names), sums: sums && unpack(sums) };
  };
  return {
    cells: cellsOf(tile),
    rows: axis(rowAxis, tile.region.bottom),
    columns: axis(columnAxis, tile.region.right),
  };
}

export function covers(outer: Region, inner: Region): boolean {
  return (
    outer.top <= inner.top && outer.left <= inner.left && outer.bottom >= inner.bottom && outer.right >= inner.right
  );
}

/** The value of the cell that holds an entry. */
export function valueAt({ region, rows, cols, values }: Cells, row: number, col: number): number {
  const i = Math.floor(((row - region.top) * rows) / (region.bottom - region.top));
  const j = Math.floor(((col - region.left) * cols) / (region.right - region.left));
  return values[i * cols + j];
}

export function nameAt({ names }: AxisData, index: number): string {
  return names?.[index] ?? String(index + 1);
}

/** `undefined` where the view keeps only the range of the sums. */
export function sumAt({ sums, count }: AxisData, index: number): number | undefined {
  return sums?.length === count ? sums[index] : undefined;
}
