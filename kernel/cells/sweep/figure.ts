// How a sweep draws itself: curves or a heatmap of each numeric measure, and its table.
import { mean, total } from "../../numeric/algebra/vectors.ts";
import { Figure } from "../../outputs/figure.ts";
import type { SeriesData } from "../../outputs/plotContent.ts";
import { valueText } from "../../outputs/valueText.ts";
import type { Axis as PlotAxis } from "../../protocol/charts.ts";
import { isScalar } from "../math/values.ts";
import { type Axis, coordinatesOf, type Grid } from "./grid.ts";
import type { Result, Results } from "./results.ts";

export const SWEEP_VIEWS = ["auto", "curves", "heatmap", "table"] as const;
export type SweepView = (typeof SWEEP_VIEWS)[number];

const MAX_CURVES = 6;
const MAX_MEASURES = 6;
const SINGLE: Axis = { name: "", values: [""] };

const labelOf = (value: unknown): string => (typeof value === "string" ? value : valueText(value, { oneLine: true }));
const isNumeric = ({ values }: Axis): boolean => values.every(Number.isFinite);

function deviation(samples: readonly number[]): number {
  const centre = mean(samples);
  return Math.sqrt(total(samples.map((sample) => (sample - centre) ** 2)) / Math.max(samples.length - 1, 1));
}

/** The values of a measure at each place: `samples[along the second axis][along x]`. */
function samplesOf(grid: Grid, finished: readonly Result[], measure: string, x: Axis, second: Axis): number[][][] {
  const samples = second.values.map(() => x.values.map((): number[] => []));
  for (const { index, measures } of finished) {
    const coordinates = coordinatesOf(grid, index);
    const [row = 0, col] = [second, x].map((axis) => coordinates[grid.axes.indexOf(axis)]);
    if (isScalar(measures[measure])) samples[row][col].push(Number(measures[measure]));
  }
  return samples;
}

/** Logarithmic for values that span a wide range and crowd at its low end. */
function plotAxis(axis: Axis): PlotAxis {
  if (!isNumeric(axis)) return { label: axis.name, categories: axis.values.map(labelOf) };
  const sorted = (axis.values as number[]).toSorted((a, b) => a - b);
  const [low, middle, high] = [0, (sorted.length - 1) >> 1, sorted.length - 1].map((k) => sorted[k]);
  return { label: axis.name, log: sorted.length > 2 && low > 0 && high >= 15 * low && middle < high / 3.5 };
}

function curve(samples: readonly number[][], x: Axis, hasBand: boolean): SeriesData {
  const places = isNumeric(x) ? (x.values as number[]) : [...x.values.keys()];
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const line = (deviations: number): number[] =>
    order.map((k) => mean(samples[k]) + (deviations && deviations * deviation(samples[k])));
  return { x: order.map((k) => places[k]), y: line(0), ...(hasBand && { low: line(-1), high: line(1) }) };
}

function pictures(results: Results, view: SweepView): Figure[] {
  const { grid } = results;
  const varying = grid.axes.filter(({ values }) => values.length > 1);
  if (view === "table" || varying.length === 0 || varying.length > 2) return [];
  const [x, second = SINGLE] = varying.toSorted(
    (a, b) => Number(isNumeric(b)) - Number(isNumeric(a)) || b.values.length - a.values.length,
  );
  const finished = results.finished();
  const numeric = finished.flatMap(({ measures }) => Object.keys(measures).filter((name) => isScalar(measures[name])));
  const hasBand = grid.repeats > 1;
  return [...new Set(numeric)].slice(0, MAX_MEASURES).map((measure) => {
    const samples = samplesOf(grid, finished, measure, x, second);
    if (view === "heatmap" || (view === "auto" && second.values.length > MAX_CURVES)) {
      const [rows, columns] = [second, x].map(({ name, values }) => ({
        label: name,
        values: values.map((value) => (isScalar(value) ? value : labelOf(value))),
      }));
      const caption = hasBand ? `The mean of ${grid.repeats} repeats.` : undefined;
      return Figure.grid({ rows, columns, valueLabel: measure, caption, values: samples.map((row) => row.map(mean)) });
    }
    const series = samples.map((row, k) => ({
      ...curve(row, x, hasBand),
      name: second === SINGLE ? undefined : `${second.name} = ${labelOf(second.values[k])}`,
    }));
    const caption = hasBand ? `The mean of ${grid.repeats} repeats, ± one standard deviation.` : undefined;
    return Figure.plot({ x: plotAxis(x), y: { label: measure }, series, caption });
  });
}

export function sweepFigure(results: Results, rows: readonly object[], view: SweepView): Figure {
  const drawn = pictures(results, view);
  const notices =
    results.size < results.total ? [Figure.notice(`${results.size} of ${results.total} points are finished.`)] : [];
  const tables = rows.length > 0 ? [Figure.records(rows)] : [];
  const whole = Figure.group([
    ...notices,
    ...(drawn.length > 0 ? [Figure.group(drawn, { direction: "row" })] : []),
    ...tables,
  ]);
  // As text, a picture would only repeat the table.
  const asText = tables.length > 0 ? Figure.group([...notices, ...tables]) : whole;
  return new Figure({ text: () => asText.text(), view: (room) => whole.view(room) });
}
