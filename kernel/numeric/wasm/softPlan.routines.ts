// The float32 passes of the default matcher. `potential` and `c` have three spare, finite entries.
import { all, at, expLanes, logLanes, maxLanes } from "./lanes";

/** Entries never fall to 0, so no row or column can die, and products of them stay clear of subnormal numbers. */
const LOWEST_EXPONENT = -30;
const LOWEST_ENTRY = 1e-18;

/** Lanes past the end of the row are replaced by `filler`. */
function loadWithin(row: usize, j: i32, cols: i32, filler: v128): v128 {
  const x = v128.load(at<f32>(row, j));
  return j + 4 <= cols ? x : v128.bitselect(x, filler, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(cols - j)));
}

function storeWithin(row: usize, j: i32, cols: i32, x: v128): void {
  const target = at<f32>(row, j);
  if (j + 4 <= cols) {
    v128.store(target, x);
    return;
  }
  v128.store_lane<f32>(target, x, 0);
  if (j + 1 < cols) v128.store_lane<f32>(target + 4, x, 1);
  if (j + 2 < cols) v128.store_lane<f32>(target + 8, x, 2);
}

/** out = exp(β (gain + potential − the row's maximum of that)) */
export function inflateGains(
  from: i32,
  to: i32,
  gain: usize,
  cols: i32,
  potential: usize,
  beta: f64,
  out: usize,
): void {
  const lowest = all<f32>(-Infinity);
  for (let i = from; i < to; i++) {
    const row = at<f32>(gain, i * cols);
    let largest = lowest;
    for (let j = 0; j < cols; j += 4) {
      largest = f32x4.pmax(
        largest,
        f32x4.add(inline.always(loadWithin(row, j, cols, lowest)), v128.load(at<f32>(potential, j))),
      );
    }
    const shift = all<f32>(maxLanes<f32>(largest));
    const floor = all<f32>(LOWEST_EXPONENT);
    const negligible = all<f32>(Math.exp(LOWEST_EXPONENT));
    const target = at<f32>(out, i * cols);
    for (let j = 0; j < cols; j += 4) {
      const logit = f32x4.mul(
        all<f32>(beta),
        f32x4.sub(f32x4.add(v128.load(at<f32>(row, j)), v128.load(at<f32>(potential, j))), shift),
      );
      const entry = v128.any_true(f32x4.gt(logit, floor))
        ? inline.always(expLanes<f32>(f32x4.pmax(logit, floor)))
        : negligible;
      inline.always(storeWithin(target, j, cols, entry));
    }
  }
}

/** plan += α (D(r) K D(c) − plan). Writes each row's largest entry to `peaks`. */
export function blendPlan(
  from: i32,
  to: i32,
  plan: usize,
  gibbs: usize,
  cols: i32,
  r: usize,
  c: usize,
  alpha: f64,
  peaks: usize,
): void {
  const zero = all<f32>(0);
  for (let i = from; i < to; i++) {
    const row = at<f32>(plan, i * cols);
    const source = at<f32>(gibbs, i * cols);
    const scale = all<f32>(alpha * load<f32>(at<f32>(r, i)));
    let largest = zero;
    for (let j = 0; j < cols; j += 4) {
      const direction = f32x4.mul(
        f32x4.mul(scale, v128.load(at<f32>(c, j))),
        inline.always(loadWithin(source, j, cols, zero)),
      );
      const kept = f32x4.mul(all<f32>(1 - alpha), inline.always(loadWithin(row, j, cols, zero)));
      const entry = f32x4.pmax(f32x4.add(kept, direction), all<f32>(LOWEST_ENTRY));
      inline.always(storeWithin(row, j, cols, entry));
      largest = f32x4.pmax(largest, entry);
    }
    store<f32>(at<f32>(peaks, i), <f32>maxLanes<f32>(largest));
  }
}

/** x = sign(x) · ln(1 + strength · |x|) / ln(1 + strength), over the elements [from, to). */
export function compressSupport(from: i32, to: i32, x: usize, strength: f64): void {
  const one = all<f32>(1);
  const factor = all<f32>(1 / Math.log1p(strength));
  const slope = all<f32>(strength);
  const signBit = all<f32>(-0.0);
  for (let i = from; i < to; i += 4) {
    const value = v128.load(at<f32>(x, i));
    const size = f32x4.mul(slope, f32x4.abs(value));
    // Most entries are so small that the logarithm is its own argument.
    const logarithm = v128.any_true(f32x4.gt(size, all<f32>(0.001)))
      ? inline.always(logLanes<f32>(f32x4.add(one, size)))
      : size;
    inline.always(storeWithin(x, i, to, v128.or(f32x4.mul(logarithm, factor), v128.and(value, signBit))));
  }
}

/** Turns inner products into −ln(1 + squared distance), given the squared norms. */
export function heavyTailedCloseness(
  from: i32,
  to: i32,
  products: usize,
  cols: i32,
  rowNorms: usize,
  columnNorms: usize,
): void {
  for (let i = from; i < to; i++) {
    const row = at<f32>(products, i * cols);
    const own = v128.load32_splat(at<f32>(rowNorms, i));
    for (let j = 0; j < cols; j += 4) {
      const product = v128.load(at<f32>(row, j));
      const distance = f32x4.sub(f32x4.add(own, v128.load(at<f32>(columnNorms, j))), f32x4.add(product, product));
      const shifted = f32x4.add(all<f32>(1), f32x4.pmax(distance, all<f32>(0)));
      inline.always(storeWithin(row, j, cols, f32x4.neg(inline.always(logLanes<f32>(shifted)))));
    }
  }
}

export function packSubmatrix(x: usize, cols: i32, rowList: usize, rowCount: i32, colList: usize, colCount: i32): void {
  for (let i = 0; i < rowCount; i++) {
    const source = at<f32>(x, load<i32>(at<i32>(rowList, i)) * cols);
    const target = at<f32>(x, i * colCount);
    for (let j = 0; j < colCount; j++)
      store<f32>(at<f32>(target, j), load<f32>(at<f32>(source, load<i32>(at<i32>(colList, j)))));
  }
}
