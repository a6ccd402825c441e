// How a sweep draws itself: curves or a heatmap of each numeric measure, and its table.
import { InputError } from "../../common/errors.ts";
import { mean } from "../../numeric/algebra/vectors.ts";
import { type Frame, frameOf } from "../../outputs/charts/frame.ts";
import { Figure, type GridData } from "../../outputs/figure.ts";
import type { SeriesData } from "../../outputs/plotContent.ts";
import { valueText } from "../../outputs/valueText.ts";
import type { Axis as PlotAxis } from "../../protocol/charts.ts";
import { isScalar } from "../math/values.ts";
import type { Axis, Grid } from "./grid.ts";
import type { SweepSettings } from "./options.ts";
import type { Results } from "./results.ts";
import { repeatsInWords, SPREADS, type Spread, samplesOf, spreadOf } from "./samples.ts";

/** What is drawn of each measure. It follows from the grid and the options, before any point is computed. */
export interface Chart {
  readonly x: Axis;
  readonly second: Axis;
  readonly frame: Frame;
  readonly isHeatmap: boolean;
  readonly spread?: Spread;
  readonly errorBars: boolean;
}

const MAX_CURVES = 6;
const MAX_MEASURES = 6;
const SINGLE: Axis = { name: "", values: [""] };
const FOR_CURVES = ["logX", "logY", "xRange", "yRange", "width", "height", "errorBars", "band"] as const;

const labelOf = (value: unknown): string => (typeof value === "string" ? value : valueText(value, { oneLine: true }));
const isNumeric = ({ values }: Axis): boolean => values.every(Number.isFinite);

/** Logarithmic for values that span a wide range and crowd at its low end. */
function plotAxis(axis: Axis): PlotAxis {
  if (!isNumeric(axis)) return { label: axis.name, categories: axis.values.map(labelOf) };
  const sorted = (axis.values as number[]).toSorted((a, b) => a - b);
  const [low, middle, high] = [0, (sorted.length - 1) >> 1, sorted.length - 1].map((k) => sorted[k]);
  return { label: axis.name, log: sorted.length > 2 && low > 0 && high >= 15 * low && middle < high / 3.5 };
}

/** `undefined` where the table stands alone. */
export function chartOf(grid: Grid, settings: SweepSettings): Chart | undefined {
  const { view, errorBars, band = errorBars === undefined } = settings;
  const varying = grid.axes.filter(({ values }) => values.length > 1);
  const forCurves = FOR_CURVES.find((name) => settings[name]);
  const hasChart = view !== "table" && varying.length > 0 && varying.length <= 2;
  if (forCurves && (!hasChart || view === "heatmap")) {
    const reason =
      view === "table" || view === "heatmap"
        ? `the view is "${view}"`
        : `they need one or two parameters that vary, not ${varying.length}`;
    throw new InputError(`sweep: ${forCurves} is for curves, and ${reason}.`);
  }
  if (!hasChart) return undefined;
  const spread = errorBars === "none" ? undefined : (errorBars ?? "sd");
  if (errorBars && spread && grid.repeats === 1)
    throw new InputError("sweep: errorBars need repeats, as in {repeats: 5}.");
  const [x, second = SINGLE] = varying.toSorted(
    (a, b) => Number(isNumeric(b)) - Number(isNumeric(a)) || b.values.length - a.values.length,
  );
  return {
    x,
    second,
    frame: frameOf("sweep", settings, { x: plotAxis(x) }),
    isHeatmap: view === "heatmap" || (view === "auto" && !forCurves && second.values.length > MAX_CURVES),
    spread: grid.repeats > 1 ? spread : undefined,
    errorBars: !band,
  };
}

function curve(samples: readonly number[][], { x, spread, errorBars }: Chart): SeriesData {
  const places = isNumeric(x) ? (x.values as number[]) : [...x.values.keys()];
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const ends = spread && order.map((k) => spreadOf(samples[k], spread));
  return {
    x: order.map((k) => places[k]),
    y: order.map((k) => mean(samples[k])),
    ...(ends && { low: ends.map(([low]) => low), high: ends.map(([, high]) => high), errorBars }),
  };
}

/** Counts the repeats that each mean really has: a point may be unfinished, or have failed. */
function captionOf(samples: readonly number[][][], repeats: number, spread?: Spread): string | undefined {
  if (repeats === 1) return undefined;
  const counts = samples
    .flat()
    .map(({ length }) => length)
    .filter(Boolean);
  const hasSpread = spread && counts.some((count) => count > 1);
  return `The mean of ${repeatsInWords(counts, repeats)}${hasSpread ? `, ${SPREADS[spread].words}` : ""}.`;
}

function measureFigure(samples: readonly number[][][], measure: string, chart: Chart, repeats: number): Figure {
  const { x, second, frame } = chart;
  if (chart.isHeatmap) {
    const side = ({ name, values }: Axis, label = name): GridData["rows"] => ({
      label,
      values: values.map((value) => (isScalar(value) ? value : labelOf(value))),
    });
    return Figure.grid({
      title: frame.title,
      rows: side(second, frame.y.label),
      columns: side(x, frame.x.label),
      valueLabel: measure,
      caption: captionOf(samples, repeats),
      values: samples.map((row) => row.map(mean)),
    });
  }
  const series = samples.map((row, k) => ({
    ...curve(row, chart),
    name: second === SINGLE ? undefined : `${second.name} = ${labelOf(second.values[k])}`,
  }));
  const caption = captionOf(samples, repeats, chart.spread);
  return Figure.plot({ ...frame, y: { ...frame.y, label: frame.y.label ?? measure }, series, caption });
}

function chartsFigure(results: Results, chart: Chart): Figure[] {
  const { grid } = results;
  const finished = results.finished();
  const numeric = finished.flatMap(({ measures }) => Object.keys(measures).filter((name) => isScalar(measures[name])));
  const measures = [...new Set(numeric)].slice(0, MAX_MEASURES);
  // Several charts stand under one title, and each says its measure, which a common label would hide.
  const areSeveral = measures.length > 1;
  const titleOf = (measure: string): string | undefined =>
    areSeveral ? chart.frame.y.label && measure : chart.frame.title;
  const charts = measures.map((measure) => {
    const titled = { ...chart, frame: { ...chart.frame, title: titleOf(measure) } };
    return measureFigure(samplesOf(grid, finished, measure, chart.x, chart.second), measure, titled, grid.repeats);
  });
  return charts.length > 0
    ? [Figure.group(charts, { direction: "row", title: areSeveral ? chart.frame.title : undefined })]
    : [];
}

function unfinishedNotice(results: Results): Figure[] {
  const { size, total, grid } = results;
  if (size === total) return [];
  const repeats =
    grid.repeats > 1 ? ` Each setting has ${repeatsInWords(results.repeatsFinished(), grid.repeats)}.` : "";
  return [Figure.notice(`${size} of ${total} points are finished.${repeats}`)];
}

/** Without a chart, `title` heads the table. */
export function sweepFigure(results: Results, rows: readonly object[], chart?: Chart, title?: string): Figure {
  const notices = unfinishedNotice(results);
  const tables = rows.length > 0 ? [Figure.records(rows, chart ? undefined : title)] : [];
  const whole = Figure.group([...notices, ...(chart ? chartsFigure(results, chart) : []), ...tables]);
  // As text, a picture would only repeat the table.
  const asText = tables.length > 0 ? Figure.group([...notices, ...tables]) : whole;
  return new Figure({ text: () => asText.text(), view: (room) => whole.view(room) });
}
