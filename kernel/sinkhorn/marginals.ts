import { InputError } from "../common/errors.ts";
import { custom, isList } from "../common/options.ts";
import { selectEntries } from "../numeric/algebra/sparse.ts";
import { largest, total } from "../numeric/algebra/vectors.ts";
import { type AnyMatrix, asVector, type VectorLike } from "../numeric/arguments.ts";
import { invert, UNMATCHED } from "../numeric/assignment/pairing.ts";
import { Matrix } from "../numeric/matrix.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";

/** The wanted row sums and column sums. */
export interface Marginals {
  readonly a: Float64Array;
  readonly b: Float64Array;
}

/** Totals that differ by less than this share differ by rounding, if only that of float32. */
export const MASS_TOLERANCE = 1e-6;
/** A smaller share of the largest weight counts as 0: products with it would underflow. */
export const LEAST_WEIGHT = 1e-150;

const isVectorLike = (value: unknown): boolean => value instanceof Matrix || isList(value);

export const MARGINAL_OPTIONS = {
  a: custom<VectorLike>("Vector", "a list of numbers", isVectorLike, "The row sums, if they are not all 1."),
  b: custom<VectorLike>("Vector", "a list of numbers", isVectorLike, "The column sums, if they are not all 1."),
};

function readWeights(value: unknown, name: string, length: number, lines: string): Float64Array {
  if (value === undefined) return new Float64Array(length).fill(1);
  const weights = asVector(value, name);
  if (weights.length !== length) {
    throw new InputError(`${name} must have one entry for each of the ${length} ${lines}; it has ${weights.length}.`);
  }
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0)
    throw new InputError(`${name} must not be negative; entry ${negative + 1} is ${weights[negative]}.`);
  return weights.slice();
}

type Given = { a?: unknown; b?: unknown };

/** Weights whose totals may differ. */
export function readFreeMarginals(caller: string, { rows, cols }: AnyMatrix, given: Given): Marginals {
  const a = readWeights(given.a, `${caller}: a`, rows, "rows");
  return { a, b: readWeights(given.b, `${caller}: b`, cols, "columns") };
}

/** Marginals that are not given are all 1. */
export function readMarginals(caller: string, matrix: AnyMatrix, given: Given): Marginals {
  if (given.a === undefined && given.b === undefined && matrix.rows !== matrix.cols) {
    throw new InputError(
      `${caller}: the matrix must be square, unless marginals {a, b} are given; it is ${matrix.shape}.`,
    );
  }
  const { a, b } = readFreeMarginals(caller, matrix, given);
  const [massA, massB] = [total(a), total(b)];
  if (!(Math.abs(massA - massB) <= MASS_TOLERANCE * massA)) {
    const [sumA, sumB] = [massA, massB].map((mass) => Number(mass.toPrecision(12)));
    throw new InputError(`${caller}: the marginals must have equal mass; a sums to ${sumA} and b to ${sumB}.`);
  }
  if (massA === 0) throw new InputError(`${caller}: the marginals are all 0.`);
  return { a, b: b.map((weight) => weight * (massA / massB)) };
}

function weighted(weights: Float64Array): number[] {
  const least = LEAST_WEIGHT * largest(weights);
  return Array.from(weights.keys()).filter((k) => weights[k] > least);
}

/** The rows and columns that have weight. The rest of a plan is 0, and the solvers never see it. */
export class WeightedPart implements Marginals {
  /** The largest column sum. `a` and `b` are multiples of it. */
  readonly unit: number;
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly rows: readonly number[];
  readonly cols: readonly number[];
  readonly isWhole: boolean;

  constructor(private readonly whole: Marginals) {
    this.unit = largest(whole.b);
    this.rows = weighted(whole.a);
    this.cols = weighted(whole.b);
    this.a = new Float64Array(this.rows.map((i) => whole.a[i] / this.unit));
    this.b = new Float64Array(this.cols.map((j) => whole.b[j] / this.unit));
    this.isWhole = this.rows.length === whole.a.length && this.cols.length === whole.b.length;
  }

  restrict(matrix: Matrix): Matrix {
    const { rows, cols } = this;
    return this.isWhole ? matrix : Matrix.build(rows.length, cols.length, (i, j) => matrix.get(rows[i], cols[j]));
  }

  extend(part: Matrix): Matrix {
    if (this.isWhole) return part;
    const matrix = new Matrix(this.whole.a.length, this.whole.b.length);
    for (const [i, row] of this.rows.entries()) {
      for (let j = 0; j < part.cols; j++) matrix.set(row, this.cols[j], part.get(i, j));
    }
    return matrix;
  }

  /** It has no stored zeros. */
  restrictSparse(matrix: SparseMatrix): SparseMatrix {
    if (this.isWhole && !matrix.values.includes(0)) return matrix;
    const rowOf = invert(Int32Array.from(this.rows), matrix.rows);
    const columnOf = invert(Int32Array.from(this.cols), matrix.cols);
    const place = { rows: this.rows.length, cols: this.cols.length, rowOf, columnOf };
    return selectEntries(matrix, (i, j, x) => x !== 0 && rowOf[i] !== UNMATCHED && columnOf[j] !== UNMATCHED, place);
  }

  extendSparse(part: SparseMatrix): SparseMatrix {
    if (this.isWhole && !part.values.includes(0)) return part;
    const place = { rows: this.whole.a.length, cols: this.whole.b.length, rowOf: this.rows, columnOf: this.cols };
    return selectEntries(part, (_i, _j, value) => value !== 0, place);
  }

  extendLogarithms(ofRows: Float64Array, ofColumns: Float64Array): { logR: Float64Array; logC: Float64Array } {
    const [logR, logC] = [this.whole.a, this.whole.b].map((weights) => weights.map(() => Number.NEGATIVE_INFINITY));
    for (const [i, row] of this.rows.entries()) logR[row] = ofRows[i];
    for (const [j, col] of this.cols.entries()) logC[col] = ofColumns[j];
    return { logR, logC };
  }
}
