// The inner loops of assignment/augmentingPaths.ts. Each array but a row of scores is padded to whole blocks.
import { at } from "./lanes";

/** The columns that share one record of their least distance. */
const BLOCK = 32;

/** In a table, since the engine would build a constant vector anew at each use. */
const FAR = memory.data<f64>([Infinity]);

/** Two entries, as float64. */
function firstPair<T>(x: usize): v128 {
  return sizeof<T>() === 8 ? v128.load(x) : f64x2.promote_low_f32x4(v128.load64_zero(x));
}

function secondPair<T>(x: usize): v128 {
  return sizeof<T>() === 8 ? v128.load(x, 16) : f64x2.promote_low_f32x4(v128.load64_zero(x, 8));
}

function survey<T>(x: usize, cols: i32, bound: f64, maxima: usize): bool {
  const bounds = f64x2.splat(bound);
  const forbidden = f64x2.neg(v128.load64_splat(FAR));
  let fits = i32x4.splat(-1);
  let j = 0;
  for (; j + 2 <= cols; j += 2) {
    const scores = inline.always(firstPair<T>(at<T>(x, j)));
    fits = v128.and(fits, v128.or(f64x2.lt(f64x2.abs(scores), bounds), f64x2.eq(scores, forbidden)));
    v128.store(at<f64>(maxima, j), f64x2.pmax(v128.load(at<f64>(maxima, j)), scores));
  }
  if (j < cols) {
    const score = <f64>load<T>(at<T>(x, j));
    if (!(abs(score) < bound) && score !== -Infinity) return false;
    store<f64>(at<f64>(maxima, j), max(load<f64>(at<f64>(maxima, j)), score));
  }
  return i64x2.all_true(fits);
}

/** Raises `maxima` to a row's scores, and says whether each is −∞ or less than `bound` in magnitude. */
export function surveyScores(precision: i32, x: usize, cols: i32, bound: f64, maxima: usize): bool {
  return precision === 32 ? survey<f32>(x, cols, bound, maxima) : survey<f64>(x, cols, bound, maxima);
}

/** Two masks of two lanes as one of four. */
function joined(first: v128, second: v128): v128 {
  return i16x8.narrow_i32x4_s(first, second);
}

// Past a row's end lies anything, NaN included. The price there is infinite, so `pmin` and `lt` keep the old distance.

function begin<T>(x: usize, blocks: i32, price: usize, distance: usize, via: usize, least: usize): v128 {
  const far = v128.load64_splat(FAR);
  let overall = far;
  for (let block = 0; block < blocks; block++) {
    let nearest = far;
    for (let j = block * BLOCK, end = j + BLOCK; j < end; j += 4) {
      const scores = at<T>(x, j);
      const prices = at<f64>(price, j);
      const first = f64x2.pmin(far, f64x2.sub(v128.load(prices), inline.always(firstPair<T>(scores))));
      const second = f64x2.pmin(far, f64x2.sub(v128.load(prices, 16), inline.always(secondPair<T>(scores))));
      v128.store(at<f64>(distance, j), first);
      v128.store(at<f64>(distance, j), second, 16);
      v128.store(at<i32>(via, j), i32x4.splat(0));
      nearest = f64x2.pmin(nearest, f64x2.pmin(first, second));
    }
    v128.store(at<v128>(least, block), nearest);
    overall = f64x2.pmin(overall, nearest);
  }
  return overall;
}

function relax<T>(
  x: usize,
  blocks: i32,
  offset: f64,
  step: i32,
  price: usize,
  distance: usize,
  via: usize,
  least: usize,
): v128 {
  const offsets = f64x2.splat(offset);
  const steps = i32x4.splat(step);
  const far = v128.load64_splat(FAR);
  let overall = far;
  for (let block = 0; block < blocks; block++) {
    let nearest = far;
    for (let j = block * BLOCK, end = j + BLOCK; j < end; j += 4) {
      const scores = at<T>(x, j);
      const prices = at<f64>(price, j);
      const known = at<f64>(distance, j);
      const oldFirst = v128.load(known);
      const oldSecond = v128.load(known, 16);
      const first = f64x2.pmin(
        oldFirst,
        f64x2.sub(f64x2.add(offsets, v128.load(prices)), inline.always(firstPair<T>(scores))),
      );
      const second = f64x2.pmin(
        oldSecond,
        f64x2.sub(f64x2.add(offsets, v128.load(prices, 16)), inline.always(secondPair<T>(scores))),
      );
      v128.store(known, first);
      v128.store(known, second, 16);
      nearest = f64x2.pmin(nearest, f64x2.pmin(first, second));
      const shorter = joined(f64x2.lt(first, oldFirst), f64x2.lt(second, oldSecond));
      v128.store(at<i32>(via, j), i32x4.max_s(v128.load(at<i32>(via, j)), v128.and(shorter, steps)));
    }
    v128.store(at<v128>(least, block), nearest);
    overall = f64x2.pmin(overall, nearest);
  }
  return overall;
}

/** The least rank among the columns at this distance. */
function leastRank(blocks: i32, nearest: f64, distance: usize, least: usize, rank: usize): i32 {
  const wanted = f64x2.splat(nearest);
  const none = i32x4.splat(blocks * BLOCK);
  let best = none;
  for (let block = 0; block < blocks; block++) {
    if (!v128.any_true(f64x2.eq(v128.load(at<v128>(least, block)), wanted))) continue;
    for (let j = block * BLOCK, end = j + BLOCK; j < end; j += 4) {
      const known = at<f64>(distance, j);
      const tied = joined(f64x2.eq(v128.load(known), wanted), f64x2.eq(v128.load(known, 16), wanted));
      best = i32x4.min_s(best, v128.bitselect(v128.load(at<i32>(rank, j)), none, tied));
    }
  }
  return min(
    min(i32x4.extract_lane(best, 0), i32x4.extract_lane(best, 1)),
    min(i32x4.extract_lane(best, 2), i32x4.extract_lane(best, 3)),
  );
}

/**
 * A step of Dijkstra's search: distanceⱼ ← min(distanceⱼ, offset + priceⱼ − xⱼ), with the step noted in `via` where that
 * is shorter. Step 0 starts afresh, with no offset. Gives the least rank among the nearest columns, or ∞ if none can be reached.
 */
export function relaxRow(
  precision: i32,
  x: usize,
  blocks: i32,
  offset: f64,
  step: i32,
  price: usize,
  distance: usize,
  via: usize,
  least: usize,
  rank: usize,
): f64 {
  let lanes: v128;
  if (step === 0 && precision === 32) lanes = begin<f32>(x, blocks, price, distance, via, least);
  else if (step === 0) lanes = begin<f64>(x, blocks, price, distance, via, least);
  else if (precision === 32) lanes = relax<f32>(x, blocks, offset, step, price, distance, via, least);
  else lanes = relax<f64>(x, blocks, offset, step, price, distance, via, least);
  const nearest = min(f64x2.extract_lane(lanes, 0), f64x2.extract_lane(lanes, 1));
  return nearest === Infinity ? Infinity : <f64>leastRank(blocks, nearest, distance, least, rank);
}
