import { at } from "./lanes";

/** The least of x + y. */
export function leastSum(x: usize, y: usize, length: i32): f64 {
  let a = f64x2.splat(Infinity);
  let b = a;
  let j = 0;
  for (; j + 4 <= length; j += 4) {
    const p = at<f64>(x, j);
    const q = at<f64>(y, j);
    a = f64x2.pmin(a, f64x2.add(v128.load(p), v128.load(q)));
    b = f64x2.pmin(b, f64x2.add(v128.load(p, 16), v128.load(q, 16)));
  }
  a = f64x2.pmin(a, b);
  let least = min(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
  for (; j < length; j++) least = min(least, load<f64>(at<f64>(x, j)) + load<f64>(at<f64>(y, j)));
  return least;
}

/** The first place where x + y is `sum`, which it must be somewhere. */
export function placeOfSum(x: usize, y: usize, sum: f64): i32 {
  const wanted = f64x2.splat(sum);
  let j = 0;
  while (!v128.any_true(f64x2.eq(f64x2.add(v128.load(at<f64>(x, j)), v128.load(at<f64>(y, j))), wanted))) j += 2;
  return load<f64>(at<f64>(x, j)) + load<f64>(at<f64>(y, j)) === sum ? j : j + 1;
}
