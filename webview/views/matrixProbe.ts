import { mark } from "../../kernel/figures/mark.ts";
import type { MatrixDrawing } from "../../kernel/figures/matrix.ts";
import {
  type AxisData,
  type Cells,
  cellsOf,
  covers,
  type MatrixData,
  nameAt,
  sumAt,
  valueAt,
} from "../../kernel/figures/matrixData.ts";
import { cellBox } from "../../kernel/figures/matrixLayout.ts";
import { formatNumber } from "../../kernel/figures/numbers.ts";
import { clamp } from "../../kernel/figures/viewport.ts";
import type { MatrixView, Region, ViewHost } from "../../kernel/protocol/views.ts";
import { ask, newestOnly } from "./context.ts";
import { sharesIn } from "./pointing.ts";
import type { Stage } from "./stage.ts";
import type { Zoom } from "./zoom.ts";

export interface ShownMatrix {
  readonly view: MatrixView;
  readonly data: MatrixData;
  readonly stage: Stage<MatrixDrawing>;
  readonly zoom: Zoom<MatrixDrawing>;
  region(): Region;
  cells(): Cells;
}

interface Entry {
  readonly row: number;
  readonly col: number;
  readonly value?: number;
}

/** The entries that share a cell with this one. */
function blockAround({ region, rows, cols }: Cells, { row, col }: Entry): Region {
  const run = (index: number, first: number, end: number, cells: number): number[] => {
    const cell = Math.floor(((index - first) * cells) / (end - first));
    return [cell, cell + 1].map((edge) => first + Math.ceil((edge * (end - first)) / cells));
  };
  const [[top, bottom], [left, right]] = [
    run(row, region.top, region.bottom, rows),
    run(col, region.left, region.right, cols),
  ];
  return { top, left, bottom, right };
}

/** The entry that a coarse cell stands for, given its whole block. */
function entryLike(block: Cells, coarse: number): Entry {
  const misses = Array.from(block.values, (value) => (Object.is(value, coarse) ? 0 : Math.abs(value - coarse)));
  const best = misses.reduce((found, miss, k) => (miss < misses[found] || Number.isNaN(misses[found]) ? k : found), 0);
  return {
    row: block.region.top + Math.floor(best / block.cols),
    col: block.region.left + (best % block.cols),
    value: block.values[best],
  };
}

function describe(axis: AxisData, noun: string, index: number): string {
  const sum = sumAt(axis, index);
  return `${axis.label ?? noun} ${nameAt(axis, index)}${sum === undefined ? "" : `, sum ${formatNumber(sum, 10)}`}`;
}

/** Shows the exact value under the pointer or the keyboard's cursor, asking the kernel where the view is coarse. */
export function probeMatrix({ view, data, stage, zoom, region, cells }: ShownMatrix, host: ViewHost): void {
  const inTurn = newestOnly();
  let cursor: Entry | undefined;
  let isByKeyboard = false;

  const show = ({ row, col, value }: Entry): void => {
    const cell = cellBox(region(), (stage.drawing as MatrixDrawing).box, row, col);
    const [width, height] = [Math.max(cell.width, 6), Math.max(cell.height, 6)];
    const [x, y] = [cell.x + (cell.width - width) / 2, cell.y + (cell.height - height) / 2];
    const outline = (stroke: string, thickness: number) =>
      mark("rect", { x, y, width, height, fill: "none", stroke, "stroke-width": thickness });
    const text = value === undefined ? `≈ ${formatNumber(valueAt(cells(), row, col), 4)} nearby` : String(value);
    const lines = [text, describe(data.rows, "row", row), describe(data.columns, "column", col)];
    stage.light([outline("#000", 3), outline("#fff", 1)], { at: [x + width - 6, y + height - 6], lines });
  };

  const probe = (entry: Entry): void => {
    cursor = entry;
    const { row, col } = entry;
    const known = valueAt(cells(), row, col);
    show({ row, col, value: cells().isExact ? known : undefined });
    if (cells().isExact) return;
    const wanted = isByKeyboard
      ? { top: row, left: col, bottom: row + 1, right: col + 1 }
      : blockAround(cells(), entry);
    void inTurn(async () => {
      const tile = await ask(host, view.id, { kind: "tile", region: wanted, side: 600 });
      const block = tile && cellsOf(tile);
      if (block?.isExact && cursor === entry) show(entryLike(block, known));
    });
  };

  const leave = (): void => {
    cursor = undefined;
    stage.light();
  };
  stage.onPoint((at, { box }) => {
    const shares = sharesIn(box, at);
    const { top, left, bottom, right } = region();
    isByKeyboard = false;
    if (shares)
      probe({ row: top + Math.floor(shares[1] * (bottom - top)), col: left + Math.floor(shares[0] * (right - left)) });
    else leave();
  }, leave);

  const isInSight = ({ row, col }: Entry): boolean =>
    covers(region(), { top: row, left: col, bottom: row + 1, right: col + 1 });
  stage.onArrow((across, down) => {
    const from = cursor && isInSight(cursor) ? cursor : { row: region().top - down, col: region().left - across };
    const next = {
      row: clamp(from.row + down, 0, data.rows.count - 1),
      col: clamp(from.col + across, 0, data.columns.count - 1),
    };
    isByKeyboard = true;
    cursor = next;
    if (isInSight(next)) probe(next);
    else zoom.pan(across / 2, down / 2);
  });
  stage.element.addEventListener("painted", () => isByKeyboard && cursor && isInSight(cursor) && probe(cursor));
}
