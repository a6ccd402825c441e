// The rows of a matrix of scores, where the WebAssembly routines can read them.
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Matrix } from "../matrix.ts";
import { copyFloats } from "../runtime/copy.ts";
import { type Block, type Precision, unfilledMatrix, type Workspace } from "../runtime/workspace.ts";

export type Scores = Matrix | Block;

export interface ScoreRows {
  readonly precision: Precision;
  /** It holds until the next call. */
  addressOf(row: number): number;
}

/** From here on, copying a row for each use costs little more than reading it, and needs no second matrix. */
const LONG_ROW = 2048;

export function rowsOf(scores: Scores, workspace: Workspace): ScoreRows {
  const { cols } = scores;
  if ("precision" in scores || cols < LONG_ROW) {
    const { precision, data } = "precision" in scores ? scores : workspace.load(scores);
    const [first, rowBytes] = [data.byteOffset, cols * data.BYTES_PER_ELEMENT];
    return { precision, addressOf: (row) => first + row * rowBytes };
  }
  const copy = workspace.uninitialised(Float64Array, cols);
  let copied = -1;
  return {
    precision: 64,
    addressOf(row) {
      if (row !== copied) copyFloats(copy, scores.row(row));
      copied = row;
      return copy.byteOffset;
    },
  };
}

/** So many rows stay in the cache while their columns are read. */
const STRIP = 128;

export function transposed({ rows, cols, data }: Scores, workspace: Workspace): Scores {
  const flipped = rows < LONG_ROW ? workspace.block(cols, rows, 64) : unfilledMatrix(cols, rows);
  const out = flipped.data;
  for (let top = 0; top < rows; top += STRIP) {
    throwIfInterrupted();
    for (let j = 0; j < cols; j++) {
      let from = top * cols + j;
      let to = j * rows + top;
      const end = to + Math.min(STRIP, rows - top);
      // Four at a time take little more than half as long.
      for (; to + 4 <= end; to += 4, from += 4 * cols) {
        out[to] = data[from];
        out[to + 1] = data[from + cols];
        out[to + 2] = data[from + 2 * cols];
        out[to + 3] = data[from + 3 * cols];
      }
      for (; to < end; to++, from += cols) out[to] = data[from];
    }
  }
  return flipped;
}
