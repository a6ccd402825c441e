import { InputError } from "../../common/errors.ts";
import { isObject, type Options, readOptions } from "../../common/options.ts";
import type { MatrixLike, VectorLike } from "../../numeric/arguments.ts";
import { Figure } from "../figure.ts";
import { nameList, namesFor, splitOptions } from "./arguments.ts";
import { FRAME_OPTIONS, frameOf } from "./frame.ts";
import { positionsOf, SERIES_OPTIONS, seriesOf } from "./series.ts";

export const PLOT_OPTIONS = {
  ...FRAME_OPTIONS,
  names: nameList("One for each series, for the legend."),
  ...SERIES_OPTIONS,
};

type Xs = VectorLike | readonly string[];
type Ys = VectorLike | MatrixLike | ((x: number) => number);
type OwnSeries = { readonly x?: Xs; readonly y: Ys } & Options<typeof SERIES_OPTIONS>;
type Series = Ys | Readonly<Record<string, Ys | OwnSeries>>;

const MOST_SERIES = 50;
/** These options take no list, and are likely names for one. */
const ALSO_SERIES_NAMES = ["width", "height", "band"];

/** Tells `plot(x, {fast: …, slow: …})` from `plot(y, {title: …})`. */
function holdsSeries(last: object): boolean {
  const isData = (value: unknown): boolean => isObject(value) || typeof value === "function";
  const isOption = (key: string): boolean => Object.hasOwn(PLOT_OPTIONS, key) && !ALSO_SERIES_NAMES.includes(key);
  return Object.entries(last).some(([key, value]) => !isOption(key) && isData(value));
}

export function plot(y: Series, options?: Options<typeof PLOT_OPTIONS>): Figure;
export function plot(x: Xs, y: Series, options?: Options<typeof PLOT_OPTIONS>): Figure;
export function plot(...args: unknown[]): Figure {
  const { values, options } = splitOptions(args, (last) => args.length === 2 && holdsSeries(last));
  const settings = readOptions("plot", PLOT_OPTIONS, options);
  if (values.length > 2) {
    throw new InputError(
      "plot takes x and y. For several series, write plot(x, {first: y1, second: y2}), or plot({first: {x: x1, y: y1}, second: {x: x2, y: y2}}).",
    );
  }
  const x = values.length === 2 ? positionsOf(values[0], "plot: x") : undefined;
  const { labels, line, markers, errorBars, errorBarsBelow, band } = settings;
  const { series, categories } = seriesOf(values.at(-1), x, { labels, line, markers, errorBars, errorBarsBelow, band });
  if (series.length === 0 || series.length > MOST_SERIES) {
    throw new InputError(`plot draws from 1 to ${MOST_SERIES} series; y has ${series.length}.`);
  }
  const names = namesFor(settings.names, series.length, "plot: names", "series");
  return Figure.plot({
    ...frameOf("plot", settings, { x: { categories } }),
    series: series.map((one, k) => ({ ...one, name: names?.[k] ?? one.name })),
  });
}
