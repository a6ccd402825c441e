import { InputError } from "../common/errors.ts";
import { warn } from "../common/monitor.ts";
import { describeValue } from "../common/options.ts";
import { requireMemory } from "../common/resources.ts";

type Sized = { readonly rows: number; readonly cols: number };

const isIndex = (index: number, count: number): boolean => index >= 0 && index < count && index % 1 === 0;

function outside({ rows, cols }: Sized, place: string): InputError {
  return new InputError(`A ${rows}×${cols} matrix has no ${place}: its methods take whole numbers, and count from 0.`);
}

/** Where an entry lies, row by row. Unchecked, a column past the end would be one of the next row. */
export function placeOf(matrix: Sized, row: number, col: number): number {
  if (isIndex(row, matrix.rows) && isIndex(col, matrix.cols)) return +row * matrix.cols + +col;
  throw outside(matrix, `entry (${row}, ${col})`);
}

/** JavaScript's operators would make NaN or text of a matrix, and say nothing. `+` may be meant to join text. */
export function asPrimitive(hint: string): string {
  const advice = "Write multiply(A, B), dotMultiply, add, subtract or larger; A.toArray() gives its entries.";
  if (hint === "number") throw new InputError(`JavaScript's operators do not work on a matrix. ${advice}`);
  if (hint === "default") warn(`JavaScript's + and == take a matrix for text. ${advice}`);
  return "[object Object]";
}

/** A dense float64 matrix, row by row. It lives on the JavaScript heap, so a dead one is simply collected. */
export class Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float64Array;

  constructor(rows: number, cols: number, data?: Float64Array) {
    if (!Number.isInteger(rows) || !Number.isInteger(cols) || rows < 0 || cols < 0) {
      throw new InputError(`A matrix cannot have ${rows} rows and ${cols} columns.`);
    }
    if (data === undefined) requireMemory(8 * rows * cols, `A ${rows}×${cols} matrix`);
    else if (data.length !== rows * cols)
      throw new InputError(`${data.length} numbers do not fill a ${rows}×${cols} matrix.`);
    this.rows = rows;
    this.cols = cols;
    this.data = data ?? new Float64Array(rows * cols);
  }

  static filled(rows: number, cols: number, value: number): Matrix {
    const matrix = new Matrix(rows, cols);
    matrix.data.fill(value);
    return matrix;
  }

  static build(rows: number, cols: number, entry: (row: number, col: number) => number): Matrix {
    const matrix = new Matrix(rows, cols);
    for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) matrix.data[i * cols + j] = entry(i, j);
    return matrix;
  }

  static identity(size: number): Matrix {
    return Matrix.build(size, size, (i, j) => (i === j ? 1 : 0));
  }

  /** `name` is how errors refer to the argument. */
  static fromRows(rows: readonly ArrayLike<number>[], name = "The matrix"): Matrix {
    const cols = rows[0]?.length ?? 0;
    rows.forEach((row, i) => {
      if (typeof row !== "object" || typeof row?.length !== "number") {
        throw new InputError(`${name} must be a list of rows; row ${i + 1} is ${describeValue(row)}.`);
      }
      if (row.length !== cols) {
        throw new InputError(`${name} is ragged: row ${i + 1} has ${row.length} entries, and row 1 has ${cols}.`);
      }
    });
    return Matrix.build(rows.length, cols, (i, j) => {
      const value: unknown = rows[i][j];
      if (typeof value === "number" || typeof value === "boolean") return Number(value);
      throw new InputError(
        `${name} has ${describeValue(value)} in row ${i + 1}, column ${j + 1}, where a number belongs.`,
      );
    });
  }

  /** As messages write it: "3×4". */
  get shape(): string {
    return `${this.rows}×${this.cols}`;
  }

  get(row: number, col: number): number {
    return this.data[placeOf(this, row, col)];
  }

  set(row: number, col: number, value: number): void {
    this.data[placeOf(this, row, col)] = value;
  }

  /** A view, not a copy. */
  row(index: number): Float64Array {
    if (!isIndex(index, this.rows)) throw outside(this, `row ${index}`);
    return this.data.subarray(index * this.cols, (index + 1) * this.cols);
  }

  map(change: (value: number, row: number, col: number) => number): Matrix {
    return Matrix.build(this.rows, this.cols, (i, j) => change(this.data[i * this.cols + j], i, j));
  }

  clone(): Matrix {
    return new Matrix(this.rows, this.cols, this.data.slice());
  }

  toArray(): number[][] {
    return Array.from({ length: this.rows }, (_, i) => Array.from(this.row(i)));
  }

  [Symbol.toPrimitive](hint: string): string {
    return asPrimitive(hint);
  }

  toJSON(): number[][] {
    return this.toArray();
  }
}
