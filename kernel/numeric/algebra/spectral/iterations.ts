import { InputError } from "../../../common/errors.ts";
import { throwIfInterrupted } from "../../../common/monitor.ts";

/** Two or three are usual. */
const STEPS_PER_VALUE = 100;

/** A function to call at each QR step. It throws if they take too long. */
export function stepCounter(caller: string, size: number): () => void {
  let left = STEPS_PER_VALUE * size;
  return () => {
    throwIfInterrupted();
    if (--left < 0) throw new InputError(`${caller}: the QR iteration did not converge on this matrix.`);
  };
}

/** The first row of the block that ends at `last`, and whose off-diagonal has nothing negligible. */
export function blockStart(offDiagonal: Float64Array, last: number): number {
  let first = last;
  while (first > 0 && Math.abs(offDiagonal[first - 1]) > Number.EPSILON / 2) first--;
  return first;
}
