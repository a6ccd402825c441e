import { InputError } from "../common/errors.ts";
import { nonNegative, type Options, readOptions } from "../common/options.ts";
import { largestDifference } from "../numeric/algebra/vectors.ts";
import { asMatrix, type MatrixLike, type VectorLike } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";

export const CHECK_OPTIONS = {
  tolerance: nonNegative(1e-8, "The difference that still counts as equal; for entries above 1, as a share of them."),
};

export interface Check {
  readonly holds: boolean;
  /** The largest difference between two entries in the same place. */
  readonly difference: number;
}

export interface Sides {
  readonly left: Matrix;
  readonly right: Matrix;
}

type Side = MatrixLike | VectorLike | number;

const compared = new WeakMap<Check, Sides>();

/** What a check compared, in one shape. */
export function sidesOf(result: Check): Sides | undefined {
  return compared.get(result);
}

const isVector = ({ rows, cols }: Matrix): boolean => rows === 1 || cols === 1;

/** A number stands for every entry, and a row is as good as a column. */
function alike(left: Matrix, right: Matrix): Sides {
  if (left.shape === right.shape) return { left, right };
  if (right.data.length === 1) return { left, right: Matrix.filled(left.rows, left.cols, right.data[0]) };
  if (left.data.length === 1) return { left: Matrix.filled(right.rows, right.cols, left.data[0]), right };
  if (isVector(left) && isVector(right) && left.data.length === right.data.length) {
    return { left, right: new Matrix(left.rows, left.cols, right.data) };
  }
  throw new InputError(`check: the left side is ${left.shape} and the right side is ${right.shape}.`);
}

/** Whether two sides are equal, entry by entry, up to rounding and the solvers' tolerance. NaN equals nothing. */
export function check(left: Side, right: Side, options?: Options<typeof CHECK_OPTIONS>): Check {
  const sides = alike(asMatrix(left, "check: left"), asMatrix(right, "check: right"));
  const { tolerance } = readOptions("check", CHECK_OPTIONS, options);
  const holds = sides.left.data.every((x, k) => {
    const y = sides.right.data[k];
    return x === y || Math.abs(x - y) / Math.max(1, Math.abs(x), Math.abs(y)) <= tolerance;
  });
  const result = { holds, difference: largestDifference(sides.left.data, sides.right.data) };
  compared.set(result, sides);
  return result;
}
