// A float64 matrix times one vector, from either side.
import { at, sumLanes } from "./lanes";
import { addScaledRow, rowDot } from "./rows";

/** The products of v with the four rows from `row` on, for which v is read once. */
function dotFourRows(row: usize, cols: i32, v: usize, out: usize): void {
  const stride = <usize>cols * 8;
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  const pairs = stride & ~15;
  for (let k: usize = 0; k < pairs; k += 16) {
    const entries = v128.load(v + k);
    const p = row + k;
    a = f64x2.add(a, f64x2.mul(entries, v128.load(p)));
    b = f64x2.add(b, f64x2.mul(entries, v128.load(p + stride)));
    c = f64x2.add(c, f64x2.mul(entries, v128.load(p + 2 * stride)));
    d = f64x2.add(d, f64x2.mul(entries, v128.load(p + 3 * stride)));
  }
  store<f64>(out, sumLanes<f64>(a));
  store<f64>(out, sumLanes<f64>(b), 8);
  store<f64>(out, sumLanes<f64>(c), 16);
  store<f64>(out, sumLanes<f64>(d), 24);
  for (let k = 0; pairs < stride && k < 4; k++)
    addScaledRow<f64>(at<f64>(out, k), load<f64>(v + pairs), at<f64>(row + pairs, k * cols), 1);
}

/** Rows [from, to) of X v. */
export function timesVector(from: i32, to: i32, x: usize, cols: i32, v: usize, out: usize): void {
  let i = from;
  for (; i + 4 <= to; i += 4) dotFourRows(at<f64>(x, i * cols), cols, v, at<f64>(out, i));
  for (; i < to; i++) store<f64>(at<f64>(out, i), rowDot<f64>(at<f64>(x, i * cols), v, cols));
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
