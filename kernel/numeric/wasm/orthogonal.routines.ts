// Rotations and reflections I − v vᵀ of a float64 matrix. `corner` is the first entry that they change.
import { at } from "./lanes";
import { addScaledRow, rowDot } from "./rows";

/** Turns the row p towards the row q. */
export function rotatePair(p: usize, q: usize, length: i32, cos: f64, sin: f64): void {
  const c = f64x2.splat(cos);
  const s = f64x2.splat(sin);
  const bytes = <usize>length * 8;
  let k: usize = 0;
  for (; k + 16 <= bytes; k += 16) {
    const x = v128.load(p + k);
    const y = v128.load(q + k);
    v128.store(p + k, f64x2.add(f64x2.mul(c, x), f64x2.mul(s, y)));
    v128.store(q + k, f64x2.sub(f64x2.mul(c, y), f64x2.mul(s, x)));
  }
  if (k === bytes) return;
  const last = load<f64>(p + k);
  store<f64>(p + k, cos * last + sin * load<f64>(q + k));
  store<f64>(q + k, cos * load<f64>(q + k) - sin * last);
}

/** v has an entry for each row. `sums` is scratch space for one row. */
export function reflectFromLeft(corner: usize, stride: i32, rows: i32, cols: i32, v: usize, sums: usize): void {
  memory.fill(sums, 0, <usize>cols * 8);
  for (let i = 0; i < rows; i++) addScaledRow<f64>(sums, load<f64>(at<f64>(v, i)), at<f64>(corner, i * stride), cols);
  for (let i = 0; i < rows; i++) addScaledRow<f64>(at<f64>(corner, i * stride), -load<f64>(at<f64>(v, i)), sums, cols);
}

/** v has an entry for each column. */
export function reflectFromRight(corner: usize, stride: i32, rows: i32, cols: i32, v: usize): void {
  for (let i = 0; i < rows; i++) {
    const row = at<f64>(corner, i * stride);
    addScaledRow<f64>(row, -rowDot<f64>(row, v, cols), v, cols);
  }
}
