// The series of a plot, unpacked, and the marks that draw one.
import { area, line, symbol, symbolCircle, symbolDiamond, symbolSquare, symbolTriangle } from "d3-shape";
import type { PlotView, Series } from "../protocol/charts.ts";
import { type Numbers, unpack, unpackJson } from "../protocol/packed.ts";
import type { Axes } from "./axes.ts";
import { group, type Mark, mark, type Point, round } from "./mark.ts";
import { seriesColour } from "./theme.ts";

export interface Curve extends Pick<Series, "name" | "line" | "markers" | "errorBars"> {
  readonly style: number;
  readonly x: Numbers;
  readonly y: Numbers;
  readonly low?: Numbers;
  readonly high?: Numbers;
  readonly edges?: Numbers;
  readonly labels?: readonly string[];
}

const SHAPES = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond];
/** Beyond this, markers are plain dots and error bars have no caps, which takes far less space. */
const MOST_SHAPES = 200;
const CAP = 6;
/** Bins that are narrower than this on average get no lines between them. */
const NARROW_BIN = 5;

export function curvesOf({ series }: PlotView): Curve[] {
  return series.map(({ name, line, markers, errorBars, colour, low, high, edges, labels, ...packed }, index) => {
    const x = unpack(packed.x);
    return {
      name,
      line,
      markers,
      errorBars,
      x,
      style: colour ?? index,
      y: unpack(packed.y, x.length),
      low: low && unpack(low, x.length),
      high: high && unpack(high, x.length),
      edges: edges && unpack(edges, x.length + 1),
      labels: labels && unpackJson(labels),
    };
  });
}

const isShown = ([x, y]: Point): boolean => Number.isFinite(x) && Number.isFinite(y);

/** On a log axis, what reaches below zero runs to the floor. */
const heightOf = (value: number, { y, box }: Axes): number =>
  value <= 0 && Number.isNaN(y(value)) ? box.y + box.height : y(value);

export function markerMarks(points: readonly Point[], { style, line }: Curve): Mark {
  const colour = seriesColour(style);
  if (points.length > MOST_SHAPES) {
    const d = points.map(([x, y]) => `M${round(x)} ${round(y)}h0`).join("");
    return mark("path", { d, stroke: colour, "stroke-width": 3, "stroke-linecap": "round", opacity: 0.7 });
  }
  const d = symbol(SHAPES[style % SHAPES.length], line === "none" && points.length < 20 ? 52 : 26).digits(1)() ?? "";
  const shapes = points.map(([x, y]) => mark("path", { d, transform: `translate(${round(x)} ${round(y)})` }));
  return group({ fill: colour }, shapes);
}

export function lineMarks(points: readonly Point[], curve: Curve): Mark[] {
  if (curve.line === "none" || curve.edges) return [];
  const stroke = mark("path", {
    d: line<Point>().defined(isShown).digits(1)(points) ?? "",
    fill: "none",
    stroke: seriesColour(curve.style),
    "stroke-width": 1.75,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
    "stroke-dasharray": curve.line === "dashed" ? "5 5" : undefined,
  });
  return [stroke];
}

export function errorMarks({ x, low, high, style, line, errorBars }: Curve, axes: Axes): Mark[] {
  if (!low || !high) return [];
  const spans = Array.from(x, (at, k) => [axes.x(at), heightOf(low[k], axes), axes.y(high[k])]);
  const isSpan = (span: number[]): boolean => span.every(Number.isFinite);
  const colour = seriesColour(style);
  const whole = spans.filter(isSpan);
  if (errorBars || line === "none" || whole.length === 1) {
    const cap = (at: number, y: number): string =>
      whole.length > MOST_SHAPES ? "" : `M${round(at - CAP / 2)} ${round(y)}h${CAP}`;
    const bars = whole.map(
      ([at, from, to]) => `M${round(at)} ${round(from)}V${round(to)}${cap(at, from)}${cap(at, to)}`,
    );
    return [mark("path", { d: bars.join(""), stroke: colour, "stroke-width": 1.25, opacity: 0.8 })];
  }
  const shape = area<number[]>(
    ([at]) => at,
    ([, from]) => from,
    ([, , to]) => to,
  );
  return [mark("path", { d: shape.defined(isSpan).digits(1)(spans) ?? "", fill: colour, opacity: 0.18 })];
}

/** See-through, so that several histograms can overlap. */
export function binShape(d: string, { style }: Curve): Mark {
  const colour = seriesColour(style);
  return mark("path", { d, fill: colour, "fill-opacity": 0.4, stroke: colour, "stroke-linejoin": "round" });
}

export function binMarks(curve: Curve, axes: Axes): Mark[] {
  const { edges, y } = curve;
  if (!edges) return [];
  const floor = round(heightOf(0, axes));
  const bins = Array.from(y, (count, k) =>
    [axes.x(edges[k]), axes.x(edges[k + 1]), heightOf(count, axes)].map(round),
  ).filter((bin) => bin.every(Number.isFinite));
  if (bins.length === 0) return [];
  if (axes.box.width / bins.length < NARROW_BIN)
    return [
      binShape(`M${bins[0][0]} ${floor}${bins.map(([, right, top]) => `V${top}H${right}`).join("")}V${floor}`, curve),
    ];
  const filled = bins.filter(([, , top]) => top !== floor);
  return [binShape(filled.map(([left, right, top]) => `M${left} ${floor}V${top}H${right}V${floor}`).join(""), curve)];
}
