// The functions that call a user's function for each entry.
import { InputError } from "../../common/errors.ts";
import { describeValue, isList } from "../../common/options.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { type Callable, dense, describeShape, type FastPath, isScalar, isTrue, listOrMatrix } from "./values.ts";

/** Its last argument may be an expression in one unknown, as in `filter(v, x > 0)`. */
export const TAKES_CALLBACK: ReadonlySet<string> = new Set(["map", "filter", "forEach"]);

function asCallback(value: unknown, caller: string): Callable {
  if (typeof value === "function") return value as Callable;
  throw new InputError(`${caller} takes a function last, such as f(x) = x^2; got ${describeValue(value)}.`);
}

function entriesOf(value: unknown, caller: string): ArrayLike<unknown> {
  if (isMatrix(value)) return dense(value).data;
  if (isList(value)) return value;
  throw new InputError(`${caller} takes a list or a matrix; got ${describeValue(value)}.`);
}

/** The callback gets an entry of each collection and, if it has parameters for them, the index and the collections. */
function results(caller: string, args: readonly unknown[]): unknown[] {
  const callback = asCallback(args.at(-1), caller);
  const collections = args.slice(0, -1);
  const [first] = collections;
  const entries = [first, ...collections.slice(1)].map((collection) => entriesOf(collection, caller));
  const other = collections.find((collection) => describeShape(collection) !== describeShape(first));
  if (other) throw new InputError(`${caller}: the shapes differ: ${describeShape(first)} and ${describeShape(other)}.`);
  const indexOf = (k: number): number[] =>
    isMatrix(first) ? [Math.floor(k / first.cols) + 1, (k % first.cols) + 1] : [k + 1];
  return Array.from(entries[0], (_, k) => {
    const values = entries.map((list) => list[k]);
    if (callback.length <= values.length) return callback(...values);
    return callback(...[...values, indexOf(k), ...collections].slice(0, callback.length));
  });
}

function map(...args: unknown[]): unknown {
  const [x] = args;
  const mapped = results("map", args);
  if (!isMatrix(x)) return listOrMatrix(mapped);
  if (mapped.every(isScalar)) return dense(x).map((_, i, j) => Number(mapped[i * x.cols + j]));
  return Array.from({ length: x.rows }, (_, i) => mapped.slice(i * x.cols, (i + 1) * x.cols));
}

function filter(x: unknown, test: unknown): unknown[] {
  const kept = results("filter", [x, test]);
  return Array.from(entriesOf(x, "filter")).filter((_, k) => isTrue(kept[k]));
}

export const CALLBACKS: Readonly<Record<string, FastPath>> = {
  map,
  filter,
  forEach: (...args) => {
    results("forEach", args);
    return null;
  },
};
