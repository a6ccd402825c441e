import { seriesRows, toCsv } from "../../kernel/figures/csv.ts";
import { type Curve, curvesOf } from "../../kernel/figures/curves.ts";
import { mark, type Point } from "../../kernel/figures/mark.ts";
import { formatNumber } from "../../kernel/figures/numbers.ts";
import { drawPlot, type PlotDrawing } from "../../kernel/figures/plot.ts";
import { seriesColour } from "../../kernel/figures/theme.ts";
import { clamp } from "../../kernel/figures/viewport.ts";
import type { PlotView } from "../../kernel/protocol/charts.ts";
import { element } from "../controls/element.ts";
import { ask, type Context, NEEDS_KERNEL } from "./context.ts";
import { nearest } from "./pointing.ts";
import { Stage, type Tip } from "./stage.ts";
import { toggle, toolbar } from "./toolbar.ts";

interface Spot {
  readonly curve: Curve;
  readonly k: number;
}

const REACH = 40;

function describe({ x, y }: PlotView, { curve, k }: Spot): Tip["lines"] {
  const { low, high, edges } = curve;
  const across = edges
    ? `from ${formatNumber(edges[k])} to ${formatNumber(edges[k + 1])}`
    : `= ${x.categories?.[curve.x[k]] ?? formatNumber(curve.x[k], 10)}`;
  return [
    [curve.name, curve.labels?.[k]].filter(Boolean).join(": "),
    `${y.label ?? "y"} = ${formatNumber(curve.y[k], 10)}`,
    low && high && !Number.isNaN(low[k]) && `from ${formatNumber(low[k])} to ${formatNumber(high[k])}`,
    `${x.label ?? "x"} ${across}`,
  ];
}

function probePlot(stage: Stage<PlotDrawing>, view: PlotView, curves: readonly Curve[]): void {
  const spots = curves.flatMap((curve) => Array.from(curve.x, (_, k) => ({ curve, k })));
  const place = ({ curve, k }: Spot): Point => (stage.drawing as PlotDrawing).locate(curve.x[k], curve.y[k]);
  const show = (spot?: Spot): void => {
    const at = spot && place(spot);
    if (!spot || !at?.every(Number.isFinite)) return void stage.light();
    const ring = mark("circle", {
      cx: at[0],
      cy: at[1],
      r: 6,
      fill: "none",
      stroke: seriesColour(spot.curve.style),
      "stroke-width": 2,
    });
    stage.light([ring], { at, lines: describe(view, spot) });
  };
  stage.onPoint((at) => show(nearest(spots, place, at, REACH)));
  let [series, k] = [0, -1];
  stage.onArrow((across, down) => {
    series = clamp(series + down, 0, curves.length - 1);
    k = clamp(k + across, 0, curves[series].x.length - 1);
    show({ curve: curves[series], k });
  });
}

export function plotView(view: PlotView, context: Context): HTMLElement {
  const curves = curvesOf(view);
  const logX = toggle(context, "Log x", !!view.x.log, () => stage.redraw());
  const logY = toggle(context, "Log y", !!view.y.log, () => stage.redraw());
  const label = `${view.title ?? "Plot"}. Arrow keys read the points.`;
  const stage: Stage<PlotDrawing> = new Stage(label, (sheet) =>
    drawPlot({ ...view, x: { ...view.x, log: logX.isOn() }, y: { ...view.y, log: logY.isOn() } }, sheet, curves),
  );
  probePlot(stage, view, curves);
  const csv = async (): Promise<string> => {
    if (view.id === undefined) return toCsv(seriesRows(view, curves));
    return (await ask(context.host, view.id, { kind: "csv" })) ?? Promise.reject(new Error(NEEDS_KERNEL));
  };
  const exports = { name: view.title ?? "plot", picture: () => stage.onPaper(), csv };
  const controls = [!view.x.categories && logX.control, logY.control];
  return element("div", { class: "sa-figure" }, stage.element, toolbar(context.host, controls, exports));
}
