// Making lists and matrices, and asking for their size.
import { InputError } from "../../common/errors.ts";
import { isList } from "../../common/options.ts";
import { requireHeap } from "../../common/resources.ts";
import { asCount, asNumber, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { dense, type FastPath } from "./values.ts";

/** Far below where V8 would end the process for the length of an array. */
const MAX_LIST_LENGTH = 5e7;
/** Lets 0:0.1:0.3 reach its end in spite of rounding. */
const STEP_SLACK = 1e-10;

export function buildList<Item>(length: number, item: (position: number) => Item): Item[] {
  if (length > MAX_LIST_LENGTH)
    throw new InputError(`A list holds at most ${MAX_LIST_LENGTH} entries; this has ${length}.`);
  requireHeap(16 * length, `A list of ${length}`);
  const list: Item[] = [];
  for (let position = 0; position < length; position++) list.push(item(position));
  return list;
}

/** Drops the last bits, in which 3 · 0.1 differs from 0.3. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

/** start:step:end, which includes its end. */
export function range(start: unknown, end: unknown, step: unknown = 1): number[] {
  const [first, last] = [asNumber(start, "The start of a range"), asNumber(end, "The end of a range")];
  const stride = asNumber(step, "The step of a range");
  if (stride === 0) throw new InputError("The step of a range cannot be 0.");
  return buildList(Math.max(Math.floor((last - first) / stride + STEP_SLACK) + 1, 0), (k) => tidy(first + k * stride));
}

/** Sizes come as numbers or as one list. One size makes a list, and two a matrix. */
export function buildSized(
  name: string,
  args: readonly unknown[],
  entry: (row: number, col: number) => number,
): unknown {
  const given = args.length === 1 && isList(args[0]) ? Array.from(args[0]) : args;
  if (given.length < 1 || given.length > 2)
    throw new InputError(`${name} takes one size for a list, or two for a matrix.`);
  const [rows, cols] = given.map((size) => asCount(size, `${name}: a size`));
  return cols === undefined ? buildList(rows, (k) => entry(k, 0)) : Matrix.build(rows, cols, entry);
}

export function identity(name: string, ...args: unknown[]): unknown {
  const given = args.flat();
  return buildSized(name, given.length === 1 ? [given[0], given[0]] : given, (i, j) => (i === j ? 1 : 0));
}

function sizes(x: unknown): number[] | undefined {
  if (isMatrix(x)) return [x.rows, x.cols];
  return isList(x) && !isList(x[0]) ? [x.length] : undefined;
}

function size(x: unknown, dimension?: unknown): number | number[] | undefined {
  const all = sizes(x);
  if (!all || dimension === undefined) return all;
  if (dimension === 1 || (dimension === 2 && all.length === 2)) return all[dimension - 1];
  const allowed = all.length === 2 ? "1, for the rows, or 2, for the columns" : "1, since a list has only one";
  throw new InputError(`size: the dimension must be ${allowed}.`);
}

export const SHAPES: Readonly<Record<string, FastPath>> = {
  zeros: (...args) => buildSized("zeros", args, () => 0),
  ones: (...args) => buildSized("ones", args, () => 1),
  identity: (...args) => identity("identity", ...args),
  size,
  range: (...bounds) =>
    bounds.length <= 3 && typeof bounds[0] === "number" && typeof bounds[2] !== "boolean"
      ? range(bounds[0], bounds[1], bounds[2])
      : undefined,
  count: (x) => sizes(x)?.reduce((product, length) => product * length),
  flatten: (x) =>
    isMatrix(x) ? buildList(x.rows * x.cols, (k) => x.get(Math.floor(k / x.cols), k % x.cols)) : undefined,
  matrix: (x) => (isMatrix(x) ? dense(x) : undefined),
  sparse: (x) => (x instanceof Matrix ? SparseMatrix.fromDense(x) : x instanceof SparseMatrix ? x : undefined),
};
