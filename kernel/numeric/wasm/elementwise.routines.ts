// Entry-by-entry routines over the elements [from, to). `out` may be an input.
import { all, at, expLanes, lanes, logLanes, smallestExponent } from "./lanes";

function withinExpRange(x: v128): bool {
  return i8x16.all_true(v128.le<f64>(v128.abs<f64>(x), all<f64>(-smallestExponent<f64>())));
}

function positiveNormal(x: v128): bool {
  return i8x16.all_true(v128.and(v128.gt<f64>(x, all<f64>(1e-300)), v128.lt<f64>(x, all<f64>(1e300))));
}

// The next three are for float64. In them, whatever the vector formulas do not cover takes the scalar path, with its usual special cases.

export function exp(from: i32, to: i32, input: usize, out: usize): void {
  for (let i = from; i < to; i += 2) {
    const x = v128.load(at<f64>(input, i));
    if (i + 2 <= to && withinExpRange(x)) v128.store(at<f64>(out, i), inline.always(expLanes<f64>(x)));
    else for (let k = i; k < min(i + 2, to); k++) store<f64>(at<f64>(out, k), Math.exp(load<f64>(at<f64>(input, k))));
  }
}

export function log(from: i32, to: i32, input: usize, out: usize): void {
  for (let i = from; i < to; i += 2) {
    const x = v128.load(at<f64>(input, i));
    if (i + 2 <= to && positiveNormal(x)) v128.store(at<f64>(out, i), inline.always(logLanes<f64>(x)));
    else for (let k = i; k < min(i + 2, to); k++) store<f64>(at<f64>(out, k), Math.log(load<f64>(at<f64>(input, k))));
  }
}

/** By squaring, so that whole numbers stay exact. */
function wholePower(x: v128, exponent: i32): v128 {
  let result = all<f64>(1);
  for (let bits = exponent, square = x; bits > 0; bits >>= 1) {
    if (bits & 1) result = v128.mul<f64>(result, square);
    if (bits > 1) square = v128.mul<f64>(square, square);
  }
  return result;
}

export function power(from: i32, to: i32, input: usize, exponent: f64, out: usize): void {
  const whole = exponent >= 0 && exponent <= 64 && exponent === floor(exponent);
  for (let i = from; i < to; i += 2) {
    const x = v128.load(at<f64>(input, i));
    if (i + 2 <= to) {
      if (whole || exponent === 0.5) {
        v128.store(at<f64>(out, i), whole ? inline.always(wholePower(x, <i32>exponent)) : v128.sqrt<f64>(x));
        continue;
      }
      const logarithm = v128.mul<f64>(inline.always(logLanes<f64>(x)), all<f64>(exponent));
      if (positiveNormal(x) && withinExpRange(logarithm)) {
        v128.store(at<f64>(out, i), inline.always(expLanes<f64>(logarithm)));
        continue;
      }
    }
    for (let k = i; k < min(i + 2, to); k++)
      store<f64>(at<f64>(out, k), Math.pow(load<f64>(at<f64>(input, k)), exponent));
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
