// Kuhn, "The Hungarian method for the assignment problem", Naval Research Logistics Quarterly 2, 1955.

import { InputError } from "../common/errors.ts";
import { asMatrix, type MatrixLike } from "../numeric/arguments.ts";
import { bestAssignment } from "../numeric/assignment/exact.ts";
import { UNMATCHED } from "../numeric/assignment/pairing.ts";
import { Matrix } from "../numeric/matrix.ts";
import { keepFreedMemory } from "../numeric/runtime/allocator.ts";
import { asScores } from "./arguments.ts";

const NAME = "hungarian: X";

/** The solver checks each score as it reads it, so they are gone through a second time only to word a refusal. */
function checkedAssignment(scores: Matrix): Int32Array {
  if (scores.data.length === 0) asScores(scores, NAME);
  try {
    return bestAssignment(scores);
  } catch (error) {
    if (error instanceof InputError) asScores(scores, NAME);
    throw error;
  }
}

/** The 0/1 matrix M, with at most one 1 in each row and column and as many as fit, that maximises ⟨M, X⟩. */
export function hungarian(X: MatrixLike): Matrix {
  const scores = asMatrix(X, NAME);
  const pairing = checkedAssignment(scores);
  // In a loop, touching new pages for each result would take longer than the solve.
  keepFreedMemory();
  const M = new Matrix(scores.rows, scores.cols);
  for (let row = 0; row < M.rows; row++) if (pairing[row] !== UNMATCHED) M.data[row * M.cols + pairing[row]] = 1;
  return M;
}
