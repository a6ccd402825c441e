// Indexing from 1. No other variable ever sees an assignment.
import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { describeValue, isList } from "../../common/options.ts";
import { type AnyMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { perRow } from "./orientation.ts";
import { buildList } from "./shapes.ts";
import {
  dense,
  describeShape,
  isLine,
  isLogical,
  isMask,
  isScalar,
  listOf,
  listOrMatrix,
  numericMatrix,
  operand,
} from "./values.ts";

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

/** A single row or column picks as a list does. Of 0 and 1, and as long as what it picks from, it is a mask. */
function asIndex(index: unknown, size: number): unknown {
  if (!isLine(index)) return index;
  const entries = listOf(dense(index).data);
  return entries.length === size && isMask(index) ? entries.map(Boolean) : entries;
}

const isMany = (index: unknown): boolean => isList(index) || isLine(index);

/** The positions, from 0, that a number, a list of numbers or a list of truth values picks. */
function positions(given: unknown, size: number, what: string, limit: number = size): number[] {
  const index = asIndex(given, size);
  if (!isList(index)) return [position(index, limit, what)];
  const items = Array.from(index);
  if (isLogical(items)) {
    if (items.length !== size) throw new InputError(`A mask of ${items.length} cannot pick among ${size}.`);
    return [...items.keys()].filter((k) => items[k]);
  }
  if (size > 1 && items.length === size && items.every((item) => item === 0 || item === 1)) {
    const doubt = "These numbers are positions, and no mask. Join masks with and, or; or write (…) > 0.";
    if (items.includes(0)) throw new InputError(`There is no ${what} 0: indices start at 1. ${doubt}`);
    warn(`Every index is 1. ${doubt}`);
  }
  return items.map((item) => position(item, limit, what));
}

function maskedEntries(matrix: AnyMatrix, mask: AnyMatrix): number[] {
  if (mask.shape !== matrix.shape || !isMask(mask)) {
    throw new InputError(`A matrix as an index must be a ${matrix.shape} mask of 0 and 1, such as X > 0.`);
  }
  const { data } = dense(mask);
  const picked: number[] = [];
  for (let k = 0; k < data.length; k++) if (data[k] === 1) picked.push(k);
  return picked;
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
  if (!isMany(row) && !isMany(col)) return matrix.get(rows[0], cols[0]);
  const part = Matrix.build(rows.length, cols.length, (i, j) => matrix.get(rows[i], cols[j]));
  if (isMany(row) && isMany(col)) return part;
  return isMany(row) && indices.length === 2 ? perRow(listOf(part.data), matrix) : listOf(part.data);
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
  return isMany(first) ? listOrMatrix(picked) : picked[0];
}

function endOf(picked: readonly number[], size: number): number {
  return picked.reduce((end, k) => Math.max(end, k + 1), size);
}

/** The entries, row by row, that fill a part of this shape. One number fills all of it. */
function filling(replacement: unknown, rows: number, cols: number): (k: number) => number {
  const source = numericMatrix(operand(replacement));
  if (source && isScalar(replacement)) return () => source.data[0];
  const isStraight = Math.min(rows, cols) <= 1 && source?.data.length === rows * cols;
  if (source && (isStraight || (source.rows === rows && source.cols === cols))) return (k) => source.data[k];
  throw new InputError(`Cannot put ${describeShape(replacement)} in a ${rows}×${cols} part of a matrix.`);
}

function changedMatrix(matrix: AnyMatrix, indices: readonly unknown[], replacement: unknown, inPlace: boolean): Matrix {
  const old = dense(matrix);
  if (indices.length === 1 && isMatrix(indices[0])) {
    const picked = maskedEntries(matrix, indices[0]);
    const entry = filling(replacement, 1, picked.length);
    const changed = inPlace ? old : old.clone();
    for (let k = 0; k < picked.length; k++) changed.data[picked[k]] = entry(k);
    return changed;
  }
  const [row, col] = rowAndColumn(matrix, indices);
  const rows = positions(row, matrix.rows, "row", Number.POSITIVE_INFINITY);
  const cols = positions(col, matrix.cols, "column", Number.POSITIVE_INFINITY);
  const entry = filling(replacement, rows.length, cols.length);
  const [height, width] = [endOf(rows, matrix.rows), endOf(cols, matrix.cols)];
  const changed = inPlace && height === old.rows && width === old.cols ? old : new Matrix(height, width);
  if (changed !== old) for (let i = 0; i < old.rows; i++) changed.row(i).set(old.row(i));
  for (const [i, to] of rows.entries())
    for (let j = 0; j < cols.length; j++) changed.set(to, cols[j], entry(i * cols.length + j));
  return changed;
}

/** An index past the end grows the list or matrix with zeros, as in mathjs. `inPlace` is for a value that nothing else holds. */
export function withIndex(
  value: unknown,
  indices: readonly unknown[],
  replacement: unknown,
  inPlace: boolean,
): unknown {
  const target = indices.length === 2 ? operand(value) : value;
  if (isMatrix(target)) return changedMatrix(target, indices, replacement, inPlace);
  if (!isList(target) || indices.length !== 1)
    throw new InputError(`Cannot assign into ${describeShape(value)} this way.`);
  const picked = positions(indices[0], target.length, "entry", Number.POSITIVE_INFINITY);
  const items = isMany(indices[0]) && isList(replacement) ? replacement : picked.map(() => replacement);
  if (items.length !== picked.length)
    throw new InputError(`Cannot put ${items.length} entries in ${picked.length} places.`);
  const length = endOf(picked, target.length);
  const changed =
    inPlace && Array.isArray(target) && length <= target.length + 1
      ? target
      : buildList(length, (k) => (k < target.length ? target[k] : 0));
  for (const [k, slot] of picked.entries()) changed[slot] = items[k];
  return changed;
}
