import { at } from "./lanes";

function productAt(indices: usize, values: usize, k: i32, x: usize): f64 {
  return load<f64>(at<f64>(values, k)) * load<f64>(at<f64>(x, load<i32>(at<i32>(indices, k))));
}

function addAt(indices: usize, values: usize, k: i32, factor: f64, sums: usize): void {
  const sum = at<f64>(sums, load<i32>(at<i32>(indices, k)));
  store<f64>(sum, load<f64>(sum) + factor * load<f64>(at<f64>(values, k)));
}

/** This chunk's share of Kᵀ r for a sparse K, where r = weights ⊘ K x and is written out, or with no `r` weights ∘ K x. */
export function sparsePass(
  from: i32,
  to: i32,
  starts: usize,
  indices: usize,
  values: usize,
  cols: i32,
  weights: usize,
  x: usize,
  r: usize,
  shares: usize,
  chunk: i32,
): void {
  const sums = at<f64>(shares, (from / chunk) * cols);
  memory.fill(sums, 0, <usize>cols * 8);
  for (let i = from; i < to; i++) {
    const start = load<i32>(at<i32>(starts, i));
    const end = load<i32>(at<i32>(starts, i + 1));
    let dot: f64 = 0;
    let k = start;
    for (; k + 4 <= end; k += 4) {
      const first =
        inline.always(productAt(indices, values, k, x)) + inline.always(productAt(indices, values, k + 1, x));
      dot +=
        first +
        (inline.always(productAt(indices, values, k + 2, x)) + inline.always(productAt(indices, values, k + 3, x)));
    }
    for (; k < end; k++) dot += inline.always(productAt(indices, values, k, x));
    const weight = load<f64>(at<f64>(weights, i));
    const factor = r ? weight / dot : weight * dot;
    if (r) store<f64>(at<f64>(r, i), factor);
    for (k = start; k + 2 <= end; k += 2) {
      inline.always(addAt(indices, values, k, factor, sums));
      inline.always(addAt(indices, values, k + 1, factor, sums));
    }
    if (k < end) inline.always(addAt(indices, values, k, factor, sums));
  }
}
