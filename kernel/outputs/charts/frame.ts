// What plots, histograms and sweeps share: a title, two axes and a size.
import { InputError } from "../../common/errors.ts";
import { flag, type Settings, text } from "../../common/options.ts";
import type { Axis } from "../../protocol/charts.ts";
import { length, pixelsOf } from "../files/options.ts";
import type { PlotData } from "../plotContent.ts";
import { limits, numbersIn, TITLE } from "./arguments.ts";

export const FRAME_OPTIONS = {
  title: TITLE,
  xLabel: text("The name of the horizontal axis."),
  yLabel: text("The name of the vertical axis."),
  logX: flag(false as boolean | undefined, "A logarithmic horizontal axis."),
  logY: flag(false, "A logarithmic vertical axis."),
  xRange: limits("The ends of the horizontal axis. An infinite end follows the data."),
  yRange: limits("The ends of the vertical axis."),
  width: length('In pixels, or a length such as "8.5cm". A narrower pane or file makes it less.'),
  height: length("Of the axes with their labels."),
};

export type FrameSettings = Settings<typeof FRAME_OPTIONS>;

export type Frame = Pick<PlotData, "title" | "width" | "height"> & Record<"x" | "y", Axis>;

function axisOf(caller: string, name: "x" | "y", settings: FrameSettings, usual: Axis = {}): Axis {
  const ends = numbersIn(settings[`${name}Range`]);
  const [min, max] = (ends ?? []).map((end) => (Number.isFinite(end) ? end : undefined));
  const reachesZero = [min, max].some((end) => end !== undefined && end <= 0);
  const log = settings[name === "x" ? "logX" : "logY"];
  if (ends && usual.categories)
    throw new InputError(`${caller}: ${name}Range needs numbers along ${name}, and it has names.`);
  if (log && reachesZero)
    throw new InputError(`${caller}: ${name}Range must be above 0 on a log axis; got [${ends?.join(", ")}].`);
  return {
    ...usual,
    label: settings[`${name}Label`] ?? usual.label,
    log: !usual.categories && (log ?? (usual.log && !reachesZero)),
    min: min ?? usual.min,
    max,
  };
}

/** `usual` has what the axes are unless the settings say otherwise. */
export function frameOf(caller: string, settings: FrameSettings, usual: Partial<Record<"x" | "y", Axis>>): Frame {
  return {
    title: settings.title,
    width: pixelsOf(settings.width),
    height: pixelsOf(settings.height),
    x: axisOf(caller, "x", settings, usual.x),
    y: axisOf(caller, "y", settings, usual.y),
  };
}
