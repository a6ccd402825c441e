// What `value.name` reaches: data and getters, and no method or other part of JavaScript's machinery.
import { InputError } from "../../common/errors.ts";
import { isList, isPlainObject } from "../../common/options.ts";
import { didYouMean } from "../../common/suggest.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { describeShape } from "./values.ts";

export function propertyNames(value: unknown): string[] {
  if (isMatrix(value)) return ["rows", "cols", "shape"];
  if (isList(value) || typeof value === "string") return ["length"];
  if (value instanceof Map) return [...value.keys()].filter((key) => typeof key === "string");
  if (typeof value !== "object" || value === null) return [];
  if (isPlainObject(value)) return Object.keys(value);
  const inherited = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(value)));
  return [...Object.keys(value), ...inherited.filter(([, { get }]) => get).map(([name]) => name)];
}

/** A missing property is an error, unless it is `optional`, as in `a?.b`. */
export function readProperty(value: unknown, name: string, optional: boolean): unknown {
  const names = propertyNames(value);
  if (names.includes(name)) return value instanceof Map ? value.get(name) : (value as Record<string, unknown>)[name];
  if (optional) return undefined;
  if (Array.isArray(value) && value.some((item) => propertyNames(item).includes(name))) {
    return value.map((item) => readProperty(item, name, true) ?? null);
  }
  const hint = didYouMean(name, names) || (names.length > 0 ? ` It has ${names.slice(0, 20).join(", ")}.` : "");
  throw new InputError(`There is no "${name}" in ${describeShape(value)}.${hint}`);
}

export function withProperty(value: unknown, name: string, property: unknown): unknown {
  if (isPlainObject(value)) return { ...value, [name]: property };
  throw new InputError(`Cannot set "${name}" in ${describeShape(value)}.`);
}
