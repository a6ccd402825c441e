// Sparse × dense, one panel of 128 bytes' worth of columns at a time: a packed panel stays in the cache.
import { all, at } from "./lanes";
import { ownScratch } from "./thread";

const PANEL_BYTES = 128;
const TILE_ROWS = 16;

/** out = Σ values[k] · panel[indices[k]] for k in [first, last), in eight registers. */
function combinePanelRows<T>(first: i32, last: i32, indices: usize, values: usize, panel: usize, out: usize): void {
  let s0 = all<T>(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  for (let k = first; k < last; k++) {
    const row = panel + <usize>load<i32>(at<i32>(indices, k)) * PANEL_BYTES;
    if (values) {
      const weight = v128.load_splat<T>(at<T>(values, k));
      s0 = v128.add<T>(s0, v128.mul<T>(weight, v128.load(row)));
      s1 = v128.add<T>(s1, v128.mul<T>(weight, v128.load(row, 16)));
      s2 = v128.add<T>(s2, v128.mul<T>(weight, v128.load(row, 32)));
      s3 = v128.add<T>(s3, v128.mul<T>(weight, v128.load(row, 48)));
      s4 = v128.add<T>(s4, v128.mul<T>(weight, v128.load(row, 64)));
      s5 = v128.add<T>(s5, v128.mul<T>(weight, v128.load(row, 80)));
      s6 = v128.add<T>(s6, v128.mul<T>(weight, v128.load(row, 96)));
      s7 = v128.add<T>(s7, v128.mul<T>(weight, v128.load(row, 112)));
    } else {
      s0 = v128.add<T>(s0, v128.load(row));
      s1 = v128.add<T>(s1, v128.load(row, 16));
      s2 = v128.add<T>(s2, v128.load(row, 32));
      s3 = v128.add<T>(s3, v128.load(row, 48));
      s4 = v128.add<T>(s4, v128.load(row, 64));
      s5 = v128.add<T>(s5, v128.load(row, 80));
      s6 = v128.add<T>(s6, v128.load(row, 96));
      s7 = v128.add<T>(s7, v128.load(row, 112));
    }
  }
  v128.store(out, s0);
  v128.store(out, s1, 16);
  v128.store(out, s2, 32);
  v128.store(out, s3, 48);
  v128.store(out, s4, 64);
  v128.store(out, s5, 80);
  v128.store(out, s6, 96);
  v128.store(out, s7, 112);
}

function packPanel<T>(x: usize, rows: i32, cols: i32, width: i32, panel: usize): void {
  const bytes = <usize>width * sizeof<T>();
  if (bytes < <usize>PANEL_BYTES) memory.fill(panel, 0, <usize>rows * PANEL_BYTES);
  for (let i = 0; i < rows; i++) {
    const source = at<T>(x, i * cols);
    const target = panel + <usize>i * PANEL_BYTES;
    if (bytes < <usize>PANEL_BYTES) memory.copy(target, source, bytes);
    else for (let byte: usize = 0; byte < bytes; byte += 16) v128.store(target + byte, v128.load(source + byte));
  }
}

function transposeFourByFour(tile: usize, out: usize, outBytes: usize): void {
  const r0 = v128.load(tile);
  const r1 = v128.load(tile, PANEL_BYTES);
  const r2 = v128.load(tile, 2 * PANEL_BYTES);
  const r3 = v128.load(tile, 3 * PANEL_BYTES);
  const low01 = v128.shuffle<f32>(r0, r1, 0, 4, 1, 5);
  const low23 = v128.shuffle<f32>(r2, r3, 0, 4, 1, 5);
  const high01 = v128.shuffle<f32>(r0, r1, 2, 6, 3, 7);
  const high23 = v128.shuffle<f32>(r2, r3, 2, 6, 3, 7);
  v128.store(out, v128.shuffle<f64>(low01, low23, 0, 2));
  v128.store(out + outBytes, v128.shuffle<f64>(low01, low23, 1, 3));
  v128.store(out + 2 * outBytes, v128.shuffle<f64>(high01, high23, 0, 2));
  v128.store(out + 3 * outBytes, v128.shuffle<f64>(high01, high23, 1, 3));
}

function writeTransposed<T>(tile: usize, height: i32, width: i32, out: usize, outCols: i32): void {
  if (sizeof<T>() === 4 && height % 4 === 0 && width % 4 === 0) {
    for (let j = 0; j < width; j += 4) {
      for (let i = 0; i < height; i += 4) {
        inline.always(
          transposeFourByFour(at<T>(tile + i * PANEL_BYTES, j), at<T>(out, j * outCols + i), <usize>outCols * 4),
        );
      }
    }
    return;
  }
  for (let j = 0; j < width; j++) {
    for (let i = 0; i < height; i++) store<T>(at<T>(out, j * outCols + i), load<T>(at<T>(tile + i * PANEL_BYTES, j)));
  }
}

function productOf<T>(
  from: i32,
  to: i32,
  rows: i32,
  starts: usize,
  indices: usize,
  values: usize,
  x: usize,
  inner: i32,
  cols: i32,
  out: usize,
  scratch: usize,
): void {
  const tile = ownScratch(scratch, <usize>(inner + TILE_ROWS) * PANEL_BYTES);
  const panel = tile + TILE_ROWS * PANEL_BYTES;
  const panelWidth = PANEL_BYTES / sizeof<T>();
  for (let left = from; left < to; left += <i32>panelWidth) {
    const width = min(<i32>panelWidth, to - left);
    packPanel<T>(at<T>(x, left), inner, cols, width, panel);
    for (let top = 0; top < rows; top += TILE_ROWS) {
      const height = min(TILE_ROWS, rows - top);
      for (let i = 0; i < height; i++) {
        const start = at<i32>(starts, top + i);
        inline.always(
          combinePanelRows<T>(load<i32>(start), load<i32>(start, 4), indices, values, panel, tile + i * PANEL_BYTES),
        );
      }
      writeTransposed<T>(tile, height, width, at<T>(out, left * rows + top), rows);
    }
  }
}

/** Rows [from, to) of (S X)ᵀ. Applied twice it gives A N Bᵀ, with no separate transposition. */
export function sparseProductTransposed(
  from: i32,
  to: i32,
  precision: i32,
  rows: i32,
  starts: usize,
  indices: usize,
  values: usize,
  x: usize,
  inner: i32,
  cols: i32,
  out: usize,
  scratch: usize,
): void {
  if (precision === 32) productOf<f32>(from, to, rows, starts, indices, values, x, inner, cols, out, scratch);
  else productOf<f64>(from, to, rows, starts, indices, values, x, inner, cols, out, scratch);
}
