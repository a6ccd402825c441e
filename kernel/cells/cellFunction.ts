import type { OptionTable } from "../common/options.ts";
import type { Random } from "../common/random.ts";
import type { SliderValue } from "../protocol/session.ts";
import type { Printer } from "./printer.ts";

export interface Parameter {
  readonly name: string;
  /** As TypeScript would write it. The editor completes file names for the type `Path`. */
  readonly type: string;
  readonly summary: string;
  readonly optional?: boolean;
  /** Takes any number of arguments. */
  readonly repeated?: boolean;
  /** In a `softassign` cell an expression here is not evaluated: it arrives as a function, for `formulaOf`. */
  readonly unevaluated?: boolean;
}

/** What a cell function may show while its cell runs. */
export interface CellOutputs {
  readonly printer: Printer;
  /** A display that each call replaces. If its value becomes the statement's result, that is not shown again. */
  liveDisplay(): (value: unknown) => void;
  /** Takes the variable that this statement assigns to for a slider, and says where the user left it. */
  claimSlider(): { readonly name: string; readonly saved?: SliderValue; show(control: unknown): void };
}

/** What a cell function may know of the names around it. `Scope` has the meaning of each. */
export interface CellScope {
  readonly folder?: string;
  variable(name: string): unknown;
  builtin(name: string): unknown;
  knows(name: string): boolean;
  unknownName(name: string, others: Iterable<string>): Error;
  help(topic: unknown): string;
  withSeed<Result>(seed: number, work: () => Result): Result;
}

/** What a cell function may ask of the session that calls it. */
export interface CellContext {
  /** Makes a path that is relative to the notebook absolute. Throws where files are off limits. */
  resolvePath(path: unknown): string;
  /** The stream for draws that were given no seed. It starts afresh with each run of a cell. */
  readonly random: Random;
  /** Inside a sweep, the seed of this repeat. Functions that take a `seed` get it unless they are given one. */
  readonly seed?: number;
  /** Absent where nobody looks on: inside a sweep, and in `softassign eval`. */
  readonly outputs?: CellOutputs;
  /** For a sweep, which sends variables to its workers. */
  readonly scope: CellScope;
}

/** The one description of a function: the scope, the language server, the declarations and the reference use it. */
export interface CellFunction {
  readonly name: string;
  readonly summary: string;
  /** In plain Unicode, so that it reads in a hover and a terminal alike. */
  readonly formula?: string;
  readonly parameters: readonly Parameter[];
  /** Taken as one last object, after `parameters`. */
  readonly options?: OptionTable;
  /** As TypeScript would write it. A type with fields goes by its name in `types/`. */
  readonly returns: string;
  /** A `softassign` cell that makes its own data. The reference shows its output, and a test holds it to that. */
  readonly example: string;
  /** Gets our `Matrix`, `Graph`, plain arrays, objects and functions, whichever language calls. It checks them itself. */
  run(context: CellContext, ...args: never[]): unknown;
}

/** The `run` of a function that needs nothing from the session. */
export function plain(implementation: (...args: never[]) => unknown): CellFunction["run"] {
  return (_context, ...args) => implementation(...args);
}
