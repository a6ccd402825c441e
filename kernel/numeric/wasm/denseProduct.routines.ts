// Dense × dense. Four rows by two vectors of the result stay in registers while a packed strip of Y streams by.
import { all, at, lanes } from "./lanes";
import { ownScratch } from "./thread";

const DEPTH = 256;
const STRIP_BYTES = 32;
const TILE_BYTES = 4 * STRIP_BYTES;

function addProduct<T>(sum: v128, x: v128, y: v128): v128 {
  return v128.add<T>(sum, v128.mul<T>(x, y));
}

/** Rows of X past `height` repeat the last one; their results are not used. */
function multiplyTile<T>(x: usize, inner: i32, height: i32, strip: usize, depth: i32, tile: usize): void {
  const x1 = at<T>(x, min(1, height - 1) * inner);
  const x2 = at<T>(x, min(2, height - 1) * inner);
  const x3 = at<T>(x, min(3, height - 1) * inner);
  let left0 = all<T>(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  for (let k = 0; k < depth; k++) {
    const left = v128.load(strip + k * STRIP_BYTES);
    const right = v128.load(strip + k * STRIP_BYTES, 16);
    let factor = v128.load_splat<T>(at<T>(x, k));
    left0 = addProduct<T>(left0, factor, left);
    right0 = addProduct<T>(right0, factor, right);
    factor = v128.load_splat<T>(at<T>(x1, k));
    left1 = addProduct<T>(left1, factor, left);
    right1 = addProduct<T>(right1, factor, right);
    factor = v128.load_splat<T>(at<T>(x2, k));
    left2 = addProduct<T>(left2, factor, left);
    right2 = addProduct<T>(right2, factor, right);
    factor = v128.load_splat<T>(at<T>(x3, k));
    left3 = addProduct<T>(left3, factor, left);
    right3 = addProduct<T>(right3, factor, right);
  }
  v128.store(tile, left0);
  v128.store(tile, right0, 16);
  v128.store(tile, left1, 32);
  v128.store(tile, right1, 48);
  v128.store(tile, left2, 64);
  v128.store(tile, right2, 80);
  v128.store(tile, left3, 96);
  v128.store(tile, right3, 112);
}

function addTile<T>(tile: usize, height: i32, width: i32, out: usize, cols: i32): void {
  for (let i = 0; i < height; i++) {
    const source = tile + i * STRIP_BYTES;
    const target = at<T>(out, i * cols);
    if (width === 2 * lanes<T>()) {
      v128.store(target, v128.add<T>(v128.load(target), v128.load(source)));
      v128.store(target, v128.add<T>(v128.load(target, 16), v128.load(source, 16)), 16);
    } else {
      for (let j = 0; j < width; j++) store<T>(at<T>(target, j), load<T>(at<T>(target, j)) + load<T>(at<T>(source, j)));
    }
  }
}

function productOf<T>(from: i32, to: i32, x: usize, y: usize, inner: i32, cols: i32, out: usize, scratch: usize): void {
  const tile = ownScratch(scratch, TILE_BYTES + DEPTH * STRIP_BYTES);
  const strip = tile + TILE_BYTES;
  memory.fill(at<T>(out, from * cols), 0, <usize>((to - from) * cols) * sizeof<T>());
  for (let near = 0; near < inner; near += DEPTH) {
    const depth = min(DEPTH, inner - near);
    for (let left = 0; left < cols; left += 2 * lanes<T>()) {
      for (let k = 0; k < depth; k++) {
        const source = at<T>(y, (near + k) * cols + left);
        v128.store(strip + k * STRIP_BYTES, v128.load(source));
        v128.store(strip + k * STRIP_BYTES, v128.load(source, 16), 16);
      }
      for (let top = from; top < to; top += 4) {
        const height = min(4, to - top);
        multiplyTile<T>(at<T>(x, top * inner + near), inner, height, strip, depth, tile);
        addTile<T>(tile, height, min(2 * lanes<T>(), cols - left), at<T>(out, top * cols + left), cols);
      }
    }
  }
}

/** Rows [from, to) of X Y. */
export function denseProduct(
  from: i32,
  to: i32,
  precision: i32,
  x: usize,
  y: usize,
  inner: i32,
  cols: i32,
  out: usize,
  scratch: usize,
): void {
  if (precision === 32) productOf<f32>(from, to, x, y, inner, cols, out, scratch);
  else productOf<f64>(from, to, x, y, inner, cols, out, scratch);
}

function transposeOf<T>(from: i32, to: i32, x: usize, rows: i32, cols: i32, out: usize): void {
  for (let top = 0; top < rows; top += 16) {
    const bottom = min(top + 16, rows);
    for (let j = from; j < to; j++) {
      for (let i = top; i < bottom; i++) store<T>(at<T>(out, j * rows + i), load<T>(at<T>(x, i * cols + j)));
    }
  }
}

/** Rows [from, to) of Xᵀ. */
export function transpose(from: i32, to: i32, precision: i32, x: usize, rows: i32, cols: i32, out: usize): void {
  if (precision === 32) transposeOf<f32>(from, to, x, rows, cols, out);
  else transposeOf<f64>(from, to, x, rows, cols, out);
}
