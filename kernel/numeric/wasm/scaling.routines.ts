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

/** K = D(r) K D(c), in float64. */
export function applyScalings(from: i32, to: i32, gibbs: usize, cols: i32, r: usize, c: usize): void {
  for (let i = from; i < to; i++) {
    const row = at<f64>(gibbs, i * cols);
    const scale = load<f64>(at<f64>(r, i));
    let j = 0;
    for (; j + lanes<f64>() <= cols; j += lanes<f64>()) {
      const scaled = v128.mul<f64>(v128.load(at<f64>(row, j)), v128.load(at<f64>(c, j)));
      v128.store(at<f64>(row, j), v128.mul<f64>(scaled, all<f64>(scale)));
    }
    for (; j < cols; j++) store<f64>(at<f64>(row, j), load<f64>(at<f64>(row, j)) * load<f64>(at<f64>(c, j)) * scale);
  }
}
