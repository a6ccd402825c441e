import { extent, pairs, sum } from "d3-array";
import { InputError } from "../../common/errors.ts";
import { custom, flag, isPlainObject, type Options, readOptions } from "../../common/options.ts";
import { counted, formatNumber } from "../../figures/numbers.ts";
import { asMatrix, type MatrixLike, type VectorLike } from "../../numeric/arguments.ts";
import type { Axis } from "../../protocol/charts.ts";
import { Figure } from "../figure.ts";
import type { SeriesData } from "../plotContent.ts";
import { numbersIn } from "./arguments.ts";
import { countInBins, equalBins, roundBins, type Span, usualBinCount } from "./bins.ts";
import { FRAME_OPTIONS, frameOf } from "./frame.ts";

const MOST_BINS = 1000;
const MOST_SERIES = 10;

const rise = (edges: readonly number[]): boolean =>
  edges.every(Number.isFinite) && pairs(edges).every(([a, b]) => a < b);

function areBins(value: unknown): boolean {
  const edges = numbersIn(value);
  const count = edges ? edges.length - 1 : (value as number);
  return Number.isInteger(count) && count >= 1 && count <= MOST_BINS && rise(edges ?? []);
}

export const HISTOGRAM_OPTIONS = {
  bins: custom<number | VectorLike>(
    "number | Vector",
    `a whole number from 1 to ${MOST_BINS}, or the rising edges of as many bins`,
    areBins,
    "How many bins, or their edges. By default, some with round edges.",
  ),
  density: flag(false, "Scale each series to an area of 1."),
  ...FRAME_OPTIONS,
};

type Sample = VectorLike | MatrixLike;

function samplesOf(given: unknown): { name?: string; values: Float64Array }[] {
  const named = isPlainObject(given) ? Object.entries(given) : [[undefined, given] as const];
  if (named.length === 0 || named.length > MOST_SERIES)
    throw new InputError(`histogram draws from 1 to ${MOST_SERIES} series; got ${named.length}.`);
  return named.map(([name, value]) => ({ name, values: asMatrix(value, `histogram: ${name ?? "values"}`).data }));
}

function chosenEdges(samples: readonly Float64Array[], { min, max, log = false }: Axis, count?: number): number[] {
  const isShown = (value: number): boolean =>
    Number.isFinite(value) && !(log && value <= 0) && value >= (min ?? value) && value <= (max ?? value);
  const shown = samples.map((values) => values.filter(isShown));
  const [least, most] = extent(shown.flatMap((values) => extent(values)) as number[]);
  const [low, high] = [min ?? least, max ?? most];
  if (low === undefined || high === undefined) {
    const which = log ? "finite and above 0, as a log axis needs" : "finite";
    throw new InputError(`histogram: no value is ${which}${(min ?? max) === undefined ? "" : ", and within xRange"}.`);
  }
  const span: Span = { low, high, log };
  const usual = usualBinCount(Math.max(...shown.map((values) => values.length)));
  const areWhole = shown.every((values) => values.every(Number.isInteger));
  const isFree = count === undefined && !log && min === undefined && max === undefined;
  const candidates = [isFree ? roundBins(span, usual, areWhole) : [], equalBins(span, count ?? usual)];
  const half = Math.abs(low) / 2 || 0.5;
  // Values that are all alike, to within rounding, get one bin around them.
  return (
    candidates.find(
      (edges) => edges.length > 1 && rise(edges) && edges[0] <= low && edges[edges.length - 1] >= high,
    ) ?? [low - half, high + half]
  );
}

function leftOutNote(samples: readonly Float64Array[], edges: readonly number[], log = false): string | undefined {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  const howMany = (holds: (value: number) => boolean): number =>
    sum(samples, (values) => values.reduce((count, value) => count + Number(holds(value)), 0));
  const isOffAxis = (value: number): boolean => log && value <= 0;
  const reasons: [string, number][] = [
    ["NaN or infinite", howMany((value) => !Number.isFinite(value))],
    ["≤ 0", howMany((value) => Number.isFinite(value) && isOffAxis(value))],
    [
      `outside ${formatNumber(first, 4)} to ${formatNumber(last, 4)}`,
      howMany((value) => Number.isFinite(value) && !isOffAxis(value) && (value < first || value > last)),
    ],
  ];
  const notes = reasons
    .filter(([, count]) => count > 0)
    .map(([reason, count]) => `${counted(count, "value")} ${reason}`);
  return notes.length > 0 ? `Not counted: ${notes.join("; ")}.` : undefined;
}

function seriesOf(values: Float64Array, edges: readonly number[], density: boolean): SeriesData {
  const counts = countInBins(values, edges);
  const total = sum(counts) || 1;
  const y = density ? counts.map((count, k) => count / total / (edges[k + 1] - edges[k])) : counts;
  return { x: pairs(edges, (a, b) => a / 2 + b / 2), y, edges, markers: false };
}

/** How often values fall in each bin. Several series share their bins. */
export function histogram(
  values: Sample | Readonly<Record<string, Sample>>,
  options?: Options<typeof HISTOGRAM_OPTIONS>,
): Figure {
  const { bins, density, ...settings } = readOptions("histogram", HISTOGRAM_OPTIONS, options);
  const y = { label: density ? "density" : "count", counts: !density, min: 0 };
  const frame = frameOf("histogram", settings, { y });
  const samples = samplesOf(values);
  const lists = samples.map((sample) => sample.values);
  const edges = numbersIn(bins) ?? chosenEdges(lists, frame.x, bins as number | undefined);
  if (frame.x.log && edges[0] <= 0)
    throw new InputError(`histogram: on a log axis the bins must start above 0; they start at ${edges[0]}.`);
  return Figure.plot({
    ...frame,
    caption: leftOutNote(lists, edges, frame.x.log),
    series: samples.map(({ name }, k) => ({ name, ...seriesOf(lists[k], edges, density) })),
  });
}
