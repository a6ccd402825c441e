// Each reduces the rows [from, to) to one float64 per row, so the result cannot depend on how rows are shared out.
import { at } from "./lanes";
import { rowDot, rowMax, rowSum } from "./rows";

export function rowSums(from: i32, to: i32, precision: i32, x: usize, cols: i32, out: usize): void {
  for (let i = from; i < to; i++) {
    const sum = precision === 32 ? rowSum<f32>(at<f32>(x, i * cols), cols) : rowSum<f64>(at<f64>(x, i * cols), cols);
    store<f64>(at<f64>(out, i), sum);
  }
}

export function rowMaxima(from: i32, to: i32, precision: i32, x: usize, cols: i32, out: usize): void {
  for (let i = from; i < to; i++) {
    const largest =
      precision === 32 ? rowMax<f32>(at<f32>(x, i * cols), cols) : rowMax<f64>(at<f64>(x, i * cols), cols);
    store<f64>(at<f64>(out, i), largest);
  }
}

export function rowDots(from: i32, to: i32, precision: i32, x: usize, y: usize, cols: i32, out: usize): void {
  for (let i = from; i < to; i++) {
    const offset = <usize>(i * cols) * <usize>(precision / 8);
    const dot =
      precision === 32 ? rowDot<f32>(x + offset, y + offset, cols) : rowDot<f64>(x + offset, y + offset, cols);
    store<f64>(at<f64>(out, i), dot);
  }
}
