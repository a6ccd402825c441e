// Making lists and matrices, and asking for their size.
import { InputError } from "../../common/errors.ts";
import { isList } from "../../common/options.ts";
import { requireMemory } from "../../common/resources.ts";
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
  requireMemory(16 * length, `A list of ${length}`);
  return Array.from({ length }, (_, position) => item(position));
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
  const sizes = args.length === 1 && isList(args[0]) ? Array.from(args[0]) : args;
  if (sizes.length < 1 || sizes.length > 2)
    throw new InputError(`${name} takes one size for a list, or two for a matrix.`);
  const [rows, cols] = sizes.map((size) => asCount(size, `${name}: a size`));
  return cols === undefined ? buildList(rows, (k) => entry(k, 0)) : Matrix.build(rows, cols, entry);
}

function identity(...args: unknown[]): unknown {
  const sizes = args.flat();
  return buildSized("identity", sizes.length === 1 ? [sizes[0], sizes[0]] : sizes, (i, j) => (i === j ? 1 : 0));
}

function size(x: unknown): number[] | undefined {
  if (isMatrix(x)) return [x.rows, x.cols];
  return isList(x) && !isList(x[0]) ? [x.length] : undefined;
}

export const SHAPES: Readonly<Record<string, FastPath>> = {
  zeros: (...sizes) => buildSized("zeros", sizes, () => 0),
  ones: (...sizes) => buildSized("ones", sizes, () => 1),
  identity,
  size,
  range: (...bounds) =>
    bounds.length <= 3 && typeof bounds[0] === "number" && typeof bounds[2] !== "boolean"
      ? range(bounds[0], bounds[1], bounds[2])
      : undefined,
  count: (x) => size(x)?.reduce((product, length) => product * length),
  flatten: (x) =>
    isMatrix(x) ? buildList(x.rows * x.cols, (k) => x.get(Math.floor(k / x.cols), k % x.cols)) : undefined,
  matrix: (x) => (isMatrix(x) ? dense(x) : undefined),
  sparse: (x) => (x instanceof Matrix ? SparseMatrix.fromDense(x) : x instanceof SparseMatrix ? x : undefined),
};
