import { InputError } from "../../common/errors.ts";
import { choice, describeValue, flag, isList, isPlainObject, readOptions, text } from "../../common/options.ts";
import { asMatrix } from "../../numeric/arguments.ts";
import { Figure } from "../figure.ts";
import type { SeriesData } from "../plotContent.ts";
import { nameList, namesFor, splitOptions, TITLE } from "./arguments.ts";

export const PLOT_OPTIONS = {
  title: TITLE,
  xLabel: text("The name of the horizontal axis."),
  yLabel: text("The name of the vertical axis."),
  logX: flag(false, "A logarithmic horizontal axis."),
  logY: flag(false, "A logarithmic vertical axis."),
  names: nameList("One for each series, for the legend."),
  labels: nameList("One for each point, written beside it."),
  line: choice(["solid", "dashed", "none"], "solid", '"none" gives a scatter plot.'),
  markers: flag(undefined, "Mark the points. By default, where they are few."),
};

const MOST_SERIES = 50;

/** A vector is one series. A matrix has one in each column, or in each row if only that fits x. */
function columnsOf(value: unknown, x: readonly unknown[] | undefined, label: string): Float64Array[] {
  if (typeof value === "function" && x)
    return columnsOf(
      x.map((at) => value(at)),
      x,
      `${label}'s result`,
    );
  const matrix = asMatrix(value, label);
  const { rows, cols, data } = matrix;
  if (data.length === 0) throw new InputError(`${label} is empty.`);
  const isOneSeries = (rows === 1 || cols === 1) && (!x || data.length === x.length);
  if (isOneSeries) return [data];
  if (!x || rows === x.length)
    return Array.from({ length: cols }, (_, j) => Float64Array.from({ length: rows }, (_, i) => matrix.get(i, j)));
  if (cols === x.length) return Array.from({ length: rows }, (_, i) => matrix.row(i));
  const size = rows === 1 || cols === 1 ? `has ${data.length}` : `is ${matrix.shape}`;
  throw new InputError(`${label} must have a value for each of the ${x.length} in x; it ${size}.`);
}

function seriesOf(y: unknown, x: readonly unknown[] | undefined): SeriesData[] {
  const named = isPlainObject(y) ? Object.entries(y) : [[undefined, y] as const];
  return named.flatMap(([name, value]) => {
    const columns = columnsOf(value, x, `plot: ${name ?? "y"}`);
    return columns.map((column, j) => ({
      y: column,
      name: columns.length > 1 ? `${name ?? "series"} ${j + 1}` : name,
    }));
  });
}

function positionsOf(x: unknown): readonly (number | string)[] {
  if (Array.isArray(x) && x.length > 0 && x.every((name) => typeof name === "string")) return x;
  const columns = columnsOf(x, undefined, "plot: x");
  if (columns.length > 1) throw new InputError(`plot: x must be a list of numbers or names; got ${describeValue(x)}.`);
  return [...columns[0]];
}

/** Tells `plot(x, {fast: …, slow: …})` from `plot(y, {title: …})`. */
function holdsSeries(last: object): boolean {
  const isData = (value: unknown): boolean =>
    isList(value) || typeof value === "function" || (typeof value === "object" && value !== null);
  return Object.entries(last).some(([key, value]) => !Object.hasOwn(PLOT_OPTIONS, key) && isData(value));
}

export function plot(...args: unknown[]): Figure {
  const { values, options } = splitOptions(args, (last) => args.length === 2 && holdsSeries(last));
  const settings = readOptions("plot", PLOT_OPTIONS, options);
  if (values.length > 2)
    throw new InputError("plot takes x and y. For several series, write plot(x, {first: y1, second: y2}).");
  const given = values.length === 2 ? positionsOf(values[0]) : undefined;
  const categories = typeof given?.[0] === "string" ? given.map(String) : undefined;
  const x = given?.map((at, k) => (typeof at === "string" ? k : at));
  const series = seriesOf(values.at(-1), given);
  if (series.length === 0 || series.length > MOST_SERIES) {
    throw new InputError(`plot draws from 1 to ${MOST_SERIES} series; y has ${series.length}.`);
  }
  const names = namesFor(settings.names, series.length, "plot: names", "series");
  const labels = namesFor(settings.labels, series[0].y.length, "plot: labels", "points");
  const { title, line, markers } = settings;
  return Figure.plot({
    title,
    x: { label: settings.xLabel, log: settings.logX, categories },
    y: { label: settings.yLabel, log: settings.logY },
    series: series.map(({ y, name }, k) => ({ x, y, name: names?.[k] ?? name, line, markers, labels })),
  });
}
