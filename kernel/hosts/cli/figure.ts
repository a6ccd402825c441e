// `--figure`: the view of a command's result, as a picture.
import type { Command } from "commander";
import { checkWritable } from "../../formats/atomic.ts";
import { formatFor, SAVING } from "../../formats/extensions.ts";
import { checkNotInput } from "../../formats/sameFile.ts";
import { PICTURE_OPTIONS, readFont } from "../../outputs/files/options.ts";
import type { SaveOptions } from "../../outputs/files/save.ts";
import { addFlags, type Flags, flagName, optionsFrom } from "./flags.ts";
import { fileName, UsageError } from "./usage.ts";

export interface FigureFlags extends Flags {
  readonly figure?: string;
}

/** `--figure-width` stands for `width`. */
const prefixed = (option: string): string => `figure${option[0].toUpperCase()}${option.slice(1)}`;

export function addFigureFlags(command: Command): void {
  const options = Object.entries(PICTURE_OPTIONS).map(([name, option]) => [prefixed(name), option]);
  command.optionsGroup("A figure:").option("--figure <file>", "Save the view of the result as .svg or .png.", fileName);
  addFlags(command, Object.fromEntries(options));
}

function figureOptions(flags: FigureFlags): SaveOptions {
  const typed = Object.keys(PICTURE_OPTIONS).map((name) => [name, flags[prefixed(name)]]);
  return optionsFrom("--figure", PICTURE_OPTIONS, Object.fromEntries(typed));
}

/** Before the work. `inputs` are the files that it will read. */
export function checkFigure(flags: FigureFlags, inputs: readonly string[]): void {
  const options = figureOptions(flags);
  const [given] = Object.keys(options);
  if (flags.figure === undefined) {
    if (given) throw new UsageError(`${flagName(prefixed(given))} needs --figure.`);
    return;
  }
  checkNotInput(flags.figure, inputs);
  formatFor(flags.figure, SAVING.figure);
  checkWritable(flags.figure);
  if (options.font !== undefined) readFont(options.font);
}

export async function saveFigure(result: unknown, flags: FigureFlags): Promise<void> {
  if (flags.figure !== undefined)
    (await import("../../outputs/files/save.ts")).save(flags.figure, result, figureOptions(flags));
}
