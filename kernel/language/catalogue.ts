// What the editor knows of the built-in names: the registry, and the documentation that mathjs carries.
import type { CellFunction } from "../cells/cellFunction.ts";
import { type MathEntry, mathEntry } from "../cells/documentation.ts";
import { mathNames } from "../cells/math/builtins.ts";
import { CELL_FUNCTIONS } from "../cells/registry.ts";
import { requiredCount } from "../cells/signature.ts";
import { wordOf } from "../cells/tokens.ts";
import type { OptionTable } from "../common/options.ts";
import { MATCH_OPTIONS, METHODS } from "../matching/match.ts";
import { fieldsOf, type Group, literalOf } from "./outline.ts";

export const REGISTRY: ReadonlyMap<string, CellFunction> = new Map(CELL_FUNCTIONS.map((entry) => [entry.name, entry]));

/** The functions and constants of mathjs that cells have, and that the registry does not replace. */
export const MATH: ReadonlyMap<string, MathEntry> = new Map(
  mathNames()
    .filter((name) => !REGISTRY.has(name))
    .map((name) => [name, mathEntry(name)]),
);

export function parameterAt(
  { parameters }: CellFunction,
  position: number,
): CellFunction["parameters"][number] | undefined {
  return parameters[position] ?? parameters.find(({ repeated }) => repeated);
}

export const isPath = (type: string | undefined): boolean => /\bPath\b/.test(type ?? "");

export interface OptionsInCall {
  /** Such as `sinkhorn`, or `match with the method "asm"`. */
  readonly caller: string;
  readonly table: OptionTable;
  /** False where an object could be an ordinary argument too, or where the options depend on a variable. */
  readonly certain: boolean;
}

function optionsOfMatch(object: Group): OptionsInCall {
  const field = fieldsOf(object).find(({ key }) => wordOf(key) === "method");
  const name = field ? literalOf(field) : MATCH_OPTIONS.method.default;
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method)
    return { caller: `match with the method "${name}"`, table: { ...MATCH_OPTIONS, ...method.options }, certain: true };
  return {
    caller: "match",
    table: Object.assign({}, ...METHODS.map(({ options }) => options), MATCH_OPTIONS),
    certain: false,
  };
}

/** The options that these braces may hold, if they are an argument of a cell function. */
export function optionsIn(object: Group | undefined): OptionsInCall | undefined {
  const call = object?.bracket === "{" ? object.parent : undefined;
  const entry = REGISTRY.get(call?.callee?.text ?? "");
  if (!object || !entry?.options || object.position < requiredCount(entry)) return undefined;
  if (call?.parts[object.position][0].end !== object.start) return undefined;
  if (entry.name === "match") return optionsOfMatch(object);
  const certain = !/\{|Record|object|unknown|any/.test(parameterAt(entry, object.position)?.type ?? "");
  return { caller: entry.name, table: entry.options, certain };
}
