// Operators and functions that work entry by entry, with NumPy's broadcasting.
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { affine, combine, exp, hadamard, log, power } from "../../numeric/algebra/dense.ts";
import { combineSparse, mapSparse } from "../../numeric/algebra/sparse.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { callLibrary } from "./library.ts";
import { describeShape, type FastPath, isScalar, listOrMatrix, numericMatrix } from "./values.ts";

type Rule = (x: number, y: number) => number | boolean;

/** Below this many entries, plain JavaScript is as quick as a SIMD routine. */
const SIMD_ENTRIES = 4096;
/** The tolerance of mathjs, by which 0.1 + 0.2 == 0.3. */
const RELATIVE_TOLERANCE = 1e-12;

function isLarge(value: unknown): value is Matrix {
  return value instanceof Matrix && value.data.length >= SIMD_ENTRIES;
}

function nearlyEqual(x: number, y: number): boolean {
  const gap = Math.abs(x - y);
  return x === y || (gap < Number.POSITIVE_INFINITY && gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(x), Math.abs(y)));
}

/** As in mathjs, what is a whole number but for rounding counts as one. */
function floor(x: number): number {
  return nearlyEqual(x, Math.round(x)) ? Math.round(x) : Math.floor(x);
}

function broadcast(x: Matrix, y: Matrix, rule: Rule): Matrix {
  const out = new Matrix(x.rows === 1 ? y.rows : x.rows, x.cols === 1 ? y.cols : x.cols);
  const [xStep, yStep] = [x.cols === 1 ? 0 : 1, y.cols === 1 ? 0 : 1];
  for (let i = 0; i < out.rows; i++) {
    throwIfInterrupted();
    const [left, right, row] = [x.row(x.rows === 1 ? 0 : i), y.row(y.rows === 1 ? 0 : i), out.row(i)];
    for (let j = 0; j < row.length; j++) row[j] = rule(left[j * xStep], right[j * yStep]) as number;
  }
  return out;
}

/** A sparse matrix stays sparse where the rule keeps its zeros. */
function onSparse(x: unknown, y: unknown, rule: Rule): SparseMatrix | undefined {
  const numeric = (a: number, b: number): number => Number(rule(a, b));
  if (x instanceof SparseMatrix && y instanceof SparseMatrix) {
    return x.shape === y.shape && numeric(0, 0) === 0 ? combineSparse(x, y, numeric) : undefined;
  }
  if (x instanceof SparseMatrix && typeof y === "number" && numeric(0, y) === 0)
    return mapSparse(x, (a) => numeric(a, y));
  if (y instanceof SparseMatrix && typeof x === "number" && numeric(x, 0) === 0)
    return mapSparse(y, (b) => numeric(x, b));
  return undefined;
}

function applyRule(x: unknown, y: unknown, rule: Rule): unknown {
  if (isScalar(x) && isScalar(y)) return rule(Number(x), Number(y));
  const sparse = onSparse(x, y, rule);
  if (sparse) return sparse;
  const [left, right] = [numericMatrix(x), numericMatrix(y)];
  if (!left || !right) return undefined;
  const fit = (a: number, b: number): boolean => a === b || a === 1 || b === 1;
  if (!fit(left.rows, right.rows) || !fit(left.cols, right.cols)) {
    throw new InputError(`The shapes do not fit: ${describeShape(x)} and ${describeShape(y)}.`);
  }
  const result = broadcast(left, right, rule);
  if (isMatrix(x) || isMatrix(y)) return result;
  return typeof rule(1, 1) === "boolean" ? Array.from(result.data, Boolean) : Array.from(result.data);
}

interface Routines {
  matrices?(x: Matrix, y: Matrix): Matrix;
  matrixAndNumber?(x: Matrix, y: number): Matrix;
  numberAndMatrix?(x: number, y: Matrix): Matrix;
}

function binary(rule: Rule, { matrices, matrixAndNumber, numberAndMatrix }: Routines = {}): FastPath {
  return (...args) => {
    if (args.length !== 2) return undefined;
    const [x, y] = args;
    if (matrices && isLarge(x) && isLarge(y) && x.shape === y.shape) return matrices(x, y);
    if (matrixAndNumber && isLarge(x) && typeof y === "number") return matrixAndNumber(x, y);
    if (numberAndMatrix && typeof x === "number" && isLarge(y)) return numberAndMatrix(x, y);
    return applyRule(x, y, rule);
  };
}

/** Matrices stay real, with NaN outside the domain. A lone number there goes on to mathjs, for its complex value. */
function realOnly(path: FastPath): FastPath {
  return (...args) => {
    const result = path(...args);
    return Number.isNaN(result) ? undefined : result;
  };
}

function unary(rule: (x: number) => number | boolean, routine?: (x: Matrix) => Matrix): FastPath {
  return realOnly((x, ...rest) => {
    if (rest.length > 0) return undefined;
    return routine && isLarge(x) ? routine(x) : applyRule(x, 0, rule);
  });
}

/** Spreads over a matrix a function that mathjs has for one number only. */
function spread(name: string): FastPath {
  return (x, ...rest) => {
    const onEntry = (entry: unknown): unknown => callLibrary(name, [entry, ...rest]);
    if (isList(x)) return listOrMatrix(Array.from(x, onEntry));
    return isMatrix(x) ? applyRule(x, 0, (entry) => Number(onEntry(entry))) : undefined;
  };
}

const FROM_MATH =
  "abs sign sqrt cbrt expm1 log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh";
const FROM_LIBRARY = "gamma lgamma sec csc cot sech csch coth asec acsc acot nthRoot";

export const ENTRYWISE: Readonly<Record<string, FastPath>> = {
  add: binary((x, y) => x + y, {
    matrices: (x, y) => combine(1, x, 1, y),
    matrixAndNumber: (x, y) => affine(x, 1, y),
    numberAndMatrix: (x, y) => affine(y, 1, x),
  }),
  subtract: binary((x, y) => x - y, {
    matrices: (x, y) => combine(1, x, -1, y),
    matrixAndNumber: (x, y) => affine(x, 1, -y),
    numberAndMatrix: (x, y) => affine(y, -1, x),
  }),
  dotMultiply: binary((x, y) => x * y, {
    matrices: hadamard,
    matrixAndNumber: (x, y) => affine(x, y),
    numberAndMatrix: (x, y) => affine(y, x),
  }),
  dotDivide: binary((x, y) => x / y),
  dotPow: realOnly(binary((x, y) => x ** y, { matrixAndNumber: power })),
  equal: binary(nearlyEqual),
  unequal: binary((x, y) => !nearlyEqual(x, y)),
  smaller: binary((x, y) => x < y && !nearlyEqual(x, y)),
  larger: binary((x, y) => x > y && !nearlyEqual(x, y)),
  smallerEq: binary((x, y) => x < y || nearlyEqual(x, y)),
  largerEq: binary((x, y) => x > y || nearlyEqual(x, y)),
  and: binary((x, y) => Boolean(x && y)),
  or: binary((x, y) => Boolean(x || y)),
  xor: binary((x, y) => !x !== !y),
  not: unary((x) => !x),
  isNaN: unary(Number.isNaN),
  isFinite: unary(Number.isFinite),
  unaryMinus: unary(
    (x) => 0 - x,
    (x) => affine(x, -1),
  ),
  square: unary(
    (x) => x * x,
    (x) => hadamard(x, x),
  ),
  floor: unary(floor),
  ceil: unary((x) => 0 - floor(-x)),
  fix: unary((x) => Math.sign(x) * floor(Math.abs(x))),
  round: unary((x) => Math.sign(x) * Math.round(Math.abs(x))),
  mod: binary((x, y) => (y === 0 ? x : x - y * floor(x / y))),
  cube: unary((x) => x * x * x),
  exp: unary(Math.exp, exp),
  log: (x, ...base) => (base.length > 0 ? spread("log")(x, ...base) : unary(Math.log, log)(x)),
  ...Object.fromEntries(FROM_MATH.split(" ").map((name) => [name, unary(Math[name as "abs"])])),
  ...Object.fromEntries(FROM_LIBRARY.split(" ").map((name) => [name, spread(name)])),
};
