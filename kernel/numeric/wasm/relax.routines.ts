// The float32 routines of the default matcher's relaxation.
import { all, at, logLanes } from "./lanes";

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
