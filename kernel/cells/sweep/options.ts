import { choice, count, flag, positive, type Settings, text, whole } from "../../common/options.ts";
import { FRAME_OPTIONS } from "../../outputs/charts/frame.ts";

export const SWEEP_OPTIONS = {
  repeats: count(1, "How often each point runs, each time with another seed."),
  seed: whole(0, "The seed of the first repeat; each further one adds 1."),
  workers: whole(
    undefined,
    "Threads that compute points; by default one for each core. With 0, the cell's own thread does.",
  ),
  checkpoint: text("A file that keeps the finished points. The same sweep resumes from it."),
  queue: text("The redis:// address of a queue, whose workers then compute the points."),
  workerTimeout: positive(10, "Seconds to wait while a queue has no worker."),
  view: choice(["auto", "curves", "heatmap", "table"], "auto", "What to draw above the table."),
  ...FRAME_OPTIONS,
  logX: flag(
    undefined,
    "A logarithmic horizontal axis. By default, for values that crowd at the low end of a wide range.",
  ),
  errorBars: choice(
    ["sd", "se", "range", "none"],
    undefined,
    "Bars for the repeats' standard deviation, standard error or range. By default, a band of one deviation.",
  ),
  band: flag(undefined, "Draw the errors as a band around the line."),
};

export type SweepSettings = Settings<typeof SWEEP_OPTIONS>;
