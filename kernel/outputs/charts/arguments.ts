import { InputError } from "../../common/errors.ts";
import { custom, isList, isPlainObject, type Option, text } from "../../common/options.ts";
import { formatNumber } from "../../figures/numbers.ts";
import type { VectorLike } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { reportOf } from "../../sinkhorn/plan.ts";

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

/** A solver's result is known by its β. */
export function betaName(value: unknown): string | undefined {
  const beta = reportOf(value)?.beta;
  return beta === undefined ? undefined : `β = ${formatNumber(beta, 4)}`;
}

/** The names, if each is there and no two are alike. */
export function distinctNames(names: readonly (string | undefined)[]): string[] | undefined {
  const present = names.filter((name) => name !== undefined);
  return new Set(present).size === names.length ? present : undefined;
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

/** Of a list or a matrix. */
export function numbersIn(value: unknown): number[] | undefined {
  if (value instanceof Matrix) return Array.from(value.data);
  return isList(value) ? Array.from(value, (entry) => (typeof entry === "number" ? entry : Number.NaN)) : undefined;
}

function twoEnds(isEnd: (end: number) => boolean): (summary: string) => Option<VectorLike | undefined> {
  const rises = (value: unknown): boolean => {
    const ends = numbersIn(value);
    return ends?.length === 2 && ends.every(isEnd) && ends[0] < ends[1];
  };
  return (summary) => custom("Vector", "two rising numbers, such as [0, 1]", rises, summary);
}

/** The option for the two ends of a colour scale. */
export const interval = twoEnds(Number.isFinite);

/** The option for the two ends of an axis, either of which may be infinite. */
export const limits = twoEnds(() => true);
