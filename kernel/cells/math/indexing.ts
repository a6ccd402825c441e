// Indexing from 1. Assignment makes a changed copy, so no other variable ever sees it.
import { InputError } from "../../common/errors.ts";
import { describeValue, isList } from "../../common/options.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { buildList } from "./shapes.ts";
import { dense, describeShape, isScalar, listOrMatrix, numericMatrix, operand } from "./values.ts";

/** What `end` stands for in each of `count` indices. */
export function sizesOf(value: unknown, count: number): number[] {
  const target = count === 2 ? operand(value) : value;
  if (isMatrix(target)) return count === 1 && target.rows === 1 ? [target.cols] : [target.rows, target.cols];
  if (!isList(target) && typeof target !== "string") return [];
  return count === 2 && isList(target[0]) ? [target.length, target[0].length] : [target.length];
}

function position(index: unknown, limit: number, what: string): number {
  if (typeof index !== "number" || !Number.isInteger(index)) {
    throw new InputError(`An index must be a whole number; got ${describeValue(index)}.`);
  }
  if (index < 1) throw new InputError(`There is no ${what} ${index}: indices start at 1, and the last is "end".`);
  if (index > limit) throw new InputError(`There is no ${what} ${index}: the last is ${limit}.`);
  return index - 1;
}

/** The positions, from 0, that a number, a list of numbers or a list of truth values picks. */
function positions(index: unknown, size: number, what: string, limit: number = size): number[] {
  if (!isList(index)) return [position(index, limit, what)];
  const items = Array.from(index);
  if (typeof items[0] !== "boolean") return items.map((item) => position(item, limit, what));
  if (items.length !== size) throw new InputError(`A mask of ${items.length} cannot pick among ${size}.`);
  return [...items.keys()].filter((k) => items[k]);
}

function maskedEntries(matrix: AnyMatrix, mask: AnyMatrix): number[] {
  const { data } = dense(mask);
  if (mask.shape !== matrix.shape || data.some((entry) => entry !== 0 && entry !== 1)) {
    throw new InputError(`A matrix as an index must be a ${matrix.shape} mask of 0 and 1, such as X > 0.`);
  }
  return [...data.keys()].filter((k) => data[k] === 1);
}

/** One index runs along a matrix that is a single row or column. */
function rowAndColumn(matrix: AnyMatrix, indices: readonly unknown[]): readonly unknown[] {
  if (indices.length === 2) return indices;
  if (indices.length === 1 && matrix.rows === 1) return [1, indices[0]];
  if (indices.length === 1 && matrix.cols === 1) return [indices[0], 1];
  throw new InputError(`A ${matrix.shape} matrix takes two indices, such as [1, 2], or [1, :] for a row.`);
}

function readMatrix(matrix: AnyMatrix, indices: readonly unknown[]): unknown {
  if (indices.length === 1 && isMatrix(indices[0])) {
    const { data } = dense(matrix);
    return maskedEntries(matrix, indices[0]).map((k) => data[k]);
  }
  const [row, col] = rowAndColumn(matrix, indices);
  const [rows, cols] = [positions(row, matrix.rows, "row"), positions(col, matrix.cols, "column")];
  if (!isList(row) && !isList(col)) return matrix.get(rows[0], cols[0]);
  const part = Matrix.build(rows.length, cols.length, (i, j) => matrix.get(rows[i], cols[j]));
  return isList(row) && isList(col) ? part : Array.from(part.data);
}

/** A single number as an index drops its dimension: `X[1, :]` is a list. */
export function readIndex(value: unknown, indices: readonly unknown[]): unknown {
  if (isMatrix(value)) return readMatrix(value, indices);
  if ((!isList(value) && typeof value !== "string") || indices.length === 0) {
    throw new InputError(`Cannot index ${describeShape(value)} this way.`);
  }
  const [first, ...rest] = indices;
  if (rest.length > 0 && !isList(value[0]) && !isMatrix(value[0])) {
    throw new InputError(`A list takes one index; got ${indices.length}.`);
  }
  const picked = positions(first, value.length, "entry").map((k) =>
    rest.length > 0 ? readIndex(value[k], rest) : value[k],
  );
  if (typeof value === "string") return picked.join("");
  return isList(first) ? listOrMatrix(picked) : picked[0];
}

function endOf(picked: readonly number[], size: number): number {
  return picked.reduce((end, k) => Math.max(end, k + 1), size);
}

/** The entries, row by row, that fill a part of this shape. One number fills all of it. */
function filling(replacement: unknown, rows: number, cols: number): (k: number) => number {
  const source = numericMatrix(operand(replacement));
  if (source && isScalar(replacement)) return () => source.data[0];
  const isLine = Math.min(rows, cols) <= 1 && source?.data.length === rows * cols;
  if (source && (isLine || (source.rows === rows && source.cols === cols))) return (k) => source.data[k];
  throw new InputError(`Cannot put ${describeShape(replacement)} in a ${rows}×${cols} part of a matrix.`);
}

function changedMatrix(matrix: AnyMatrix, indices: readonly unknown[], replacement: unknown): Matrix {
  if (indices.length === 1 && isMatrix(indices[0])) {
    const [picked, copy] = [maskedEntries(matrix, indices[0]), dense(matrix).clone()];
    const entry = filling(replacement, 1, picked.length);
    for (const [k, slot] of picked.entries()) copy.data[slot] = entry(k);
    return copy;
  }
  const [row, col] = rowAndColumn(matrix, indices);
  const rows = positions(row, matrix.rows, "row", Number.POSITIVE_INFINITY);
  const cols = positions(col, matrix.cols, "column", Number.POSITIVE_INFINITY);
  const entry = filling(replacement, rows.length, cols.length);
  const [old, copy] = [dense(matrix), new Matrix(endOf(rows, matrix.rows), endOf(cols, matrix.cols))];
  for (let i = 0; i < old.rows; i++) copy.row(i).set(old.row(i));
  for (const [i, to] of rows.entries())
    for (let j = 0; j < cols.length; j++) copy.set(to, cols[j], entry(i * cols.length + j));
  return copy;
}

/** An index past the end grows the list or matrix with zeros, as in mathjs. */
export function withIndex(value: unknown, indices: readonly unknown[], replacement: unknown): unknown {
  const target = indices.length === 2 ? operand(value) : value;
  if (isMatrix(target)) return changedMatrix(target, indices, replacement);
  if (!isList(target) || indices.length !== 1)
    throw new InputError(`Cannot assign into ${describeShape(value)} this way.`);
  const picked = positions(indices[0], target.length, "entry", Number.POSITIVE_INFINITY);
  const items = isList(indices[0]) && isList(replacement) ? replacement : picked.map(() => replacement);
  if (items.length !== picked.length)
    throw new InputError(`Cannot put ${items.length} entries in ${picked.length} places.`);
  const copy = buildList(endOf(picked, target.length), (k) => (k < target.length ? target[k] : 0));
  for (const [k, slot] of picked.entries()) copy[slot] = items[k];
  return copy;
}
