import { asFiniteMatrix, type MatrixLike } from "../numeric/arguments.ts";
import { greedyAssignment } from "../numeric/assignment/greedy.ts";
import { pairingMatrix } from "../numeric/assignment/pairing.ts";
import type { Matrix } from "../numeric/matrix.ts";

/** The 0/1 matrix that takes the largest entry of X, strikes out its row and column, and repeats. */
export function greedy(X: MatrixLike): Matrix {
  const scores = asFiniteMatrix(X, "greedy: X");
  return pairingMatrix(greedyAssignment(scores), scores.cols).toDense();
}
