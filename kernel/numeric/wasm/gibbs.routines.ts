// Float64 routines of the entropic solvers.
import { at, expLanes, maxLanes } from "./lanes";
import { addScaledRow, rowDot } from "./rows";

// An odd row ends in half a vector. Both lanes then hold its last element, so one formula serves.

function loadPair(array: usize, j: i32, length: i32): v128 {
  return j + 1 < length ? v128.load(at<f64>(array, j)) : v128.load64_splat(at<f64>(array, j));
}

function storePair(array: usize, j: i32, length: i32, pair: v128): void {
  if (j + 1 < length) v128.store(at<f64>(array, j), pair);
  else store<f64>(at<f64>(array, j), f64x2.extract_lane(pair, 0));
}

function largestSum(x: usize, y: usize, cols: i32): f64 {
  let largest = f64x2.splat(-Infinity);
  for (let j = 0; j < cols; j += 2) {
    const sum = f64x2.add(inline.always(loadPair(x, j, cols)), inline.always(loadPair(y, j, cols)));
    largest = f64x2.pmax(largest, sum);
  }
  return maxLanes<f64>(largest);
}

/** out = β (x + potential − top) + offset. Gives the largest. */
function exponents(x: usize, cols: i32, beta: f64, potential: usize, top: f64, offset: usize, out: usize): f64 {
  const nothing = f64x2.splat(-Infinity);
  let largest = nothing;
  for (let j = 0; j < cols; j += 2) {
    const score = inline.always(loadPair(x, j, cols));
    const shift = inline.always(loadPair(potential, j, cols));
    // Knuth's two-sum recovers what the addition rounds away, which a large β would magnify.
    const sum = f64x2.add(score, shift);
    const kept = f64x2.sub(sum, score);
    const lost = f64x2.add(f64x2.sub(score, f64x2.sub(sum, kept)), f64x2.sub(shift, kept));
    const gap = f64x2.mul(f64x2.add(f64x2.sub(sum, f64x2.splat(top)), lost), f64x2.splat(beta));
    // A score of −∞ has made NaN by now, and pmax turns that back.
    const exponent = f64x2.pmax(nothing, f64x2.add(gap, inline.always(loadPair(offset, j, cols))));
    inline.always(storePair(out, j, cols, exponent));
    largest = f64x2.pmax(largest, exponent);
  }
  return maxLanes<f64>(largest);
}

/** Rows [from, to) of exp(β (X + potential) + offset), each divided by its largest entry, whose logarithm is kept. */
export function gibbsRows(
  from: i32,
  to: i32,
  x: usize,
  cols: i32,
  beta: f64,
  potential: usize,
  offset: usize,
  logPeaks: usize,
  out: usize,
): void {
  for (let i = from; i < to; i++) {
    const scores = at<f64>(x, i * cols);
    const row = at<f64>(out, i * cols);
    const top = largestSum(scores, potential, cols);
    const peak = exponents(scores, cols, beta, potential, top, offset, row);
    store<f64>(at<f64>(logPeaks, i), beta * top + peak);
    for (let j = 0; j < cols; j += 2) {
      const exponent = f64x2.sub(inline.always(loadPair(row, j, cols)), f64x2.splat(peak));
      inline.always(storePair(row, j, cols, inline.always(expLanes<f64>(exponent))));
    }
  }
}

/** This chunk's share of Kᵀ (weights ∘ K x), while each row is still in the cache. */
export function gramProduct(
  from: i32,
  to: i32,
  gibbs: usize,
  cols: i32,
  weights: usize,
  x: usize,
  shares: usize,
  chunk: i32,
): void {
  const sums = at<f64>(shares, (from / chunk) * cols);
  memory.fill(sums, 0, <usize>cols * 8);
  for (let i = from; i < to; i++) {
    const row = at<f64>(gibbs, i * cols);
    const factor = load<f64>(at<f64>(weights, i)) * inline.always(rowDot<f64>(row, x, cols));
    inline.always(addScaledRow<f64>(sums, factor, row, cols));
  }
}

/** The least (sign −1) or greatest (sign 1) entry of each row, times the sign, with −∞ left out. */
export function finiteRowExtremes(from: i32, to: i32, x: usize, cols: i32, sign: f64, out: usize): void {
  const nothing = f64x2.splat(-Infinity);
  for (let i = from; i < to; i++) {
    let largest = nothing;
    for (let j = 0; j < cols; j += 2) {
      const pair = inline.always(loadPair(at<f64>(x, i * cols), j, cols));
      largest = f64x2.pmax(
        largest,
        v128.bitselect(f64x2.mul(pair, f64x2.splat(sign)), nothing, f64x2.gt(pair, nothing)),
      );
    }
    store<f64>(at<f64>(out, i), maxLanes<f64>(largest));
  }
}
