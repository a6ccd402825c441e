// Filters on float32 images, stored row by row.
import { at } from "./lanes";
import { ownScratch } from "./thread";

/** Reflects an index at both ends of [0, length), as often as it takes. */
function mirrored(index: i32, length: i32): i32 {
  if (<u32>index < <u32>length) return index;
  const period = max(2 * length - 2, 1);
  const phase = abs(index) % period;
  return min(phase, period - phase);
}

function plusPair(sum: v128, weight: v128, p: usize, q: usize): v128 {
  return f32x4.add(sum, f32x4.mul(weight, f32x4.add(v128.load(p), v128.load(q))));
}

/** out = Σ weights[k] · (the line at lines[2k] + the line at lines[2k + 1]), for `length` rounded up to 16. */
function weighLines(out: usize, lines: usize, weights: usize, radius: i32, length: i32): void {
  for (let byte: usize = 0; byte < <usize>length * 4; byte += 64) {
    let s0 = f32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let k = 0; k <= radius; k++) {
      const weight = v128.load_splat<f32>(at<f32>(weights, k));
      const p = load<usize>(at<u32>(lines, 2 * k)) + byte;
      const q = load<usize>(at<u32>(lines, 2 * k), 4) + byte;
      s0 = inline.always(plusPair(s0, weight, p, q));
      s1 = inline.always(plusPair(s1, weight, p + 16, q + 16));
      s2 = inline.always(plusPair(s2, weight, p + 32, q + 32));
      s3 = inline.always(plusPair(s3, weight, p + 48, q + 48));
    }
    v128.store(out + byte, s0);
    v128.store(out + byte, s1, 16);
    v128.store(out + byte, s2, 32);
    v128.store(out + byte, s3, 48);
  }
}

/** Rows [from, to) of a separable, symmetric filter. `weights` run outwards from the centre's, which is halved. */
export function filterImage(
  from: i32,
  to: i32,
  image: usize,
  rows: i32,
  cols: i32,
  weights: usize,
  radius: i32,
  out: usize,
  scratch: usize,
  scratchBytes: usize,
): void {
  const lines = ownScratch(scratch, scratchBytes);
  const line = at<f32>(lines, 3 * radius + 2);
  const result = at<f32>(line, cols + radius + 16);
  for (let y = from; y < to; y++) {
    for (let k = 0; k <= radius; k++) {
      store<usize>(at<u32>(lines, 2 * k), at<f32>(image, mirrored(y - k, rows) * cols));
      store<usize>(at<u32>(lines, 2 * k), at<f32>(image, mirrored(y + k, rows) * cols), 4);
    }
    weighLines(line, lines, weights, radius, cols);
    for (let k = 0; k <= radius; k++) {
      store<f32>(at<f32>(line, -k), load<f32>(at<f32>(line, mirrored(-k, cols))));
      store<f32>(at<f32>(line, cols - 1 + k), load<f32>(at<f32>(line, mirrored(cols - 1 + k, cols))));
      store<usize>(at<u32>(lines, 2 * k), at<f32>(line, -k));
      store<usize>(at<u32>(lines, 2 * k), at<f32>(line, k), 4);
    }
    weighLines(result, lines, weights, radius, cols);
    memory.copy(at<f32>(out, y * cols), result, <usize>cols * 4);
  }
}

function differenceAt(pixel: usize, layerBytes: usize): v128 {
  return f32x4.sub(v128.load(pixel + layerBytes), v128.load(pixel));
}

/** A bit for each of four differences that is above or below all 26 around it. Of equal ones, the last counts. */
function extremeLanes(pixel: usize, cols: i32, layerBytes: usize, threshold: v128): i32 {
  const centre = inline.always(differenceAt(pixel, layerBytes));
  let highest = f32x4.gt(centre, threshold);
  let lowest = f32x4.lt(centre, f32x4.neg(threshold));
  // Its own layer comes first, since that settles nearly every pixel.
  for (let turn = 1; turn <= 3; turn++) {
    if (!v128.any_true(v128.or(highest, lowest))) return 0;
    const layer = pixel + <usize>((turn % 3) - 1) * layerBytes;
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const neighbour = at<f32>(layer, dy * cols + dx);
        const other = inline.always(differenceAt(neighbour, layerBytes));
        highest = v128.and(highest, neighbour > pixel ? f32x4.gt(centre, other) : f32x4.ge(centre, other));
        lowest = v128.and(lowest, neighbour > pixel ? f32x4.lt(centre, other) : f32x4.le(centre, other));
      }
    }
  }
  return i32x4.bitmask(v128.or(highest, lowest));
}

/** For inner rows [from + 1, to + 1): sets `marks` to 1 where the difference of `layer` from the next is an extremum. */
export function markDifferenceExtrema(
  from: i32,
  to: i32,
  layer: usize,
  cols: i32,
  layerBytes: usize,
  threshold: f32,
  marks: usize,
): void {
  const thresholds = f32x4.splat(threshold);
  for (let y = from + 1; y <= to; y++) {
    for (let x = 1; x < cols - 1; x += 4) {
      let found = inline.always(extremeLanes(at<f32>(layer, y * cols + x), cols, layerBytes, thresholds));
      for (; found; found &= found - 1) {
        if (x + ctz(found) < cols - 1) store<u8>(marks + <usize>(y * cols + x + ctz(found)), 1);
      }
    }
  }
}
