import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../common/errors.ts";
import { describeValue } from "../common/options.ts";
import { controlInPath } from "./backslashes.ts";

/** Paths are relative to `folder`. With no folder, files are off limits. */
export function resolvePath(folder: string | undefined, path: unknown): string {
  if (folder === undefined) {
    throw new InputError("A queue worker has no access to files. Load the file into a variable before the sweep.");
  }
  if (typeof path !== "string" || path === "") {
    throw new InputError(`A path must be text in quotes, such as "graph.csv"; got ${describeValue(path)}.`);
  }
  const absolute = (text: string): string =>
    /^~[/\\]/.test(text) ? join(homedir(), text.slice(2)) : resolve(folder, text);
  // "out\table.csv" must not be saved under a name with a tab in it. A name that exists is taken to be meant.
  const control = controlInPath(path);
  if (control && !existsSync(absolute(path.slice(0, control.length)))) throw new InputError(control.message);
  return absolute(path);
}
