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
export function blockStart(diagonal: Float64Array, offDiagonal: Float64Array, last: number): number {
  for (let k = last; k > 0; k--) {
    const beside = Math.max(Math.abs(diagonal[k - 1]) + Math.abs(diagonal[k]), 1 / 2);
    if (Math.abs(offDiagonal[k - 1]) > Number.EPSILON * beside) continue;
    offDiagonal[k - 1] = 0;
    return k;
  }
  return 0;
}
