import type { HistoryEntry } from "../common/monitor.ts";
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

function suitsLog(measure: Measure, values: readonly number[]): boolean {
  const positive = values.filter((value) => value > 0);
  if (measure === "residual") return positive.length > 0;
  return measure === "beta" && positive.some((value) => value > 100 * positive[0]);
}

/** One plot for each measure that any run recorded, but none for a β that never changes. */
export function convergencePlots(runs: readonly Run[], { measure, logX, logY }: ConvergenceStyle = {}): PlotData[] {
  return (measure ? [measure] : MEASURE_NAMES).flatMap((key) => {
    const series = runs
      .map(({ name, history }, colour) => {
        const entries = history.filter((entry) => entry[key] !== undefined);
        const y = entries.map((entry) => entry[key] as number);
        return { name, colour, x: entries.map((entry) => entry.iteration), y };
      })
      .filter(({ y }) => y.length > 0);
    const values = series.flatMap(({ y }) => y);
    const isFixedBeta = key === "beta" && !measure && values.every((value) => value === values[0]);
    if (values.length === 0 || isFixedBeta) return [];
    const log = logY ?? suitsLog(key, values);
    return [{ title: MEASURES[key], x: { label: "iteration", log: logX }, y: { log }, series }];
  });
}
