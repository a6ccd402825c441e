// Loops over one row of `length` elements, for the routines to build on.
import { all, at, lanes, maxLanes, sumLanes } from "./lanes";

function productAt<T>(x: usize, y: usize, i: i32): v128 {
  return v128.mul<T>(v128.load(at<T>(x, i)), v128.load(at<T>(y, i)));
}

export function rowDot<T>(x: usize, y: usize, length: i32): f64 {
  const width = lanes<T>();
  // Four sums at once hide the latency of an addition.
  let s0 = all<T>(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let i = 0;
  for (; i + 4 * width <= length; i += 4 * width) {
    const p = at<T>(x, i);
    const q = at<T>(y, i);
    s0 = v128.add<T>(s0, v128.mul<T>(v128.load(p), v128.load(q)));
    s1 = v128.add<T>(s1, v128.mul<T>(v128.load(p, 16), v128.load(q, 16)));
    s2 = v128.add<T>(s2, v128.mul<T>(v128.load(p, 32), v128.load(q, 32)));
    s3 = v128.add<T>(s3, v128.mul<T>(v128.load(p, 48), v128.load(q, 48)));
  }
  for (; i + width <= length; i += width) s0 = v128.add<T>(s0, inline.always(productAt<T>(x, y, i)));
  let sum = sumLanes<T>(v128.add<T>(v128.add<T>(s0, s1), v128.add<T>(s2, s3)));
  for (; i < length; i++) sum += <f64>(load<T>(at<T>(x, i)) * load<T>(at<T>(y, i)));
  return sum;
}

export function rowSum<T>(x: usize, length: i32): f64 {
  let sums = all<T>(0);
  let i = 0;
  for (; i + lanes<T>() <= length; i += lanes<T>()) sums = v128.add<T>(sums, v128.load(at<T>(x, i)));
  let sum = sumLanes<T>(sums);
  for (; i < length; i++) sum += <f64>load<T>(at<T>(x, i));
  return sum;
}

export function rowMax<T>(x: usize, length: i32): f64 {
  let largest = all<T>(-Infinity);
  let i = 0;
  for (; i + lanes<T>() <= length; i += lanes<T>()) {
    largest = v128.pmax<T>(largest, v128.load(at<T>(x, i)));
  }
  let result = maxLanes<T>(largest);
  for (; i < length; i++) result = max(result, <f64>load<T>(at<T>(x, i)));
  return result;
}

/** sum += factor · x */
export function addScaledRow<T>(sum: usize, factor: f64, x: usize, length: i32): void {
  const factors = all<T>(factor);
  let i = 0;
  for (; i + 4 * lanes<T>() <= length; i += 4 * lanes<T>()) {
    const p = at<T>(sum, i);
    const q = at<T>(x, i);
    v128.store(p, v128.add<T>(v128.load(p), v128.mul<T>(factors, v128.load(q))));
    v128.store(p, v128.add<T>(v128.load(p, 16), v128.mul<T>(factors, v128.load(q, 16))), 16);
    v128.store(p, v128.add<T>(v128.load(p, 32), v128.mul<T>(factors, v128.load(q, 32))), 32);
    v128.store(p, v128.add<T>(v128.load(p, 48), v128.mul<T>(factors, v128.load(q, 48))), 48);
  }
  for (; i < length; i++) store<T>(at<T>(sum, i), load<T>(at<T>(sum, i)) + <T>factor * load<T>(at<T>(x, i)));
}
