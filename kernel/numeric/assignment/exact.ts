// Exact linear assignment: Munkres's method for the smallest matrices, and shortest augmenting paths for the others.

import munkres from "munkres-js";
import { InputError } from "../../common/errors.ts";
import { Matrix } from "../matrix.ts";
import { recycle } from "../runtime/allocator.ts";
import { withWorkspace } from "../runtime/workspace.ts";
import { AugmentingPaths, SCORE_BOUND } from "./augmentingPaths.ts";
import { invert } from "./pairing.ts";
import { type Scores, transposed } from "./scoreRows.ts";

export type { Scores };

const MUNKRES_LIMIT = 8;

function refuse({ cols, data }: Scores): never {
  const k = data.findIndex((score) => !(Math.abs(score) < SCORE_BOUND) && score !== Number.NEGATIVE_INFINITY);
  throw new InputError(`Cannot assign with ${data[k]} in row ${Math.floor(k / cols) + 1}, column ${(k % cols) + 1}.`);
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

/** Each row's column in the assignment of greatest total score. −∞ forbids a pair. Rows in excess are `UNMATCHED`. */
export function bestAssignment(scores: Scores): Int32Array {
  const { rows, cols, data } = scores;
  if (rows === cols && rows > 0 && rows <= MUNKRES_LIMIT) {
    const magnitude = Math.max(...data.map(Math.abs));
    if (magnitude < SCORE_BOUND) return smallAssignment(scores, magnitude);
  }
  return withWorkspace((workspace) => {
    const wide = rows > cols ? transposed(scores, workspace) : scores;
    const paths = new AugmentingPaths(wide, workspace);
    if (!paths.solve()) refuse(scores);
    if (wide === scores) return paths.pairing;
    if (wide instanceof Matrix) recycle(wide.data);
    return invert(paths.pairing, rows);
  });
}
