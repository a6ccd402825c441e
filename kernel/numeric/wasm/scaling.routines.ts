import { all, at, lanes } from "./lanes";
import { addScaledRow, rowDot } from "./rows";

function passOf<T>(from: i32, to: i32, gibbs: usize, cols: i32, rowMass: usize, c: usize, r: usize, sums: usize): void {
  memory.fill(sums, 0, <usize>cols * sizeof<T>());
  for (let i = from; i < to; i++) {
    const row = at<T>(gibbs, i * cols);
    const mass = rowMass ? <f64>load<T>(at<T>(rowMass, i)) : 1;
    const scale = mass > 0 ? mass / inline.always(rowDot<T>(row, c, cols)) : 0;
    store<T>(at<T>(r, i), <T>scale);
    inline.always(addScaledRow<T>(sums, scale, row, cols));
  }
}

/** r = rowMass ⊘ (K c), and this chunk's share of Kᵀ r, while each row is still in the cache. */
export function sinkhornPass(
  from: i32,
  to: i32,
  precision: i32,
  gibbs: usize,
  cols: i32,
  rowMass: usize,
  c: usize,
  r: usize,
  shares: usize,
  chunk: i32,
): void {
  const share = (from / chunk) * cols;
  if (precision === 32) passOf<f32>(from, to, gibbs, cols, rowMass, c, r, at<f32>(shares, share));
  else passOf<f64>(from, to, gibbs, cols, rowMass, c, r, at<f64>(shares, share));
}

function addSharesOf<T>(shares: usize, count: i32, cols: i32, out: usize): void {
  memory.fill(out, 0, <usize>cols * sizeof<T>());
  for (let share = 0; share < count; share++) addScaledRow<T>(out, 1, at<T>(shares, share * cols), cols);
}

/** The column sums of a `count` × `cols` matrix. */
export function addShares(precision: i32, shares: usize, count: i32, cols: i32, out: usize): void {
  if (precision === 32) addSharesOf<f32>(shares, count, cols, out);
  else addSharesOf<f64>(shares, count, cols, out);
}

function scaleOf<T>(from: i32, to: i32, gibbs: usize, cols: i32, r: usize, c: usize, out: usize): void {
  for (let i = from; i < to; i++) {
    const row = at<T>(gibbs, i * cols);
    const target = at<T>(out, i * cols);
    const scale = load<T>(at<T>(r, i));
    let j = 0;
    for (; j + lanes<T>() <= cols; j += lanes<T>()) {
      const scaled = v128.mul<T>(v128.load(at<T>(row, j)), v128.load(at<T>(c, j)));
      v128.store(at<T>(target, j), v128.mul<T>(scaled, all<T>(scale)));
    }
    for (; j < cols; j++) store<T>(at<T>(target, j), load<T>(at<T>(row, j)) * load<T>(at<T>(c, j)) * scale);
  }
}

/** out = D(r) K D(c) */
export function applyScalings(
  from: i32,
  to: i32,
  precision: i32,
  gibbs: usize,
  cols: i32,
  r: usize,
  c: usize,
  out: usize,
): void {
  if (precision === 32) scaleOf<f32>(from, to, gibbs, cols, r, c, out);
  else scaleOf<f64>(from, to, gibbs, cols, r, c, out);
}
