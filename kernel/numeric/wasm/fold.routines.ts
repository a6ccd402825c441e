// Reductions of float64 rows and columns, by any `Fold`.
import { at } from "./lanes";
import { Fold } from "./operations";

function termOf(fold: i32, x: v128): v128 {
  if (fold === Fold.AbsoluteSum) return f64x2.abs(x);
  if (fold === Fold.Squares) return f64x2.mul(x, x);
  return fold === Fold.Count ? v128.and(f64x2.gt(f64x2.abs(x), f64x2.splat(0)), f64x2.splat(1)) : x;
}

/** `pmax` and `pmin` keep a NaN in their first operand. One in the second sets all bits, which is a NaN too. */
function joined(fold: i32, soFar: v128, term: v128): v128 {
  if (fold === Fold.Largest) return v128.or(f64x2.pmax(soFar, term), f64x2.ne(term, term));
  if (fold === Fold.Smallest) return v128.or(f64x2.pmin(soFar, term), f64x2.ne(term, term));
  return fold === Fold.Product ? f64x2.mul(soFar, term) : f64x2.add(soFar, term);
}

function step(fold: i32, soFar: v128, entries: v128): v128 {
  return inline.always(joined(fold, soFar, inline.always(termOf(fold, entries))));
}

/** Four results at once hide the latency. A short row is taken in order. */
function foldRow(fold: i32, row: usize, cols: i32, start: f64): f64 {
  let a = f64x2.splat(start);
  let j = 0;
  if (cols >= 64) {
    let b = a;
    let c = a;
    let d = a;
    for (; j + 8 <= cols; j += 8) {
      const p = at<f64>(row, j);
      a = inline.always(step(fold, a, v128.load(p)));
      b = inline.always(step(fold, b, v128.load(p, 16)));
      c = inline.always(step(fold, c, v128.load(p, 32)));
      d = inline.always(step(fold, d, v128.load(p, 48)));
    }
    a = joined(fold, joined(fold, a, b), joined(fold, c, d));
    a = joined(fold, a, f64x2.splat(f64x2.extract_lane(a, 1)));
  }
  for (; j < cols; j++) a = inline.always(step(fold, a, v128.load64_splat(at<f64>(row, j))));
  return f64x2.extract_lane(a, 0);
}

/** It may write one entry past `cols`. */
function foldInto(fold: i32, row: usize, cols: i32, out: usize): void {
  for (let k: usize = 0; k < <usize>cols * 8; k += 16)
    v128.store(out + k, inline.always(step(fold, v128.load(out + k), v128.load(row + k))));
}

function foldAll(fold: i32, byRow: i32, x: usize, rows: i32, cols: i32, out: usize): void {
  for (let i = 0; i < rows; i++) {
    const row = at<f64>(x, i * cols);
    const own = at<f64>(out, i);
    if (byRow) store<f64>(own, inline.always(foldRow(fold, row, cols, load<f64>(own))));
    else inline.always(foldInto(fold, row, cols, out));
  }
}

/** `out` has an entry for each row, which starts neutral, or else for each column and a spare one. */
export function foldRows(fold: i32, byRow: i32, x: usize, rows: i32, cols: i32, out: usize): void {
  // Each gets a loop of its own, as in `exactRow`.
  if (fold === Fold.Sum) inline.always(foldAll(Fold.Sum, byRow, x, rows, cols, out));
  else if (fold === Fold.Product) inline.always(foldAll(Fold.Product, byRow, x, rows, cols, out));
  else if (fold === Fold.Largest) inline.always(foldAll(Fold.Largest, byRow, x, rows, cols, out));
  else if (fold === Fold.Smallest) inline.always(foldAll(Fold.Smallest, byRow, x, rows, cols, out));
  else if (fold === Fold.AbsoluteSum) inline.always(foldAll(Fold.AbsoluteSum, byRow, x, rows, cols, out));
  else if (fold === Fold.Squares) inline.always(foldAll(Fold.Squares, byRow, x, rows, cols, out));
  else if (fold === Fold.Count) inline.always(foldAll(Fold.Count, byRow, x, rows, cols, out));
}
