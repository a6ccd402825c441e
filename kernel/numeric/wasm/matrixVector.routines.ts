// A float64 matrix times one vector, from either side.
import { at } from "./lanes";
import { addScaledRow, rowDot } from "./rows";

/** Rows [from, to) of X v. */
export function timesVector(from: i32, to: i32, x: usize, cols: i32, v: usize, out: usize): void {
  for (let i = from; i < to; i++) {
    const row = at<f64>(x, i * cols);
    store<f64>(at<f64>(out, i), inline.always(rowDot<f64>(row, v, cols)));
  }
}

/** sums += Σ factor · row, for the four rows from `row` on. The sums are then read and written a quarter as often. */
function addFourRows(sums: usize, factors: usize, row: usize, cols: i32): void {
  const stride = <usize>cols * 8;
  const f0 = v128.load64_splat(factors);
  const f1 = v128.load64_splat(factors, 8);
  const f2 = v128.load64_splat(factors, 16);
  const f3 = v128.load64_splat(factors, 24);
  let j = 0;
  for (; j + 2 <= cols; j += 2) {
    const p = at<f64>(row, j);
    const upper = f64x2.add(f64x2.mul(f0, v128.load(p)), f64x2.mul(f1, v128.load(p + stride)));
    const lower = f64x2.add(f64x2.mul(f2, v128.load(p + 2 * stride)), f64x2.mul(f3, v128.load(p + 3 * stride)));
    v128.store(at<f64>(sums, j), f64x2.add(v128.load(at<f64>(sums, j)), f64x2.add(upper, lower)));
  }
  for (let k = 0; j < cols && k < 4; k++)
    addScaledRow<f64>(at<f64>(sums, j), load<f64>(at<f64>(factors, k)), at<f64>(row, k * cols + j), 1);
}

/** This chunk's share of Xᵀ v. */
export function transposedTimesVector(
  from: i32,
  to: i32,
  x: usize,
  cols: i32,
  v: usize,
  shares: usize,
  chunk: i32,
): void {
  const sums = at<f64>(shares, (from / chunk) * cols);
  memory.fill(sums, 0, <usize>cols * 8);
  let i = from;
  for (; i + 4 <= to; i += 4) addFourRows(sums, at<f64>(v, i), at<f64>(x, i * cols), cols);
  for (; i < to; i++) addScaledRow<f64>(sums, load<f64>(at<f64>(v, i)), at<f64>(x, i * cols), cols);
}
