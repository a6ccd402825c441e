// Entry-by-entry routines over the elements [from, to). `out` may be an input.
import { all, at, expLanes, lanes, logLanes, smallestExponent } from "./lanes";

function withinExpRange<T>(x: v128): bool {
  return i8x16.all_true(v128.le<T>(v128.abs<T>(x), all<T>(-smallestExponent<T>())));
}

function positiveNormal<T>(x: v128): bool {
  const limit = sizeof<T>() === 8 ? 1e300 : 1e37;
  return i8x16.all_true(v128.and(v128.gt<T>(x, all<T>(1 / limit)), v128.lt<T>(x, all<T>(limit))));
}

// In the next three, whatever the vector formulas do not cover takes the scalar path, with its usual special cases.

function expOf<T>(from: i32, to: i32, input: usize, out: usize): void {
  for (let i = from; i < to; i += lanes<T>()) {
    const x = v128.load(at<T>(input, i));
    if (i + lanes<T>() <= to && withinExpRange<T>(x)) v128.store(at<T>(out, i), inline.always(expLanes<T>(x)));
    else
      for (let k = i; k < min(i + lanes<T>(), to); k++) store<T>(at<T>(out, k), <T>Math.exp(load<T>(at<T>(input, k))));
  }
}

function logOf<T>(from: i32, to: i32, input: usize, out: usize): void {
  for (let i = from; i < to; i += lanes<T>()) {
    const x = v128.load(at<T>(input, i));
    if (i + lanes<T>() <= to && positiveNormal<T>(x)) v128.store(at<T>(out, i), inline.always(logLanes<T>(x)));
    else
      for (let k = i; k < min(i + lanes<T>(), to); k++) store<T>(at<T>(out, k), <T>Math.log(load<T>(at<T>(input, k))));
  }
}

/** By squaring, so that whole numbers stay exact. */
function wholePower<T>(x: v128, exponent: i32): v128 {
  let result = all<T>(1);
  for (let bits = exponent, square = x; bits > 0; bits >>= 1) {
    if (bits & 1) result = v128.mul<T>(result, square);
    if (bits > 1) square = v128.mul<T>(square, square);
  }
  return result;
}

function powerOf<T>(from: i32, to: i32, input: usize, exponent: f64, out: usize): void {
  const whole = exponent >= 0 && exponent <= 64 && exponent === floor(exponent);
  for (let i = from; i < to; i += lanes<T>()) {
    const x = v128.load(at<T>(input, i));
    if (i + lanes<T>() <= to) {
      if (whole || exponent === 0.5) {
        v128.store(at<T>(out, i), whole ? inline.always(wholePower<T>(x, <i32>exponent)) : v128.sqrt<T>(x));
        continue;
      }
      const logarithm = v128.mul<T>(inline.always(logLanes<T>(x)), all<T>(exponent));
      if (positiveNormal<T>(x) && withinExpRange<T>(logarithm)) {
        v128.store(at<T>(out, i), inline.always(expLanes<T>(logarithm)));
        continue;
      }
    }
    for (let k = i; k < min(i + lanes<T>(), to); k++)
      store<T>(at<T>(out, k), <T>Math.pow(load<T>(at<T>(input, k)), exponent));
  }
}

function combinationOf<T>(from: i32, to: i32, a: f64, x: usize, b: f64, y: usize, out: usize): void {
  let i = from;
  for (; i + lanes<T>() <= to; i += lanes<T>()) {
    const left = v128.mul<T>(all<T>(a), v128.load(at<T>(x, i)));
    v128.store(at<T>(out, i), v128.add<T>(left, v128.mul<T>(all<T>(b), v128.load(at<T>(y, i)))));
  }
  for (; i < to; i++) store<T>(at<T>(out, i), <T>a * load<T>(at<T>(x, i)) + <T>b * load<T>(at<T>(y, i)));
}

function affineOf<T>(from: i32, to: i32, x: usize, factor: f64, shift: f64, out: usize): void {
  let i = from;
  for (; i + lanes<T>() <= to; i += lanes<T>()) {
    v128.store(at<T>(out, i), v128.add<T>(v128.mul<T>(v128.load(at<T>(x, i)), all<T>(factor)), all<T>(shift)));
  }
  for (; i < to; i++) store<T>(at<T>(out, i), load<T>(at<T>(x, i)) * <T>factor + <T>shift);
}

function hadamardOf<T>(from: i32, to: i32, x: usize, y: usize, out: usize): void {
  let i = from;
  for (; i + lanes<T>() <= to; i += lanes<T>()) {
    v128.store(at<T>(out, i), v128.mul<T>(v128.load(at<T>(x, i)), v128.load(at<T>(y, i))));
  }
  for (; i < to; i++) store<T>(at<T>(out, i), load<T>(at<T>(x, i)) * load<T>(at<T>(y, i)));
}

export function exp(from: i32, to: i32, precision: i32, input: usize, out: usize): void {
  if (precision === 32) expOf<f32>(from, to, input, out);
  else expOf<f64>(from, to, input, out);
}

export function log(from: i32, to: i32, precision: i32, input: usize, out: usize): void {
  if (precision === 32) logOf<f32>(from, to, input, out);
  else logOf<f64>(from, to, input, out);
}

export function power(from: i32, to: i32, precision: i32, input: usize, exponent: f64, out: usize): void {
  if (precision === 32) powerOf<f32>(from, to, input, exponent, out);
  else powerOf<f64>(from, to, input, exponent, out);
}

export function combine(from: i32, to: i32, precision: i32, a: f64, x: usize, b: f64, y: usize, out: usize): void {
  if (precision === 32) combinationOf<f32>(from, to, a, x, b, y, out);
  else combinationOf<f64>(from, to, a, x, b, y, out);
}

export function affine(from: i32, to: i32, precision: i32, x: usize, factor: f64, shift: f64, out: usize): void {
  if (precision === 32) affineOf<f32>(from, to, x, factor, shift, out);
  else affineOf<f64>(from, to, x, factor, shift, out);
}

export function hadamard(from: i32, to: i32, precision: i32, x: usize, y: usize, out: usize): void {
  if (precision === 32) hadamardOf<f32>(from, to, x, y, out);
  else hadamardOf<f64>(from, to, x, y, out);
}
