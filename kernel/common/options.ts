import { InputError } from "./errors.ts";
import { didYouMean } from "./suggest.ts";

/** One option, described once: for checking, for completion, for flags and for the reference page. */
export interface Option<Value> {
  readonly summary: string;
  /** As TypeScript would write it. */
  readonly type: string;
  /** Completes "… must be". */
  readonly expected: string;
  readonly default: Value;
  readonly choices?: readonly string[];
  accepts(value: unknown): boolean;
}

export const namesAFile = ({ type, summary }: Option<unknown>): boolean =>
  type === "Path" || summary.startsWith("A file");

export type OptionTable = Readonly<Record<string, Option<unknown>>>;

/** Every option of a table, with defaults filled in. */
export type Settings<Table extends OptionTable> = { readonly [Name in keyof Table]: Table[Name]["default"] };

/** What a caller may pass. */
export type Options<Table extends OptionTable> = Partial<Settings<Table>>;

/** An option with a default of `undefined` may be left unset; its summary says what happens then. */
type Defaulted<Value, Default> = Option<Default extends undefined ? Value | undefined : Value>;

function numeric(expected: string, holds: (value: number) => boolean) {
  return <Default extends number | undefined>(fallback: Default, summary: string): Defaulted<number, Default> =>
    ({
      summary,
      type: "number",
      expected,
      default: fallback,
      accepts: (value: unknown) => typeof value === "number" && Number.isFinite(value) && holds(value),
    }) as Defaulted<number, Default>;
}

export const finite = numeric("a finite number", () => true);
export const positive = numeric("a number above 0", (value) => value > 0);
export const nonNegative = numeric("a number, 0 or more", (value) => value >= 0);
export const fraction = numeric("a number from 0 to 1", (value) => value >= 0 && value <= 1);
export const count = numeric("a whole number, 1 or more", (value) => Number.isInteger(value) && value >= 1);
export const whole = numeric("a whole number, 0 or more", (value) => Number.isSafeInteger(value) && value >= 0);

export function flag<Default extends boolean | undefined>(
  fallback: Default,
  summary: string,
): Defaulted<boolean, Default> {
  const accepts = (value: unknown): boolean => typeof value === "boolean";
  return { summary, type: "boolean", expected: "true or false", default: fallback, accepts } as Defaulted<
    boolean,
    Default
  >;
}

export function text(summary: string): Option<string | undefined> {
  return {
    summary,
    type: "string",
    expected: "text",
    default: undefined,
    accepts: (value) => typeof value === "string",
  };
}

export function choice<const Choice extends string, Default extends NoInfer<Choice> | undefined>(
  choices: readonly Choice[],
  fallback: Default,
  summary: string,
): Defaulted<Choice, Default> {
  const quoted = choices.map((name) => JSON.stringify(name));
  const option: Option<unknown> = {
    summary,
    type: quoted.join(" | "),
    expected: `one of ${quoted.join(", ")}`,
    default: fallback,
    choices,
    accepts: (value) => choices.includes(value as Choice),
  };
  return option as Defaulted<Choice, Default>;
}

/** An option of any other kind; unset by default. */
export function custom<Value>(
  type: string,
  expected: string,
  accepts: (value: unknown) => boolean,
  summary: string,
): Option<Value | undefined> {
  return { summary, type, expected, default: undefined, accepts };
}

export const seed: Option<number> = whole(0, "Fixes every random choice.");

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  // Not compared with Object.prototype, since a cell may run in another realm.
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A value as an error message should mention it. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  if (isPlainObject(value)) return "an object";
  if (typeof value === "object" && value !== null) return `a ${value.constructor.name.replace(/^_/, "")}`;
  return String(value);
}

/** Checks what `caller` was given against its table, and fills in the defaults. */
export function readOptions<Table extends OptionTable>(
  caller: string,
  table: Table,
  given: unknown = {},
): Settings<Table> {
  const names = Object.keys(table);
  if (!isPlainObject(given)) {
    throw new InputError(
      `${caller}: options go in one last object, such as {${names[0]}: …}; got ${describeValue(given)}.`,
    );
  }
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(table, name)) {
      const hint = didYouMean(name, names) || ` It takes ${names.join(", ")}.`;
      throw new InputError(`${caller}: unknown option "${name}".${hint}`);
    }
    if (value !== undefined && !table[name].accepts(value)) {
      throw new InputError(`${caller}: option "${name}" must be ${table[name].expected}; got ${describeValue(value)}.`);
    }
  }
  return Object.fromEntries(names.map((name) => [name, given[name] ?? table[name].default])) as Settings<Table>;
}

export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;
