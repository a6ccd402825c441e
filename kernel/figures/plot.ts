import { area, line, symbol, symbolCircle, symbolDiamond, symbolSquare, symbolTriangle } from "d3-shape";
import type { PlotView, Series } from "../protocol/charts.ts";
import { type Numbers, unpack, unpackJson } from "../protocol/packed.ts";
import { stack } from "./arrange.ts";
import { type Axes, drawAxes } from "./axes.ts";
import { placeLabels } from "./labels.ts";
import { type Drawing, group, type Mark, mark, type Point, round } from "./mark.ts";
import { counted } from "./numbers.ts";
import { fittedScale } from "./scales.ts";
import { heading, key, paragraph } from "./text.ts";
import { type Sheet, seriesColour } from "./theme.ts";

export interface Curve extends Pick<Series, "name" | "line" | "markers"> {
  readonly style: number;
  readonly x: Numbers;
  readonly y: Numbers;
  readonly low?: Numbers;
  readonly high?: Numbers;
  readonly labels?: readonly string[];
}

export interface PlotDrawing extends Drawing {
  /** Where a point of the data is drawn. */
  locate(x: number, y: number): Point;
}

const SHAPES = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond];
const WIDEST = 680;
const MOST_LABELS = 150;
/** Beyond this, markers are plain dots, which take far less space. */
const MOST_SHAPES = 200;

export function curvesOf({ series }: PlotView): Curve[] {
  return series.map(({ name, line, markers, colour, low, high, labels, ...packed }, index) => {
    const x = unpack(packed.x);
    return {
      name,
      line,
      markers,
      x,
      style: colour ?? index,
      y: unpack(packed.y, x.length),
      low: low && unpack(low, x.length),
      high: high && unpack(high, x.length),
      labels: labels && unpackJson(labels),
    };
  });
}

const isShown = ([x, y]: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

function markers(points: readonly Point[], { style, line }: Curve): Mark {
  const colour = seriesColour(style);
  if (points.length > MOST_SHAPES) {
    const d = points.map(([x, y]) => `M${round(x)} ${round(y)}h0`).join("");
    return mark("path", { d, stroke: colour, "stroke-width": 3, "stroke-linecap": "round", opacity: 0.7 });
  }
  const d = symbol(SHAPES[style % SHAPES.length], line === "none" && points.length < 20 ? 52 : 26).digits(1)() ?? "";
  const shapes = points.map(([x, y]) => mark("path", { d, transform: `translate(${round(x)} ${round(y)})` }));
  return group({ fill: colour }, shapes);
}

function curveMarks(points: readonly Point[], curve: Curve, marked = curve.markers ? points : []): Mark[] {
  const d = line<Point>().defined(isShown).digits(1)(points) ?? "";
  const stroke = mark("path", {
    d,
    fill: "none",
    stroke: seriesColour(curve.style),
    "stroke-width": 1.75,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
    "stroke-dasharray": curve.line === "dashed" ? "5 5" : undefined,
  });
  return [...(curve.line === "none" ? [] : [stroke]), markers(marked.filter(isShown), curve)];
}

function band({ x, low, high, style, line }: Curve, axes: Axes): Mark[] {
  if (!low || !high) return [];
  const floor = axes.box.y + axes.box.height;
  // On a log axis, a band that reaches below zero runs to the floor.
  const spans = Array.from(x, (at, k) => [
    axes.x(at),
    Number.isNaN(axes.y(low[k])) ? floor : axes.y(low[k]),
    axes.y(high[k]),
  ]);
  const isSpan = (span: number[]): boolean => span.every(Number.isFinite);
  const colour = seriesColour(style);
  if (line === "none" || x.length === 1) {
    const bars = spans.filter(isSpan).map(([at, from, to]) => `M${round(at)} ${round(from)}V${round(to)}`);
    return [mark("path", { d: bars.join(""), stroke: colour, "stroke-width": 1.5, opacity: 0.6 })];
  }
  const shape = area<number[]>(
    ([at]) => at,
    ([, from]) => from,
    ([, , to]) => to,
  );
  return [mark("path", { d: shape.defined(isSpan).digits(1)(spans) ?? "", fill: colour, opacity: 0.18 })];
}

function rules(places: readonly number[], { x, box }: Axes, { theme }: Sheet): Mark[] {
  const d = places.map((at) => `M${round(x(at))} ${box.y}v${box.height}`).join("");
  return d ? [mark("path", { d, stroke: theme.muted, "stroke-dasharray": "2 3", opacity: 0.7 })] : [];
}

function curveKey(curves: readonly Curve[], sheet: Sheet): Drawing {
  const named = curves.filter(({ name }) => name).slice(0, 30);
  const dash: Point[] = [
    [1, 8],
    [19, 8],
  ];
  const sample = (curve: Curve): Mark[] => curveMarks(dash, curve, curve.markers ? [[10, 8]] : []);
  return key(
    named.map((curve) => ({ text: String(curve.name), sample: sample(curve) })),
    sheet,
  );
}

function hiddenNote({ x, y }: PlotView, curves: readonly Curve[]): string | undefined {
  const isHidden = (curve: Curve, k: number): boolean => !!((x.log && curve.x[k] <= 0) || (y.log && curve.y[k] <= 0));
  const hidden = curves.reduce((sum, curve) => sum + curve.y.filter((_, k) => isHidden(curve, k)).length, 0);
  return hidden > 0 ? `${counted(hidden, "point")} ≤ 0 not shown.` : undefined;
}

export function drawPlot(view: PlotView, available: Sheet, curves = curvesOf(view)): PlotDrawing {
  const sheet = { ...available, width: Math.min(available.width, WIDEST) };
  const height = Math.round(Math.min(Math.max(sheet.width * 0.58, 160), 330));
  const across = fittedScale(
    view.x,
    curves.map(({ x }) => x),
  );
  const up = fittedScale(
    view.y,
    curves.flatMap(({ y, low = [], high = [] }) => [y, low, high]),
  );
  const axes = drawAxes({ scale: across, label: view.x.label }, { scale: up, label: view.y.label }, height, sheet);
  const points = curves.map(({ x, y }) => Array.from(x, (at, k): Point => [axes.x(at), axes.y(y[k])]));
  const named = curves
    .flatMap(({ labels = [] }, c) => labels.map((text, k) => ({ text, at: points[c][k] })))
    .filter(({ text, at }) => text && isShown(at));
  const marks = [
    ...axes.marks,
    ...rules(view.rules ?? [], axes, sheet),
    ...curves.flatMap((curve) => band(curve, axes)),
    ...curves.flatMap((curve, c) => curveMarks(points[c], curve)),
    ...placeLabels(named.slice(0, MOST_LABELS), axes.box, sheet),
  ];
  const chart = { width: sheet.width, height, marks };
  const upper = stack([heading(view.title, sheet), curveKey(curves, sheet), chart], 2);
  const notes = [view.caption, hiddenNote(view, curves)].filter(Boolean).join(" ");
  return {
    ...stack([upper, paragraph(notes, sheet)], 2),
    locate: (x, y) => [axes.x(x), upper.height - height + axes.y(y)],
  };
}
