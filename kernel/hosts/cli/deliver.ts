// How a command hands over its result: to a file, as JSON, or as text. A finished result is never lost.
import { type Cell, writeText } from "../../common/csv.ts";
import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { checkWritable } from "../../formats/atomic.ts";
import { formatFor, isPictureName, type Saving } from "../../formats/extensions.ts";
import { SavedElsewhere, writeResult } from "../../formats/rescue.ts";
import { checkNotInput } from "../../formats/sameFile.ts";
import { checkFigure, type FigureFlags, saveFigure } from "./figure.ts";
import { print, printJson, write } from "./terminal.ts";
import { UsageError } from "./usage.ts";

export interface OutputFlags extends FigureFlags {
  readonly out?: string;
  readonly json?: boolean;
}

export interface Delivery {
  /** What `save` takes. */
  readonly result: { readonly notes: readonly string[] };
  /** What the rows are, such as "pairs". */
  readonly what: string;
  rows(): Iterable<readonly Cell[]>;
  json(): object;
  summary(): string[];
  /** The rows for a reader. */
  listing(): string[];
}

const isStandardOutput = (out?: string): boolean => out === "-" || out === "/dev/stdout";

/** Before the work. `inputs` are the files that it will read. */
export function checkOutput(flags: OutputFlags, saving: Saving, inputs: readonly string[]): void {
  const { out, json } = flags;
  checkFigure(flags, inputs);
  if (json && isStandardOutput(out)) throw new UsageError("--json and --out cannot both have standard output.");
  if (!out || isStandardOutput(out)) return;
  checkNotInput(out, inputs);
  if (isPictureName(out)) throw new InputError(`Cannot write ${out}: --out saves the data, and --figure a picture.`);
  formatFor(out, saving);
  checkWritable(out);
}

async function deliverData(delivery: Delivery, { out, json }: OutputFlags): Promise<void> {
  const csv = (): Iterable<string> => writeText(delivery.rows(), ",");
  const printRows = (): void => write("stdout", [...csv()].join(""));
  const report = (ending: () => readonly string[]): void =>
    json ? printJson(delivery.json()) : print([...delivery.summary(), ...ending()]);
  if (isStandardOutput(out)) {
    for (const note of delivery.result.notes) warn(note);
    return printRows();
  }
  if (!out) return report(() => ["", ...delivery.listing()]);
  try {
    // Loading the writers of all formats takes as long as a small match.
    if (out.endsWith(".csv")) writeResult(out, csv);
    else (await import("../../formats/save.ts")).save(out, delivery.result);
  } catch (error) {
    report(() => []);
    // With no file to be had, standard output is the last place for the rows.
    if (!json && !(error instanceof SavedElsewhere)) printRows();
    throw error;
  }
  report(() => ["", `The ${delivery.what} are in ${out}.`]);
}

export async function deliver(delivery: Delivery, flags: OutputFlags): Promise<void> {
  // The figure comes first, since a reader such as `head` ends the command. A fault in it must not cost the result.
  try {
    await saveFigure(delivery.result, flags);
  } finally {
    await deliverData(delivery, flags);
  }
}
