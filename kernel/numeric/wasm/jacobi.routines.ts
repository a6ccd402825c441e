// Jacobi's method for the eigenvectors of a small symmetric float64 matrix.
import { at } from "./lanes";

/** Turns two lines of `size` entries, which are `stride` apart: the first towards the second. */
function rotate(first: usize, second: usize, size: i32, stride: i32, cos: f64, sin: f64): void {
  for (let k = 0; k < size * stride; k += stride) {
    const x = load<f64>(at<f64>(first, k));
    const y = load<f64>(at<f64>(second, k));
    store<f64>(at<f64>(first, k), cos * x + sin * y);
    store<f64>(at<f64>(second, k), cos * y - sin * x);
  }
}

/** Clears each entry off the diagonal once, and turns the rows of `turned` alike. Returns how many were not yet 0. */
export function jacobiPass(matrix: usize, turned: usize, size: i32): i32 {
  let rotations = 0;
  for (let p = 0; p < size; p++) {
    for (let q = p + 1; q < size; q++) {
      const entry = load<f64>(at<f64>(matrix, p * size + q));
      if (abs(entry) < 1e-13) continue;
      const gap = load<f64>(at<f64>(matrix, p * size + p)) - load<f64>(at<f64>(matrix, q * size + q));
      const angle = Math.atan((2 * entry) / gap) / 2;
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      rotate(at<f64>(matrix, p * size), at<f64>(matrix, q * size), size, 1, cos, sin);
      rotate(at<f64>(matrix, p), at<f64>(matrix, q), size, size, cos, sin);
      rotate(at<f64>(turned, p * size), at<f64>(turned, q * size), size, 1, cos, sin);
      rotations++;
    }
  }
  return rotations;
}
