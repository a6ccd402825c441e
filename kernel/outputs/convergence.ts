import type { HistoryEntry } from "../common/monitor.ts";
import type { Matching } from "../matching/result.ts";
import type { PlotData } from "./plotContent.ts";

export interface Run {
  readonly name?: string;
  readonly history: readonly HistoryEntry[];
}

const MEASURES = { residual: "Residual", objective: "Objective", beta: "β", alpha: "Step α" } as const;

export type Measure = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as Measure[];

export interface ConvergenceStyle {
  readonly measure?: Measure;
  readonly logX?: boolean;
  /** By default, for the residual, and for a β that spans orders of magnitude. */
  readonly logY?: boolean;
}

/** A method's last objective may be that of a relaxed plan, so the curve goes on to that of the pairs. */
export function matchingHistory({ history, metrics: { objective, cost } }: Matching): readonly HistoryEntry[] {
  const last = history.findLast((entry) => entry.objective !== undefined);
  const isShort = last !== undefined && cost === undefined && last.objective !== objective;
  return isShort ? [...history, { iteration: (history.at(-1)?.iteration ?? 0) + 1, objective }] : history;
}

function suitsLog(measure: Measure, values: readonly number[]): boolean {
  const positive = values.filter((value) => value > 0);
  if (measure === "residual") return positive.length > 0;
  return measure === "beta" && positive.some((value) => value > 100 * positive[0]);
}

/** A round of `match` ends with the objective of its pairs, and the next starts β afresh. */
function roundStarts(history: readonly HistoryEntry[]): number[] {
  const steps = history.filter(({ beta }) => beta !== undefined);
  const isInRounds = history.some(({ beta, objective }) => beta === undefined && objective !== undefined);
  return steps
    .filter(({ beta = 0 }, k) => isInRounds && beta < (steps[k - 1]?.beta ?? 0))
    .map(({ iteration }) => iteration);
}

/** The curve of a measure is broken where a round starts, since nothing leads from the one value to the other. */
function curveOf(
  history: readonly HistoryEntry[],
  key: Measure,
  breaks: readonly number[],
): Record<"x" | "y", number[]> {
  const points = history
    .filter((entry) => entry[key] !== undefined)
    .flatMap(({ iteration, [key]: value }) =>
      (breaks.includes(iteration) ? [Number.NaN, value] : [value]).map((y) => [iteration, y as number]),
    );
  return { x: points.map(([x]) => x), y: points.map(([, y]) => y) };
}

/** One plot for each measure that any run recorded. Unless it is asked for, none that is flat, or has two points at most. */
export function convergencePlots(runs: readonly Run[], { measure, logX, logY }: ConvergenceStyle = {}): PlotData[] {
  const starts = runs.map(({ history }) => roundStarts(history));
  const rules = runs.length === 1 ? starts[0] : [];
  return (measure ? [measure] : MEASURE_NAMES).flatMap((key) => {
    const series = runs
      .map(({ name, history }, colour) => ({ name, colour, ...curveOf(history, key, starts[colour]) }))
      .filter(({ y }) => y.length > 0);
    const values = series.flatMap(({ y }) => y).filter((value) => !Number.isNaN(value));
    const isDull = values.every((value) => value === values[0]) || values.length <= 2;
    if (values.length === 0 || (isDull && !measure)) return [];
    const x = { label: rules.length > 0 ? "iteration; a line starts a round" : "iteration", log: logX, counts: true };
    return [
      {
        title: MEASURES[key],
        x,
        y: { log: logY ?? suitsLog(key, values) },
        series,
        ...(rules.length > 0 && { rules }),
      },
    ];
  });
}
