// From what `plot` was given to its series.
import { InputError } from "../../common/errors.ts";
import {
  choice,
  custom,
  describeValue,
  flag,
  isObject,
  isPlainObject,
  readOptions,
  type Settings,
} from "../../common/options.ts";
import { asMatrix, type MatrixLike, type VectorLike } from "../../numeric/arguments.ts";
import type { SeriesData } from "../plotContent.ts";
import { nameList, namesFor } from "./arguments.ts";

export type Position = number | string;

type Lengths = number | VectorLike | MatrixLike;

const areLengths = (value: unknown): boolean => typeof value === "number" || (isObject(value) && !isPlainObject(value));
const LENGTHS = ["number | Vector | Matrix", "a number, or one for each point", areLengths] as const;

/** For all the series of a plot, or inside one of them. */
export const SERIES_OPTIONS = {
  labels: nameList("One for each point, written beside it."),
  line: choice(["solid", "dashed", "none"], "solid", '"none" gives a scatter plot.'),
  markers: flag(undefined, "Mark the points. By default, where they are few."),
  errorBars: custom<Lengths>(...LENGTHS, "How far a bar reaches above and below each point."),
  errorBarsBelow: custom<Lengths>(...LENGTHS, "How far it reaches below, if that differs."),
  band: flag(false, "Draw the errors as a band around the line."),
};

export type SeriesSettings = Settings<typeof SERIES_OPTIONS>;

/** A vector is one series. A matrix has one in each column, or in each row if only that fits x. */
function columnsOf(value: unknown, x: readonly Position[] | undefined, label: string): Float64Array[] {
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

export function positionsOf(x: unknown, label: string): readonly Position[] {
  if (Array.isArray(x) && x.length > 0 && x.every((name) => typeof name === "string")) return x;
  const columns = columnsOf(x, undefined, label);
  if (columns.length > 1) throw new InputError(`${label} must be a list of numbers or names; got ${describeValue(x)}.`);
  return [...columns[0]];
}

/** The lengths for the series in place `k` of `count`. NaN leaves a point without a bar. */
function lengthsFor(given: Lengths, y: ArrayLike<number>, k: number, count: number, label: string): Float64Array {
  const columns =
    typeof given === "number" ? [new Float64Array(y.length).fill(given)] : columnsOf(given, Array.from(y), label);
  if (columns.length !== 1 && columns.length !== count)
    throw new InputError(`${label} has ${columns.length} series, and y has ${count}.`);
  const lengths = columns[k] ?? columns[0];
  const negative = lengths.find((length) => length < 0);
  if (negative !== undefined) throw new InputError(`${label} are lengths, and cannot be ${negative}.`);
  return lengths;
}

interface Column {
  readonly name?: string;
  readonly x?: readonly Position[];
  readonly y: Float64Array;
  readonly settings: SeriesSettings;
}

/** `value` is y itself, or an object with y, and perhaps an x and options of its own. */
function columnsUnder(
  name: string | undefined,
  value: unknown,
  sharedX: Column["x"],
  shared: SeriesSettings,
): Column[] {
  const label = `plot: ${name ?? "y"}`;
  const { x: ownX, y, ...own } = isPlainObject(value) ? value : { x: undefined, y: value };
  if (y === undefined && isPlainObject(value))
    throw new InputError(`${label} needs a y, as in {x: [1, 2], y: [5, 3]}.`);
  const settings = readOptions(label, SERIES_OPTIONS, { ...shared, ...own });
  const x = ownX === undefined ? sharedX : positionsOf(ownX, `${label}'s x`);
  const columns = columnsOf(y, x, label);
  return columns.map((column, j) => ({
    x,
    y: column,
    settings,
    name: columns.length > 1 ? `${name ?? "series"} ${j + 1}` : name,
  }));
}

function errorsOf({ y, name, settings }: Column, k: number, count: number): Partial<SeriesData> {
  const { errorBars, errorBarsBelow, band } = settings;
  if (errorBars === undefined) {
    if (errorBarsBelow === undefined) return {};
    throw new InputError("plot: errorBarsBelow needs errorBars, for how far the bars reach above.");
  }
  const owner = name === undefined ? "" : ` of ${name}`;
  const above = lengthsFor(errorBars, y, k, count, `plot: errorBars${owner}`);
  const below =
    errorBarsBelow === undefined ? above : lengthsFor(errorBarsBelow, y, k, count, `plot: errorBarsBelow${owner}`);
  return { low: y.map((value, j) => value - below[j]), high: y.map((value, j) => value + above[j]), errorBars: !band };
}

/** Names along x stand in the order in which they first appear. */
function categoriesOf(columns: readonly Column[]): string[] | undefined {
  const named = columns.filter(({ x }) => typeof x?.[0] === "string");
  if (named.length === 0) return undefined;
  if (named.length < columns.length)
    throw new InputError("plot: one series has names along x, and another has numbers.");
  const lists = [...new Set(named.map(({ x }) => x as string[]))];
  return lists.length === 1 ? lists[0] : [...new Set(lists.flat())];
}

export function seriesOf(
  y: unknown,
  x: readonly Position[] | undefined,
  shared: SeriesSettings,
): { series: SeriesData[]; categories?: string[] } {
  const named = isPlainObject(y) ? Object.entries(y) : [[undefined, y] as const];
  const groups = named.map(([name, value]) => columnsUnder(name, value, x, shared));
  const columns = groups.flat();
  const categories = categoriesOf(columns);
  const placeOf = new Map(categories?.map((name, k) => [name, k]));
  const series = groups.flatMap((group) =>
    group.map((column): SeriesData => {
      const { name, y, settings } = column;
      // A matrix of lengths has a column for each series that it was given to.
      const peers = settings.errorBars === shared.errorBars ? columns : group;
      return {
        name,
        // One list of names may repeat a name, and each still gets a place.
        x: column.x?.map((at, k) =>
          typeof at === "number" ? at : column.x === categories ? k : (placeOf.get(at) as number),
        ),
        y,
        line: settings.line,
        markers: settings.markers,
        labels: namesFor(settings.labels, y.length, "plot: labels", "points"),
        ...errorsOf(column, peers.indexOf(column), peers.length),
      };
    }),
  );
  return { series, categories };
}
