import { InputError } from "../../common/errors.ts";
import { custom, isPlainObject, type Option, text } from "../../common/options.ts";

export const TITLE = text("A heading.");

export function nameList(summary: string): Option<readonly (string | number)[] | undefined> {
  const isName = (name: unknown): boolean => typeof name === "string" || typeof name === "number";
  return custom("string[]", "a list of names", (value) => Array.isArray(value) && value.every(isName), summary);
}

/** `label` is how the error refers to the option, and `noun` to what it names. */
export function namesFor(
  names: readonly unknown[] | undefined,
  count: number,
  label: string,
  noun: string,
): string[] | undefined {
  if (names && names.length !== count) throw new InputError(`${label} has ${names.length} names for ${count} ${noun}.`);
  return names?.map(String);
}

/** Splits the options off the end of a list of arguments. `isValue` tells an object that is no options. */
export function splitOptions(
  args: readonly unknown[],
  isValue: (last: object) => boolean = () => false,
): { values: readonly unknown[]; options?: unknown } {
  const last = args.at(-1);
  const hasOptions = args.length > 1 && isPlainObject(last) && !isValue(last);
  return hasOptions ? { values: args.slice(0, -1), options: last } : { values: args };
}
