import { range } from "d3-array";
import { seriesRows, toCsv } from "../figures/csv.ts";
import { counted, formatNumber } from "../figures/numbers.ts";
import type { Axis, Series } from "../protocol/charts.ts";
import type { DetailId } from "../protocol/detailId.ts";
import { pack, packJson } from "../protocol/packed.ts";
import type { Content } from "./content.ts";
import { offerDetail } from "./detail.ts";
import { alignColumns, ends, lines } from "./textTable.ts";

export interface SeriesData {
  readonly name?: string;
  /** 1, 2, 3 and so on by default. */
  readonly x?: ArrayLike<number>;
  /** NaN leaves a gap. */
  readonly y: ArrayLike<number>;
  readonly low?: ArrayLike<number>;
  readonly high?: ArrayLike<number>;
  /** Bars in place of a band. */
  readonly errorBars?: boolean;
  /** Of a histogram's bins. */
  readonly edges?: ArrayLike<number>;
  readonly labels?: readonly string[];
  /** Solid by default. */
  readonly line?: Series["line"];
  /** By default, where the points are few or no line joins them. */
  readonly markers?: boolean;
  readonly colour?: number;
}

export interface PlotData {
  readonly title?: string;
  readonly caption?: string;
  readonly x?: Axis;
  readonly y?: Axis;
  readonly width?: number;
  readonly height?: number;
  readonly series: readonly SeriesData[];
  readonly rules?: readonly number[];
}

const SAVED_POINTS = 8000;
const FEW_POINTS = 25;
const MOST_BINS_IN_TEXT = 60;

const xAt = ({ x }: SeriesData, k: number): number => (x ? x[k] : k + 1);

/** The points within the limits of x, and those next to them, to which the line runs on. */
function pointsInSight(series: SeriesData, { min = -Infinity, max = Infinity }: Axis): number[] {
  const { length } = series.y;
  const sideOf = (k: number): number => Number(xAt(series, k) > max) - Number(xAt(series, k) < min);
  const isNeeded = (k: number): boolean =>
    sideOf(k) === 0 || (k > 0 && sideOf(k - 1) !== sideOf(k)) || (k + 1 < length && sideOf(k + 1) !== sideOf(k));
  return range(length).filter(isNeeded);
}

/** Both ends, and the lowest and highest point of each run, so that no spike is lost. A scatter is sampled evenly. */
function thin({ y, line }: SeriesData, points: number[], limit: number): number[] {
  const { length } = points;
  if (length <= limit) return points;
  if (line === "none") return Array.from({ length: limit }, (_, k) => points[Math.floor((k * length) / limit)]);
  const kept = new Set([points[0], points[length - 1]]);
  const run = Math.ceil((2 * length) / limit);
  for (let first = 0; first < length; first += run) {
    let [lowest, highest] = [points[first], points[first]];
    for (const k of points.slice(first, first + run)) {
      if (y[k] < y[lowest] || Number.isNaN(y[lowest])) lowest = k;
      if (y[k] > y[highest] || Number.isNaN(y[highest])) highest = k;
    }
    kept.add(lowest).add(highest);
  }
  return [...kept].sort((a, b) => a - b);
}

function packSeries(series: SeriesData, kept: readonly number[], areFew: boolean): Series {
  const { name, y, low, high, errorBars, edges, labels, colour, line = "solid" } = series;
  const pick = <Value>(at: (k: number) => Value): Value[] => kept.map(at);
  const column = (values: ArrayLike<number>): Series["y"] =>
    pack(
      "f64",
      pick((k) => values[k]),
    );
  return {
    name,
    line,
    colour,
    x: pack(
      "f64",
      pick((k) => xAt(series, k)),
    ),
    y: column(y),
    low: low && column(low),
    high: high && column(high),
    errorBars: errorBars || undefined,
    edges: edges && pack("f64", edges),
    labels: labels && packJson(pick((k) => labels[k] ?? "")),
    markers: series.markers ?? (line === "none" || (line === "solid" && (areFew || y.length === 1))),
  };
}

function seriesText(series: SeriesData, { x, y }: PlotData): string {
  const { edges, low, high, labels } = series;
  const span = (from: number, to: number): string => `${formatNumber(from)} to ${formatNumber(to)}`;
  const xText = (k: number): string =>
    edges ? span(edges[k], edges[k + 1]) : (x?.categories?.[xAt(series, k)] ?? formatNumber(xAt(series, k)));
  const remark = (k: number): string =>
    [low && high && `(${span(low[k], high[k])})`, labels?.[k]].filter(Boolean).join(" ");
  const rows = ends(series.y.length, edges ? MOST_BINS_IN_TEXT : 12, 3).map((k) =>
    k === undefined ? ["⋮", "⋮", ""] : [xText(k), formatNumber(series.y[k]), remark(k)],
  );
  const table = alignColumns([[x?.label ?? "x", y?.label ?? "y", ""], ...rows], (column) => column < 2);
  return lines(series.name && `${series.name} (${counted(series.y.length, edges ? "bin" : "point")})`, table);
}

function offerSeries(plot: PlotData): DetailId {
  const copies = plot.series.map((one) => ({
    ...one,
    x: Float64Array.from(one.y, (_, k) => xAt(one, k)),
    y: Float64Array.from(one.y),
  }));
  const bytes = copies.reduce((sum, { y }) => sum + 2 * y.byteLength, 0);
  return offerDetail(plot, bytes, { csv: () => toCsv(seriesRows(plot, copies)) });
}

export function plotContent(plot: PlotData): Content {
  const { title, caption, x = {}, y = {}, width, height, series, rules } = plot;
  return {
    text: () => lines(title, ...series.slice(0, 20).map((one) => seriesText(one, plot)), caption),
    view(room) {
      const limit = Math.max(Math.floor((SAVED_POINTS * room) / series.length), 2 * FEW_POINTS);
      const areFew = series.every((one) => one.y.length <= FEW_POINTS || one.line === "dashed");
      const isLong = ({ y, edges }: SeriesData): boolean => y.length > limit && !edges;
      const points = series.map((one) => (isLong(one) ? pointsInSight(one, x) : range(one.y.length)));
      const isThinned = series.some((one, k) => isLong(one) && points[k].length > limit);
      const note = isThinned && `Long series are thinned to ${counted(limit, "point")}.`;
      return {
        kind: "plot",
        title,
        x,
        y,
        width,
        height,
        caption: [caption, note].filter(Boolean).join(" ") || undefined,
        series: series.map((one, k) => packSeries(one, isLong(one) ? thin(one, points[k], limit) : points[k], areFew)),
        rules,
        id: series.some(isLong) ? offerSeries(plot) : undefined,
      };
    },
  };
}
