import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Scores } from "./exact.ts";
import { UNMATCHED } from "./pairing.ts";

/**
 * The assignment that takes the largest remaining score again and again; ties go to the lower index. Needs no NaN.
 * An entry that is largest in both its row and its column is taken sooner or later, so following
 * "my best partner's best partner" until it turns back finds the same pairs in O(n²), with no sorting.
 */
export function greedyAssignment({ rows, cols, data }: Scores): Int32Array {
  const pairing = new Int32Array(rows).fill(UNMATCHED);
  const sourceOf = new Int32Array(cols).fill(UNMATCHED);

  function bestFree(partners: Int32Array, first: number, step: number): number {
    let best = UNMATCHED;
    let bestScore = 0;
    for (let k = 0; k < partners.length; k++) {
      if (partners[k] === UNMATCHED && (best === UNMATCHED || data[first + k * step] > bestScore)) {
        best = k;
        bestScore = data[first + k * step];
      }
    }
    return best;
  }

  for (let start = 0; start < rows; start++) {
    throwIfInterrupted();
    const chain = pairing[start] === UNMATCHED ? [start] : [];
    while (chain.length > 0) {
      const row = chain[chain.length - 1];
      const col = bestFree(sourceOf, row * cols, 1);
      if (col === UNMATCHED) return pairing;
      const rival = bestFree(pairing, col, cols);
      if (rival === row) {
        pairing[row] = col;
        sourceOf[col] = row;
        chain.pop();
      } else {
        chain.push(rival);
      }
    }
  }
  return pairing;
}
