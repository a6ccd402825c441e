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
  readonly series: readonly SeriesData[];
  readonly rules?: readonly number[];
}

const SAVED_POINTS = 8000;
const FEW_POINTS = 25;

const xAt = ({ x }: SeriesData, k: number): number => (x ? x[k] : k + 1);

/** Both ends, and the lowest and highest point of each run, so that no spike is lost. A scatter is sampled evenly. */
function thin({ y, line }: SeriesData, limit: number): number[] {
  if (y.length <= limit) return Array.from(y, (_, k) => k);
  if (line === "none") return Array.from({ length: limit }, (_, k) => Math.floor((k * y.length) / limit));
  const kept = new Set([0, y.length - 1]);
  const run = Math.ceil((2 * y.length) / limit);
  for (let first = 0; first < y.length; first += run) {
    let [lowest, highest] = [first, first];
    for (let k = first; k < Math.min(first + run, y.length); k++) {
      if (y[k] < y[lowest] || Number.isNaN(y[lowest])) lowest = k;
      if (y[k] > y[highest] || Number.isNaN(y[highest])) highest = k;
    }
    kept.add(lowest).add(highest);
  }
  return [...kept].sort((a, b) => a - b);
}

function packSeries(series: SeriesData, limit: number, areFew: boolean): Series {
  const { name, y, low, high, labels, colour, line = "solid" } = series;
  const kept = thin(series, limit);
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
    labels: labels && packJson(pick((k) => labels[k] ?? "")),
    markers: series.markers ?? (line === "none" || (line === "solid" && (areFew || y.length === 1))),
  };
}

function seriesText(series: SeriesData, { x, y }: PlotData): string {
  const xText = (k: number): string => x?.categories?.[xAt(series, k)] ?? formatNumber(xAt(series, k));
  const rows = ends(series.y.length, 12, 3).map((k) =>
    k === undefined ? ["⋮", "⋮", ""] : [xText(k), formatNumber(series.y[k]), series.labels?.[k] ?? ""],
  );
  const table = alignColumns([[x?.label ?? "x", y?.label ?? "y", ""], ...rows], (column) => column < 2);
  return lines(series.name && `${series.name} (${counted(series.y.length, "point")})`, table);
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
  const { title, caption, x = {}, y = {}, series, rules } = plot;
  return {
    text: () => lines(title, ...series.slice(0, 20).map((one) => seriesText(one, plot)), caption),
    view(room) {
      const limit = Math.max(Math.floor((SAVED_POINTS * room) / series.length), 2 * FEW_POINTS);
      const areFew = series.every((one) => one.y.length <= FEW_POINTS || one.line === "dashed");
      const isThinned = series.some((one) => one.y.length > limit);
      const note = isThinned && `Long series are thinned to ${counted(limit, "point")}.`;
      return {
        kind: "plot",
        title,
        x,
        y,
        caption: [caption, note].filter(Boolean).join(" ") || undefined,
        series: series.map((one) => packSeries(one, limit, areFew)),
        rules,
        id: isThinned ? offerSeries(plot) : undefined,
      };
    },
  };
}
