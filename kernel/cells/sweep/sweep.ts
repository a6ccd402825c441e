import { Interrupted } from "../../common/errors.ts";
import { progress, warn } from "../../common/monitor.ts";
import { readOptions } from "../../common/options.ts";
import { presentAs } from "../../outputs/figure.ts";
import type { CellContext } from "../cellFunction.ts";
import { throttled } from "../throttle.ts";
import { CheckpointFile, identityOf } from "./checkpointFile.ts";
import { chartOf, sweepFigure } from "./figure.ts";
import { readGrid } from "./grid.ts";
import { SWEEP_OPTIONS } from "./options.ts";
import { placementFor } from "./placement.ts";
import { Results } from "./results.ts";
import { computePoint, readTask } from "./task.ts";

const REDRAW_MS = 300;

export type SweepTable = Record<string, unknown>[];

function warnOfTrouble(results: Results): void {
  const finished = results.finished();
  for (const [note, verb] of [
    ["error", "failed"],
    ["warning", "gave a warning"],
  ] as const) {
    const noted = finished.filter((result) => result[note] !== undefined);
    if (noted.length > 0)
      warn(`sweep: ${noted.length} of ${results.total} points ${verb}. The first: ${noted[0][note]}`);
  }
}

/** Evaluates a function at every point of a grid. An interrupt ends it with the points that are finished. */
export function sweep(context: CellContext, target: unknown, axes: unknown, options?: unknown): SweepTable {
  const settings = readOptions("sweep", SWEEP_OPTIONS, options);
  const task = readTask(context.scope, target, readGrid(axes, settings.repeats, settings.seed));
  const chart = chartOf(task.grid, settings);
  const compute = placementFor(context, task, settings);
  const results = new Results(task.grid);
  const { checkpoint } = settings;
  const file =
    checkpoint === undefined
      ? undefined
      : new CheckpointFile(context.resolvePath(checkpoint), identityOf(context.scope, task), results.total, (index) =>
          computePoint(context.scope, task, index),
        );
  results.add(file?.open() ?? []);

  const tableSoFar = (): SweepTable => {
    const rows = results.rows();
    return presentAs(rows, () => sweepFigure(results, rows, chart, settings.title));
  };
  const show = context.outputs?.liveDisplay();
  const redraw = throttled(() => show?.(tableSoFar()), REDRAW_MS);
  try {
    for (const outcomes of results.size < results.total ? compute(results.missing()) : []) {
      const fresh = results.add(outcomes);
      file?.append(fresh);
      for (const { printed } of fresh) if (printed) context.outputs?.printer.write("stdout", printed);
      if (fresh.length > 0) redraw();
      progress({ task: `sweep: ${results.size} of ${results.total} points`, fraction: results.size / results.total });
    }
  } catch (error) {
    // Where nobody is shown that it is partial, a partial table must not pass for the whole.
    if (!(error instanceof Interrupted) || !show) throw error;
  }
  const table = tableSoFar();
  show?.(table);
  warnOfTrouble(results);
  return table;
}
