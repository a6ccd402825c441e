// Fused float32 routines for the matchers' plans. Each works on the rows [from, to).
import { all, at, expLanes, maxLanes, sumLanes } from "./lanes";

/** Anything smaller becomes 0, before it can shrink into the subnormal numbers, which are very slow. */
const NEGLIGIBLE: f32 = 1e-18;
/** No entry of a Gibbs matrix is below e⁻⁵⁰, so that no column sums to 0. */
const LOWEST_EXPONENT: f32 = -50;

function four(row: usize, j: i32): v128 {
  return v128.load(at<f32>(row, j));
}

function one(row: usize, j: i32): f32 {
  return load<f32>(at<f32>(row, j));
}

function flushedLanes(x: v128): v128 {
  return v128.andnot(x, f32x4.lt(f32x4.abs(x), f32x4.splat(NEGLIGIBLE)));
}

function flushed(x: f32): f32 {
  return abs(x) < NEGLIGIBLE ? 0 : x;
}

/** out = exp(β x + shift − the row's largest such exponent) */
export function planGibbs(from: i32, to: i32, x: usize, cols: i32, beta: f32, shifts: usize, out: usize): void {
  const betas = f32x4.splat(beta);
  const lowest = f32x4.splat(LOWEST_EXPONENT);
  const least = f32x4.splat(Mathf.exp(LOWEST_EXPONENT));
  for (let i = from; i < to; i++) {
    const row = at<f32>(x, i * cols);
    const target = at<f32>(out, i * cols);
    let tops = all<f32>(-Infinity);
    let j = 0;
    for (; j + 4 <= cols; j += 4) {
      const exponents = f32x4.add(f32x4.mul(betas, four(row, j)), four(shifts, j));
      v128.store(at<f32>(target, j), exponents);
      tops = f32x4.pmax(tops, exponents);
    }
    let top = <f32>maxLanes<f32>(tops);
    for (; j < cols; j++) {
      store<f32>(at<f32>(target, j), beta * one(row, j) + one(shifts, j));
      top = max(top, one(target, j));
    }
    tops = f32x4.splat(top);
    for (j = 0; j + 8 <= cols; j += 8) {
      const first = f32x4.sub(four(target, j), tops);
      const second = f32x4.sub(four(target, j + 4), tops);
      // At a high β most entries are negligible, and need no exponential.
      if (i32x4.all_true(f32x4.le(f32x4.pmax(first, second), lowest))) {
        v128.store(at<f32>(target, j), least);
        v128.store(at<f32>(target, j), least, 16);
        continue;
      }
      v128.store(at<f32>(target, j), inline.always(expLanes<f32>(f32x4.pmax(first, lowest))));
      v128.store(at<f32>(target, j), inline.always(expLanes<f32>(f32x4.pmax(second, lowest))), 16);
    }
    for (; j < cols; j++) store<f32>(at<f32>(target, j), Mathf.exp(max(one(target, j) - top, LOWEST_EXPONENT)));
  }
}

/** plan = D(r) plan D(c). Unless `earlier` is 0, also this chunk's share of the column sums of |plan − earlier|. */
export function planScale(
  from: i32,
  to: i32,
  plan: usize,
  cols: i32,
  r: usize,
  c: usize,
  earlier: usize,
  shares: usize,
  chunk: i32,
): void {
  const changes = at<f32>(shares, (from / chunk) * cols);
  memory.fill(changes, 0, <usize>cols * 4);
  const whole = cols & ~3;
  for (let i = from; i < to; i++) {
    const row = at<f32>(plan, i * cols);
    const old = at<f32>(earlier, i * cols);
    const scales = f32x4.splat(one(r, i));
    for (let j = 0; j < whole; j += 4) {
      const next = inline.always(flushedLanes(f32x4.mul(f32x4.mul(four(row, j), four(c, j)), scales)));
      v128.store(at<f32>(row, j), next);
      if (earlier)
        v128.store(at<f32>(changes, j), f32x4.add(four(changes, j), f32x4.abs(f32x4.sub(next, four(old, j)))));
    }
    for (let j = whole; j < cols; j++) {
      const next = flushed(one(row, j) * one(c, j) * one(r, i));
      store<f32>(at<f32>(row, j), next);
      if (earlier) store<f32>(at<f32>(changes, j), one(changes, j) + abs(next - one(old, j)));
    }
  }
}

/** out = a x + b y */
export function planBlend(from: i32, to: i32, a: f32, x: usize, b: f32, y: usize, cols: i32, out: usize): void {
  const end = to * cols;
  let k = from * cols;
  for (; k + 4 <= end; k += 4) {
    const sum = f32x4.add(f32x4.mul(f32x4.splat(a), four(x, k)), f32x4.mul(f32x4.splat(b), four(y, k)));
    v128.store(at<f32>(out, k), inline.always(flushedLanes(sum)));
  }
  for (; k < end; k++) store<f32>(at<f32>(out, k), flushed(a * one(x, k) + b * one(y, k)));
}

/** Each row's largest |a x − b y|. */
export function planGaps(from: i32, to: i32, a: f32, x: usize, b: f32, y: usize, cols: i32, out: usize): void {
  for (let i = from; i < to; i++) {
    const end = (i + 1) * cols;
    let gaps = all<f32>(0);
    let k = i * cols;
    for (; k + 4 <= end; k += 4) {
      const gap = f32x4.sub(f32x4.mul(f32x4.splat(a), four(x, k)), f32x4.mul(f32x4.splat(b), four(y, k)));
      gaps = f32x4.pmax(gaps, f32x4.abs(gap));
    }
    let largest = maxLanes<f32>(gaps);
    for (; k < end; k++) largest = max(largest, <f64>abs(a * one(x, k) - b * one(y, k)));
    store<f64>(at<f64>(out, i), largest);
  }
}

/** Each row's ⟨x − y, z⟩. */
export function planSlopes(from: i32, to: i32, x: usize, y: usize, z: usize, cols: i32, out: usize): void {
  for (let i = from; i < to; i++) {
    const end = (i + 1) * cols;
    let sums = all<f32>(0);
    let k = i * cols;
    for (; k + 4 <= end; k += 4) sums = f32x4.add(sums, f32x4.mul(f32x4.sub(four(x, k), four(y, k)), four(z, k)));
    let sum = sumLanes<f32>(sums);
    for (; k < end; k++) sum += <f64>((one(x, k) - one(y, k)) * one(z, k));
    store<f64>(at<f64>(out, i), sum);
  }
}

/** y = max(y + row shift + column shift, 0); the row sums replace the row shifts; this chunk's share of the column sums. */
export function planShiftAndClip(
  from: i32,
  to: i32,
  y: usize,
  cols: i32,
  perRow: usize,
  columnShifts: usize,
  shares: usize,
  chunk: i32,
): void {
  const columnSums = at<f32>(shares, (from / chunk) * cols);
  memory.fill(columnSums, 0, <usize>cols * 4);
  const zero = all<f32>(0);
  const whole = cols & ~3;
  for (let i = from; i < to; i++) {
    const row = at<f32>(y, i * cols);
    const shift = one(perRow, i);
    let sums = zero;
    for (let j = 0; j < whole; j += 4) {
      const clipped = f32x4.pmax(zero, f32x4.add(four(row, j), f32x4.add(f32x4.splat(shift), four(columnShifts, j))));
      v128.store(at<f32>(row, j), clipped);
      v128.store(at<f32>(columnSums, j), f32x4.add(four(columnSums, j), clipped));
      sums = f32x4.add(sums, clipped);
    }
    let sum = <f32>sumLanes<f32>(sums);
    for (let j = whole; j < cols; j++) {
      const clipped = max<f32>(0, one(row, j) + (shift + one(columnShifts, j)));
      store<f32>(at<f32>(row, j), clipped);
      store<f32>(at<f32>(columnSums, j), one(columnSums, j) + clipped);
      sum += clipped;
    }
    store<f32>(at<f32>(perRow, i), sum);
  }
}

/**
 * c = mass ⊘ totals. Writes how far off the column sums were, at worst and in all, and then the least and the greatest c, as
 * four float64 numbers.
 */
export function balanceColumns(cols: i32, mass: usize, totals: usize, c: usize, out: usize): void {
  let worst: f64 = 0;
  let sum: f64 = 0;
  let least: f32 = Infinity;
  let greatest: f32 = 0;
  for (let j = 0; j < cols; j++) {
    const error = abs(<f64>one(c, j) * <f64>one(totals, j) - <f64>one(mass, j));
    const scaling = one(mass, j) / one(totals, j);
    store<f32>(at<f32>(c, j), scaling);
    worst = max(worst, error);
    if (scaling < least) least = scaling;
    if (scaling > greatest) greatest = scaling;
    sum += error;
  }
  store<f64>(out, worst);
  store<f64>(out, sum, 8);
  store<f64>(out, least, 16);
  store<f64>(out, greatest, 24);
}

/** c = c ∘ (c ⊘ previous)^momentum, but by no more than a factor of 2; `previous` becomes c as it was. */
export function extrapolateScalings(cols: i32, c: usize, previous: usize, momentum: f32): void {
  for (let j = 0; j < cols; j++) {
    const scaling = one(c, j);
    const growth = min<f32>(max<f32>(scaling / one(previous, j), 0.5), 2);
    store<f32>(at<f32>(previous, j), scaling);
    // Near 1 this is the power, and it is as symmetric in growth and decline.
    const factor: f32 = growth > 1 ? momentum * (growth - 1) + 1 : growth / (growth - momentum * (growth - 1));
    store<f32>(at<f32>(c, j), scaling * factor);
  }
}

/** Moves the scalings c into the float64 potentials v. */
export function absorbScalings(cols: i32, c: usize, beta: f64, potentials: usize): void {
  for (let j = 0; j < cols; j++)
    store<f64>(at<f64>(potentials, j), load<f64>(at<f64>(potentials, j)) + Math.log(one(c, j)) / beta);
}

/** out = β v */
export function scalePotentials(cols: i32, beta: f64, potentials: usize, out: usize): void {
  for (let j = 0; j < cols; j++) store<f32>(at<f32>(out, j), <f32>(beta * load<f64>(at<f64>(potentials, j))));
}
