import { CSV_ENTRY_LIMIT, toCsv } from "../../kernel/figures/csv.ts";
import { drawMatrix, type MatrixDrawing } from "../../kernel/figures/matrix.ts";
import { cellsOf, covers, type MatrixData, matrixData, nameAt } from "../../kernel/figures/matrixData.ts";
import { formatCount } from "../../kernel/figures/numbers.ts";
import { regionOf } from "../../kernel/figures/viewport.ts";
import type { MatrixView, Region } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { ask, type Context, NEEDS_KERNEL, newestOnly } from "./context.ts";
import { probeMatrix } from "./matrixProbe.ts";
import { Stage } from "./stage.ts";
import { toggle, toolbar } from "./toolbar.ts";
import { Zoom, zoomButtons } from "./zoom.ts";

const FEWEST_ON_SHOW = 8;
const DETAIL_SIDE = 200;

async function matrixCsv(view: MatrixView, { cells, rows, columns }: MatrixData, { host }: Context): Promise<string> {
  if (cells.isExact) {
    const corner = rows.names ? [[rows.label, columns.label].filter(Boolean).join(" \\ ")] : [];
    const body = Array.from({ length: cells.rows }, (_, i) => [
      ...corner.map(() => nameAt(rows, i)),
      ...cells.values.subarray(i * cells.cols, (i + 1) * cells.cols),
    ]);
    return toCsv(columns.names ? [[...corner, ...columns.names], ...body] : body);
  }
  if (rows.count * columns.count > CSV_ENTRY_LIMIT) {
    throw new Error(`For more than ${formatCount(CSV_ENTRY_LIMIT)} entries, run save("matrix.csv", X) in a cell.`);
  }
  return (await ask(host, view.id, { kind: "csv" })) ?? Promise.reject(new Error(NEEDS_KERNEL));
}

export function matrixView(view: MatrixView, context: Context): HTMLElement {
  const data = matrixData(view);
  const [rows, cols] = [data.rows.count, data.columns.count];
  const hint = element("span", { class: "sa-hint" });
  const inTurn = newestOnly();
  let detail = data.cells;

  const region = (): Region => regionOf(zoom.viewport, rows, cols);
  const cells = (): MatrixData["cells"] => (covers(detail.region, region()) ? detail : data.cells);
  const sharpen = async (): Promise<void> => {
    if (data.cells.isExact || cells().isExact) return;
    const tile = await ask(context.host, view.id, { kind: "tile", region: region(), side: DETAIL_SIDE });
    hint.textContent = tile || zoom.viewport.size === 1 ? "" : NEEDS_KERNEL;
    if (!tile) return;
    detail = cellsOf(tile);
    stage.redraw();
  };

  const label = `${view.title ?? "Matrix"}, ${rows} by ${cols}. Arrow keys read the entries.`;
  const log = toggle(context, "Log scale", !!view.log, () => stage.redraw());
  const stage: Stage<MatrixDrawing> = new Stage(label, (sheet) =>
    drawMatrix(view, sheet, data, { region: region(), cells: cells(), log: log.isOn() }),
  );
  const smallest = FEWEST_ON_SHOW / Math.max(rows, cols);
  const zoom: Zoom<MatrixDrawing> = new Zoom(
    context,
    stage,
    ({ box }) => [box],
    smallest,
    () => inTurn(sharpen),
  );
  if (zoom.viewport.size < 1) void inTurn(sharpen);
  probeMatrix({ view, data, stage, zoom, region, cells }, context.host);

  const controls = [...(smallest < 1 ? zoomButtons(zoom) : []), view.range.leastPositive > 0 && log.control];
  const exports = {
    name: view.title ?? "matrix",
    picture: () => stage.onPaper(),
    csv: () => matrixCsv(view, data, context),
  };
  return element(
    "div",
    { class: "sa-figure sa-matrix" },
    stage.element,
    toolbar(context.host, controls, exports),
    hint,
  );
}
