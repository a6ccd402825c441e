// Exact linear assignment by shortest augmenting paths (Jonker and Volgenant, Computing 38, 1987).

import munkres from "munkres-js";
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { invert, UNMATCHED } from "./pairing.ts";

/** A `Matrix` or a `Block`. */
export interface Scores {
  readonly rows: number;
  readonly cols: number;
  readonly data: Float32Array | Float64Array;
}

const MUNKRES_LIMIT = 8;

function transposed({ rows, cols, data }: Scores): Scores {
  const flipped = data.slice();
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) flipped[j * rows + i] = data[i * cols + j];
  return { rows: cols, cols: rows, data: flipped };
}

/** The largest magnitude, which is infinite if a pair is forbidden. Both solvers would loop for ever on NaN or +∞. */
function checkedMagnitude({ cols, data }: Scores): number {
  let magnitude = 0;
  for (let k = 0; k < data.length; k++) {
    const size = Math.abs(data[k]);
    if (!(size < 1e300) && data[k] !== Number.NEGATIVE_INFINITY) {
      throw new InputError(
        `Cannot assign with ${data[k]} in row ${Math.floor(k / cols) + 1}, column ${(k % cols) + 1}.`,
      );
    }
    if (size > magnitude) magnitude = size;
  }
  return magnitude;
}

function smallAssignment({ rows, cols, data }: Scores, magnitude: number): Int32Array {
  // munkres-js takes 2⁵² for infinity, so bring the costs near 1, by a power of two to keep them exact.
  const scale = 2 ** -Math.max(Math.ceil(Math.log2(magnitude)), -1000);
  const costs = Array.from({ length: rows }, (_, i) =>
    Array.from(data.subarray(i * cols, (i + 1) * cols), (x) => -x * scale),
  );
  const pairing = new Int32Array(rows);
  for (const [row, col] of munkres(costs)) pairing[row] = col;
  return pairing;
}

/** Needs rows ≤ cols. Each row in turn takes the cheapest chain of reassignments that ends in a free column. */
function augmentingPaths({ rows, cols, data }: Scores): Int32Array {
  const pairing = new Int32Array(rows).fill(UNMATCHED);
  const sourceOf = new Int32Array(cols).fill(UNMATCHED);
  const price = new Float64Array(cols);
  const distance = new Float64Array(cols);
  const reachedFrom = new Int32Array(cols);
  const columns = Int32Array.from(price.keys());
  // Starting from each column's best score shortens the paths, but is only right if every column gets a row.
  if (rows === cols) {
    price.fill(-Number.MAX_VALUE);
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < cols; j++) if (data[i * cols + j] > price[j]) price[j] = data[i * cols + j];
  }

  for (let start = 0; start < rows; start++) {
    throwIfInterrupted();
    distance.fill(Number.POSITIVE_INFINITY);
    let open = cols;
    let row = start;
    let offset = 0;
    let col: number;
    for (;;) {
      let nearest = 0;
      let least = Number.POSITIVE_INFINITY;
      for (let k = 0, base = row * cols; k < open; k++) {
        const j = columns[k];
        const through = offset + price[j] - data[base + j];
        let known = distance[j];
        if (through < known) {
          known = distance[j] = through;
          reachedFrom[j] = row;
        }
        // Among ties a free column ends the search at once.
        if (known < least || (known === least && sourceOf[j] === UNMATCHED)) {
          least = known;
          nearest = k;
        }
      }
      if (least === Number.POSITIVE_INFINITY) throw new InputError("Every assignment uses a forbidden pair.");
      col = columns[nearest];
      columns[nearest] = columns[--open];
      columns[open] = col;
      if (sourceOf[col] === UNMATCHED) break;
      row = sourceOf[col];
      offset = least - (price[col] - data[row * cols + col]);
    }
    for (let k = open; k < cols; k++) price[columns[k]] += distance[col] - distance[columns[k]];
    while (col !== UNMATCHED) {
      const taker = reachedFrom[col];
      sourceOf[col] = taker;
      [pairing[taker], col] = [col, pairing[taker]];
    }
  }
  return pairing;
}

/** Each row's column in the assignment of greatest total score. −∞ forbids a pair. Rows in excess are `UNMATCHED`. */
export function bestAssignment(scores: Scores): Int32Array {
  const { rows, cols } = scores;
  const magnitude = checkedMagnitude(scores);
  if (rows > cols) return invert(augmentingPaths(transposed(scores)), rows);
  return rows === cols && rows > 0 && rows <= MUNKRES_LIMIT && Number.isFinite(magnitude)
    ? smallAssignment(scores, magnitude)
    : augmentingPaths(scores);
}
