// Operators and functions that work entry by entry, with NumPy's broadcasting.
import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { isList } from "../../common/options.ts";
import { broadcast, type Rule, SIMD_ENTRIES } from "../../numeric/algebra/broadcast.ts";
import { exp, log, power } from "../../numeric/algebra/dense.ts";
import { combineSparse, DENSE_ENTRIES, mapSparse, scaleSparse } from "../../numeric/algebra/sparse.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { watchedComparisons } from "../../sinkhorn/comparisons.ts";
import { callLibrary, libraryRule } from "./library.ts";
import { inheriting, warnIfMisread } from "./orientation.ts";
import { smallest } from "./reducers.ts";
import { asBound, BINARY, COMPARISONS, type Entrywise, ROUND_TO_SCALE, UNARY } from "./rules.ts";
import {
  describeShape,
  type FastPath,
  isLogical,
  isMask,
  isScalar,
  isVector,
  listOf,
  listOrMatrix,
  numericMatrix,
} from "./values.ts";

const isLarge = (value: unknown): value is Matrix => value instanceof Matrix && value.data.length >= SIMD_ENTRIES;

/** A sparse matrix stays sparse where the rule keeps its zeros, against a number, a row or a column. */
function onSparse(x: unknown, y: unknown, rule: Rule): SparseMatrix | undefined {
  const numeric = (a: number, b: number): number => Number(rule(a, b));
  if (x instanceof SparseMatrix && y instanceof SparseMatrix)
    return x.shape === y.shape && numeric(0, 0) === 0 ? combineSparse(x, y, numeric) : undefined;
  if (y instanceof SparseMatrix) return onSparse(y, x, (b, a) => rule(a, b));
  if (!(x instanceof SparseMatrix)) return undefined;
  if (typeof y === "number") return numeric(0, y) === 0 ? mapSparse(x, (a) => numeric(a, y)) : undefined;
  const line = numericMatrix(y);
  const fits = line && (line.rows === 1 ? line.cols === x.cols : line.cols === 1 && line.rows === x.rows);
  return fits && x.rows * x.cols > DENSE_ENTRIES && line.data.every((b) => numeric(0, b) === 0)
    ? scaleSparse(x, line, numeric)
    : undefined;
}

function misfit(x: unknown, y: unknown): InputError {
  const isUpright = (list: unknown, matrix: unknown): boolean =>
    isList(list) && isMatrix(matrix) && list.length === matrix.rows;
  const hint =
    isUpright(x, y) || isUpright(y, x) ? " A list acts as a row: write [v]' for a column, or rowSums(X)." : "";
  return new InputError(`The shapes do not fit: ${describeShape(x)} and ${describeShape(y)}.${hint}`);
}

/** `undefined` if an operand is not numeric. */
export function applyRule(x: unknown, y: unknown, [rule, operation]: Entrywise): unknown {
  if (isScalar(x) && isScalar(y)) return rule(Number(x), Number(y));
  const sparse = onSparse(x, y, rule);
  const [left, right] = sparse ? [] : [numericMatrix(x), numericMatrix(y)];
  const fit = (a: number, b: number): boolean => a === b || a === 1 || b === 1;
  if (left && right && !(fit(left.rows, right.rows) && fit(left.cols, right.cols))) throw misfit(x, y);
  warnIfMisread(x, y);
  if (!left || !right) return sparse;
  const result = broadcast(left, right, rule, operation);
  if (isMatrix(x) || isMatrix(y)) return inheriting(result, x, y);
  const list = listOf(result.data);
  return inheriting(typeof rule(left.data[0], right.data[0]) === "boolean" ? list.map(Boolean) : list, x, y);
}

function binary(entrywise: Entrywise): FastPath {
  return (...args) => (args.length === 2 ? applyRule(args[0], args[1], entrywise) : undefined);
}

function comparison(entrywise: (typeof COMPARISONS)[keyof typeof COMPARISONS]): FastPath {
  return (...args) => {
    const watched = watchedComparisons()?.next(entrywise[0]);
    const [x, y] = args;
    const bounded = !watched && args.length === 2 && isLarge(x) && typeof y === "number" && asBound(entrywise[0], y);
    if (bounded) return applyRule(x, ...bounded);
    return binary(watched ? [watched] : entrywise)(...args);
  };
}

/** Matrices stay real, with NaN outside the domain. A lone number there goes on to mathjs, for its complex value. */
function realOnly(result: unknown): unknown {
  return Number.isNaN(result) ? undefined : result;
}

function unary(entrywise: Entrywise, routine?: (x: Matrix) => Matrix): FastPath {
  return (x, ...rest) => {
    if (rest.length > 0) return undefined;
    return routine && isLarge(x) ? inheriting(routine(x), x, x) : realOnly(applyRule(x, 0, entrywise));
  };
}

function mapValues<From>(
  table: Readonly<Record<string, From>>,
  path: (from: From, name: string) => FastPath,
): Record<string, FastPath> {
  return Object.fromEntries(Object.entries(table).map(([name, from]) => [name, path(from, name)]));
}

const PLAIN: Readonly<Record<string, FastPath>> = {
  ...mapValues<Entrywise>(BINARY, binary),
  ...mapValues(COMPARISONS, comparison),
  ...mapValues(UNARY, (entrywise) => unary(entrywise)),
  exp: unary(UNARY.exp, exp),
  log: unary(UNARY.log, log),
};
const { dotMultiply: times, dotDivide: over } = PLAIN;

function dotPow(...args: unknown[]): unknown {
  const [x, y] = args;
  const hasRoutine = isLarge(x) && typeof y === "number" && args.length === 2;
  return hasRoutine ? inheriting(power(x, y), x, y) : realOnly(PLAIN.dotPow(...args));
}

/** Spreads over a list or a matrix a function that mathjs has for one number only. */
function spread(name: string): FastPath {
  return (x, ...rest) => {
    if (!isList(x) && !isMatrix(x)) return undefined;
    const general = (entry: unknown): unknown => callLibrary(name, [entry, ...rest]);
    if (isList(x)) return inheriting(listOrMatrix(Array.from(x, general)), x, x);
    const rule = rest.length === 0 ? libraryRule(name) : general;
    return applyRule(x, 0, [(entry) => Number(rule(entry))]);
  };
}

/** For a matrix, a formula in the quick functions. A list keeps mathjs's complex values. */
function composed(formula: (x: unknown, ...rest: number[]) => unknown, name: string): FastPath {
  return (x, ...rest) => {
    const fits = isMatrix(x) && rest.length === formula.length - 1 && rest.every((arg) => typeof arg === "number");
    return (fits ? formula(x, ...(rest as number[])) : undefined) ?? spread(name)(x, ...rest);
  };
}

const FORMULAS: Readonly<Record<string, (x: unknown) => unknown>> = {
  ...mapValues(
    { sec: "cos", csc: "sin", cot: "tan", sech: "cosh", csch: "sinh", coth: "tanh" },
    (of) => (x) => over(1, PLAIN[of](x)),
  ),
  ...mapValues(
    { asec: "acos", acsc: "asin", acot: "atan", asech: "acosh", acsch: "asinh", acoth: "atanh" },
    (of) => (x) => PLAIN[of](over(1, x)),
  ),
  ...mapValues({ isPositive: "larger", isNegative: "smaller", isZero: "equal" }, (of) => (x) => PLAIN[of](x, 0)),
  isInteger: (x) => PLAIN.and(PLAIN.isFinite(x), PLAIN.not(PLAIN.subtract(x, PLAIN.round(x)))),
  re: (x) => times(x, 1),
  conj: (x) => times(x, 1),
  unaryPlus: (x) => times(x, 1),
  im: (x) => applyRule(x, 0, [() => 0]),
  arg: (x) => PLAIN.atan2(0, x),
};

const isDecimals = (n: unknown): n is number => Number.isInteger(n) && (n as number) >= 0 && (n as number) <= 15;

/** `round(X, 2)` and its kin. One number is left to mathjs. */
function withDecimals(name: string): FastPath {
  return (x, ...rest) => {
    const [decimals] = rest;
    if (rest.length !== 1) return PLAIN[name](x, ...rest);
    if (!(isMatrix(x) || isVector(x)) || !isDecimals(decimals)) return undefined;
    const scale = 10 ** decimals;
    return name === "round" ? applyRule(x, scale, ROUND_TO_SCALE) : over(PLAIN[name](times(x, scale)), scale);
  };
}

/** Between truth values, & and | mean and and or. Between other whole numbers they work on the bits. */
function onMasks(logical: string): FastPath {
  return (...args) => (args.every((arg) => isLogical(arg) || isMask(arg)) ? PLAIN[logical](...args) : undefined);
}

function bitNot(x: unknown): unknown {
  if (isMask(x)) warn("~ flips the bits of each number, so 0 and 1 become -1 and -2. To negate a mask, write not.");
  return isLogical(x) ? PLAIN.not(x) : undefined;
}

function nthRoot(x: unknown, root: number): unknown {
  return root > 0 && x instanceof Matrix && smallest(x.data, 0) >= 0 ? dotPow(x, 1 / root) : undefined;
}

const logToBase = composed((x, base) => over(PLAIN.log(x), Math.log(base)), "log");

export const ENTRYWISE: Readonly<Record<string, FastPath>> = {
  ...PLAIN,
  ...mapValues(FORMULAS, composed),
  ...Object.fromEntries(["round", "floor", "ceil", "fix"].map((name) => [name, withDecimals(name)])),
  gamma: (...args) => PLAIN.gamma(...args) ?? spread("gamma")(...args),
  lgamma: spread("lgamma"),
  ...mapValues({ bitAnd: "and", bitOr: "or", bitXor: "xor" }, onMasks),
  bitNot,
  dotPow,
  nthRoot: composed(nthRoot, "nthRoot"),
  square: (x, ...rest) => times(x, x, ...rest),
  cube: (x, ...rest) => times(times(x, x), x, ...rest),
  log: (x, ...base) => (base.length > 0 ? logToBase(x, ...base) : PLAIN.log(x)),
};
