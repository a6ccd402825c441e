// What each entrywise operator and function does to one number or two, with its twin among the SIMD operations.
import type { Rule } from "../../numeric/algebra/broadcast.ts";
import { Operation } from "../../numeric/wasm/operations.ts";
import { libraryRule } from "./library.ts";

export type Entrywise = readonly [rule: Rule, operation?: Operation];

/** The tolerance of mathjs, by which 0.1 + 0.2 == 0.3. */
const RELATIVE_TOLERANCE = 1e-12;

function nearlyEqual(x: number, y: number): boolean {
  const gap = Math.abs(x - y);
  return x === y || (gap < Number.POSITIVE_INFINITY && gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(x), Math.abs(y)));
}

/** As in mathjs, what is a whole number but for rounding counts as one. */
function floor(x: number): number {
  return nearlyEqual(x, Math.round(x)) ? Math.round(x) : Math.floor(x);
}

/** 1.005 lies just below the tie that it is written as, and yet rounds up. */
function roundToScale(x: number, scale: number): number {
  const scaled = Math.abs(x) * scale * (1 + Number.EPSILON);
  return scaled < 1e15 ? (Math.sign(x) * Math.round(scaled)) / scale : x;
}

function fromLibrary(name: string): Rule {
  let rule: ((x: number) => unknown) | undefined;
  return (x) => {
    rule ??= libraryRule(name);
    return rule(x) as number;
  };
}

export const ROUND_TO_SCALE: Entrywise = [roundToScale, Operation.RoundToScale];
export const MAXIMUM: Entrywise = [Math.max, Operation.Maximum];
export const MINIMUM: Entrywise = [Math.min, Operation.Minimum];

export const COMPARISONS = {
  equal: [nearlyEqual, Operation.Equal],
  unequal: [(x, y) => !nearlyEqual(x, y), Operation.Unequal],
  smaller: [(x, y) => x < y && !nearlyEqual(x, y), Operation.Smaller],
  larger: [(x, y) => x > y && !nearlyEqual(x, y), Operation.Larger],
  smallerEq: [(x, y) => x < y || nearlyEqual(x, y), Operation.SmallerEq],
  largerEq: [(x, y) => x > y || nearlyEqual(x, y), Operation.LargerEq],
} satisfies Record<string, readonly [(x: number, y: number) => boolean, Operation]>;

const BELOW: Entrywise = [(x, y) => x < y, Operation.Below];
const ABOVE: Entrywise = [(x, y) => x > y, Operation.Above];

/** Against one number an ordering changes its answer at one bound, so its tolerance need not be applied to each entry. */
export function asBound(rule: Rule, y: number): [bound: number, test: Entrywise] | undefined {
  const reach = Math.max(4 * RELATIVE_TOLERANCE * Math.abs(y), Number.MIN_VALUE);
  let [low, high] = [y - reach, y + reach];
  const holdsBelow = rule(low, y);
  if (!Number.isFinite(high - low) || rule(high, y) === holdsBelow) return undefined;
  for (let middle = y; low < middle && middle < high; middle = low + (high - low) / 2) {
    if (rule(middle, y) === holdsBelow) low = middle;
    else high = middle;
  }
  return holdsBelow ? [high, BELOW] : [low, ABOVE];
}

export const BINARY = {
  add: [(x, y) => x + y, Operation.Add],
  subtract: [(x, y) => x - y, Operation.Subtract],
  dotMultiply: [(x, y) => x * y, Operation.Multiply],
  dotDivide: [(x, y) => x / y, Operation.Divide],
  dotPow: [(x, y) => x ** y, Operation.Pow],
  atan2: [Math.atan2, Operation.Atan2],
  and: [(x, y) => Boolean(x && y), Operation.And],
  or: [(x, y) => Boolean(x || y), Operation.Or],
  xor: [(x, y) => !x !== !y, Operation.Xor],
  mod: [(x, y) => (y === 0 ? x : x - y * floor(x / y))],
} satisfies Record<string, Entrywise>;

const FROM_MATH =
  "Abs Sign Sqrt Cbrt Expm1 Log1p Log2 Log10 Sin Cos Tan Asin Acos Atan Sinh Cosh Tanh Asinh Acosh Atanh";

export const UNARY: Readonly<Record<string, Entrywise>> = {
  not: [(x) => !x, Operation.Not],
  isNaN: [Number.isNaN, Operation.IsNaN],
  isFinite: [Number.isFinite, Operation.IsFinite],
  unaryMinus: [(x) => 0 - x, Operation.Negate],
  floor: [floor, Operation.Floor],
  ceil: [(x) => 0 - floor(-x), Operation.Ceil],
  fix: [(x) => Math.sign(x) * floor(Math.abs(x)), Operation.Fix],
  round: [(x) => Math.sign(x) * Math.round(Math.abs(x)), Operation.Round],
  erf: [fromLibrary("erf"), Operation.Erf],
  gamma: [fromLibrary("gamma"), Operation.Gamma],
  exp: [Math.exp],
  log: [Math.log],
  ...Object.fromEntries(
    FROM_MATH.split(" ").map((name) => [
      name.toLowerCase(),
      [Math[name.toLowerCase() as "abs"], Operation[name as "Abs"]],
    ]),
  ),
};
