// The float32 routines of the default matcher's relaxation.
import { all, at, logLanes } from "./lanes";

/** 1, and then a least-squares fit of log₂(1 + f) / f that is exact at f = 1. */
const LOG_TERMS = memory.data<f32>([1, 1.441329, -0.694651, 0.351238, -0.097917]);

/** Stores four float32 entries, or as many as the row has left. */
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

/**
 * x = sign(x) · ln(1 + strength · |x|) / ln(1 + strength), over the elements [from, to), to about three digits.
 * With 1 + strength · |x| = 2ᵏ (1 + f), the logarithm to base 2 is k plus a quartic in f.
 */
export function compressSupport(from: i32, to: i32, x: usize, strength: f64): void {
  // Read from memory, these stay in registers. The engine would build a constant anew at each use.
  const one = v128.load32_splat(LOG_TERMS);
  const first = v128.load32_splat(LOG_TERMS, 4);
  const second = v128.load32_splat(LOG_TERMS, 8);
  const third = v128.load32_splat(LOG_TERMS, 12);
  const fourth = v128.load32_splat(LOG_TERMS, 16);
  const factor = all<f32>(Math.LN2 / Math.log1p(strength));
  const slope = all<f32>(strength);
  for (let i = from; i < to; i += 4) {
    const value = v128.load(at<f32>(x, i));
    const magnitude = f32x4.abs(value);
    const size = f32x4.mul(slope, magnitude);
    const sum = f32x4.add(one, size);
    const k = i32x4.shr_s(i32x4.sub(sum, one), 23);
    // Below 1, adding 1 would round the last digits away.
    const f = v128.bitselect(size, f32x4.sub(i32x4.sub(sum, i32x4.shl(k, 23)), one), f32x4.lt(size, one));
    const inner = f32x4.add(second, f32x4.mul(f, f32x4.add(third, f32x4.mul(f, fourth))));
    const logarithm = f32x4.add(f32x4.convert_i32x4_s(k), f32x4.mul(f, f32x4.add(first, f32x4.mul(f, inner))));
    inline.always(storeWithin(x, i, to, v128.or(f32x4.mul(logarithm, factor), v128.xor(value, magnitude))));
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
