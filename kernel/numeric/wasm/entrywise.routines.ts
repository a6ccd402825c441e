// Any `Operation` on float64 entries, with broadcasting. The scalar twins are in cells/math/rules.ts.
import {
  acosh,
  asinh,
  atan2,
  atanh,
  both,
  cbrt,
  circular,
  cosh,
  erf,
  expm1,
  exp as expOrNaN,
  gamma,
  log1p,
  log as logOrNaN,
  otherLeg,
  sinh,
  tanh,
  unlessWhole,
  withSignOf,
} from "./elementary";
import { at } from "./lanes";
import { Operation } from "./operations";

function truth(mask: v128): v128 {
  return v128.and(mask, both(1));
}

function isTrue(x: v128): v128 {
  return f64x2.gt(f64x2.abs(x), both(0));
}

function nearlyEqual(x: v128, y: v128): v128 {
  const gap = f64x2.abs(f64x2.sub(x, y));
  const allowed = f64x2.mul(f64x2.pmax(f64x2.abs(x), f64x2.abs(y)), both(1e-12));
  return v128.or(f64x2.eq(x, y), v128.and(f64x2.le(gap, allowed), f64x2.lt(gap, both(Infinity))));
}

function halfUp(x: v128): v128 {
  const below = f64x2.floor(x);
  return f64x2.add(below, truth(f64x2.ge(f64x2.sub(x, below), both(0.5))));
}

function tolerantFloor(x: v128): v128 {
  const nearest = f64x2.nearest(x);
  const allowed = f64x2.mul(f64x2.abs(x), both(1e-12));
  return v128.bitselect(nearest, f64x2.floor(x), f64x2.le(f64x2.sub(nearest, x), allowed));
}

function roundToScale(x: v128, scale: v128): v128 {
  const scaled = f64x2.mul(f64x2.mul(f64x2.abs(x), scale), both(1 + f64.EPSILON));
  const rounded = withSignOf(x, f64x2.div(inline.always(halfUp(scaled)), scale));
  return v128.bitselect(rounded, x, f64x2.lt(scaled, both(1e15)));
}

function exactly(operation: i32, x: v128, y: v128): v128 {
  switch (operation) {
    case Operation.Add:
      return f64x2.add(x, y);
    case Operation.Subtract:
      return f64x2.sub(x, y);
    case Operation.Multiply:
      return f64x2.mul(x, y);
    case Operation.Divide:
      return f64x2.div(x, y);
    case Operation.Maximum:
      return f64x2.max(x, y);
    case Operation.Minimum:
      return f64x2.min(x, y);
    case Operation.Equal:
      return truth(inline.always(nearlyEqual(x, y)));
    case Operation.Unequal:
      return truth(v128.not(inline.always(nearlyEqual(x, y))));
    case Operation.Smaller:
      return truth(v128.andnot(f64x2.lt(x, y), inline.always(nearlyEqual(x, y))));
    case Operation.Larger:
      return truth(v128.andnot(f64x2.gt(x, y), inline.always(nearlyEqual(x, y))));
    case Operation.SmallerEq:
      return truth(v128.or(f64x2.lt(x, y), inline.always(nearlyEqual(x, y))));
    case Operation.LargerEq:
      return truth(v128.or(f64x2.gt(x, y), inline.always(nearlyEqual(x, y))));
    case Operation.Below:
      return truth(f64x2.lt(x, y));
    case Operation.Above:
      return truth(f64x2.gt(x, y));
    case Operation.And:
      return truth(v128.and(isTrue(x), isTrue(y)));
    case Operation.Or:
      return truth(v128.or(isTrue(x), isTrue(y)));
    case Operation.Xor:
      return truth(v128.xor(isTrue(x), isTrue(y)));
    case Operation.Not:
      return truth(v128.not(isTrue(x)));
    case Operation.IsNaN:
      return truth(f64x2.ne(x, x));
    case Operation.IsFinite:
      return truth(f64x2.lt(f64x2.abs(x), both(Infinity)));
    case Operation.Negate:
      return f64x2.sub(both(0), x);
    case Operation.Abs:
      return f64x2.abs(x);
    case Operation.Sign:
      return v128.bitselect(withSignOf(x, both(1)), x, isTrue(x));
    case Operation.Sqrt:
      return f64x2.sqrt(x);
    case Operation.Floor:
      return inline.always(tolerantFloor(x));
    case Operation.Ceil:
      return f64x2.sub(both(0), inline.always(tolerantFloor(f64x2.neg(x))));
    case Operation.Fix:
      return withSignOf(x, inline.always(tolerantFloor(f64x2.abs(x))));
    case Operation.Round:
      return withSignOf(x, inline.always(halfUp(f64x2.abs(x))));
    default:
      return inline.always(roundToScale(x, y));
  }
}

function approximately(operation: i32, x: v128, y: v128): v128 {
  switch (operation) {
    case Operation.Pow:
      return unlessWhole(inline.always(expOrNaN(f64x2.mul(y, inline.always(logOrNaN(x))))));
    case Operation.Atan2:
      return inline.always(atan2(x, y));
    case Operation.Cbrt:
      return unlessWhole(inline.always(cbrt(x)));
    case Operation.Expm1:
      return inline.always(expm1(x));
    case Operation.Log1p:
      return inline.always(log1p(x));
    case Operation.Log2:
      return unlessWhole(f64x2.mul(inline.always(logOrNaN(x)), both(Math.LOG2E)));
    case Operation.Log10:
      return unlessWhole(f64x2.mul(inline.always(logOrNaN(x)), both(Math.LOG10E)));
    case Operation.Sin:
      return inline.always(circular(x, 0, false));
    case Operation.Cos:
      return inline.always(circular(x, 1, false));
    case Operation.Tan:
      return inline.always(circular(x, 0, true));
    case Operation.Asin:
      return inline.always(atan2(x, otherLeg(x)));
    case Operation.Acos:
      return inline.always(atan2(otherLeg(x), x));
    case Operation.Atan:
      return inline.always(atan2(x, both(1)));
    case Operation.Sinh:
      return inline.always(sinh(x));
    case Operation.Cosh:
      return inline.always(cosh(x));
    case Operation.Tanh:
      return inline.always(tanh(x));
    case Operation.Asinh:
      return inline.always(asinh(x));
    case Operation.Acosh:
      return inline.always(acosh(x));
    case Operation.Atanh:
      return inline.always(atanh(x));
    case Operation.Erf:
      return inline.always(erf(x));
    default:
      return unlessWhole(inline.always(gamma(x)));
  }
}

/** With a step of 0, one entry serves the whole row. The last of an odd row fills both lanes. */
function pairAt(row: usize, step: i32, j: i32, cols: i32): v128 {
  return step !== 0 && j + 1 < cols ? v128.load(at<f64>(row, j)) : v128.load64_splat(at<f64>(row, j * step));
}

function storePair(row: usize, j: i32, cols: i32, pair: v128): void {
  if (j + 1 < cols) v128.store(at<f64>(row, j), pair);
  else store<f64>(at<f64>(row, j), f64x2.extract_lane(pair, 0));
}

function exactLoop(operation: i32, x: usize, xStep: i32, y: usize, yStep: i32, cols: i32, out: usize): void {
  const firstOfX = v128.load64_splat(x);
  const firstOfY = v128.load64_splat(y);
  const bytes = <usize>cols * 8;
  let k: usize = 0;
  for (; k + 32 <= bytes; k += 32) {
    const p = x + k;
    const q = y + k;
    const first = inline.always(exactly(operation, xStep ? v128.load(p) : firstOfX, yStep ? v128.load(q) : firstOfY));
    const second = inline.always(
      exactly(operation, xStep ? v128.load(p, 16) : firstOfX, yStep ? v128.load(q, 16) : firstOfY),
    );
    v128.store(out + k, first);
    v128.store(out + k, second, 16);
  }
  for (; k < bytes; k += 16) {
    const left = xStep ? v128.load(x + k) : firstOfX;
    const right = yStep ? v128.load(y + k) : firstOfY;
    const result = exactly(operation, left, right);
    if (k + 8 < bytes) v128.store(out + k, result);
    else store<f64>(out + k, f64x2.extract_lane(result, 0));
  }
}

/**
 * Choosing the operation costs more than doing it, so each gets a loop in which the compiler has chosen.
 * A last bare `else` would let the optimiser merge them into one again.
 */
function exactRow(op: i32, x: usize, xStep: i32, y: usize, yStep: i32, n: i32, out: usize): void {
  if (op === Operation.Add) inline.always(exactLoop(Operation.Add, x, xStep, y, yStep, n, out));
  else if (op === Operation.Subtract) inline.always(exactLoop(Operation.Subtract, x, xStep, y, yStep, n, out));
  else if (op === Operation.Multiply) inline.always(exactLoop(Operation.Multiply, x, xStep, y, yStep, n, out));
  else if (op === Operation.Divide) inline.always(exactLoop(Operation.Divide, x, xStep, y, yStep, n, out));
  else if (op === Operation.Maximum) inline.always(exactLoop(Operation.Maximum, x, xStep, y, yStep, n, out));
  else if (op === Operation.Minimum) inline.always(exactLoop(Operation.Minimum, x, xStep, y, yStep, n, out));
  else if (op === Operation.Equal) inline.always(exactLoop(Operation.Equal, x, xStep, y, yStep, n, out));
  else if (op === Operation.Unequal) inline.always(exactLoop(Operation.Unequal, x, xStep, y, yStep, n, out));
  else if (op === Operation.Smaller) inline.always(exactLoop(Operation.Smaller, x, xStep, y, yStep, n, out));
  else if (op === Operation.Larger) inline.always(exactLoop(Operation.Larger, x, xStep, y, yStep, n, out));
  else if (op === Operation.SmallerEq) inline.always(exactLoop(Operation.SmallerEq, x, xStep, y, yStep, n, out));
  else if (op === Operation.LargerEq) inline.always(exactLoop(Operation.LargerEq, x, xStep, y, yStep, n, out));
  else if (op === Operation.Below) inline.always(exactLoop(Operation.Below, x, xStep, y, yStep, n, out));
  else if (op === Operation.Above) inline.always(exactLoop(Operation.Above, x, xStep, y, yStep, n, out));
  else if (op === Operation.And) inline.always(exactLoop(Operation.And, x, xStep, y, yStep, n, out));
  else if (op === Operation.Or) inline.always(exactLoop(Operation.Or, x, xStep, y, yStep, n, out));
  else if (op === Operation.Xor) inline.always(exactLoop(Operation.Xor, x, xStep, y, yStep, n, out));
  else if (op === Operation.Not) inline.always(exactLoop(Operation.Not, x, xStep, y, yStep, n, out));
  else if (op === Operation.IsNaN) inline.always(exactLoop(Operation.IsNaN, x, xStep, y, yStep, n, out));
  else if (op === Operation.IsFinite) inline.always(exactLoop(Operation.IsFinite, x, xStep, y, yStep, n, out));
  else if (op === Operation.Negate) inline.always(exactLoop(Operation.Negate, x, xStep, y, yStep, n, out));
  else if (op === Operation.Abs) inline.always(exactLoop(Operation.Abs, x, xStep, y, yStep, n, out));
  else if (op === Operation.Sign) inline.always(exactLoop(Operation.Sign, x, xStep, y, yStep, n, out));
  else if (op === Operation.Sqrt) inline.always(exactLoop(Operation.Sqrt, x, xStep, y, yStep, n, out));
  else if (op === Operation.Floor) inline.always(exactLoop(Operation.Floor, x, xStep, y, yStep, n, out));
  else if (op === Operation.Ceil) inline.always(exactLoop(Operation.Ceil, x, xStep, y, yStep, n, out));
  else if (op === Operation.Fix) inline.always(exactLoop(Operation.Fix, x, xStep, y, yStep, n, out));
  else if (op === Operation.Round) inline.always(exactLoop(Operation.Round, x, xStep, y, yStep, n, out));
  else if (op === Operation.RoundToScale) inline.always(exactLoop(Operation.RoundToScale, x, xStep, y, yStep, n, out));
}

/** Tells whether it left a NaN. */
function approximateRow(operation: i32, x: usize, xStep: i32, y: usize, yStep: i32, cols: i32, out: usize): bool {
  let missed = both(0);
  for (let j = 0; j < cols; j += 2) {
    const left = inline.always(pairAt(x, xStep, j, cols));
    const right = inline.always(pairAt(y, yStep, j, cols));
    const result = inline.always(approximately(operation, left, right));
    missed = v128.or(missed, f64x2.ne(result, result));
    inline.always(storePair(out, j, cols, result));
  }
  return v128.any_true(missed);
}

/** Rows [from, to). A stride or step of 0 repeats an operand. `unfinished` gets a 1 for each row with an entry left over. */
export function entrywise(
  from: i32,
  to: i32,
  operation: i32,
  x: usize,
  xStride: i32,
  xStep: i32,
  y: usize,
  yStride: i32,
  yStep: i32,
  cols: i32,
  out: usize,
  unfinished: usize,
): void {
  for (let i = from; i < to; i++) {
    const left = at<f64>(x, i * xStride);
    const right = at<f64>(y, i * yStride);
    const row = at<f64>(out, i * cols);
    if (operation < Operation.Pow) exactRow(operation, left, xStep, right, yStep, cols, row);
    else if (approximateRow(operation, left, xStep, right, yStep, cols, row)) store<u8>(unfinished + <usize>i, 1);
  }
}
