// Kuhn, "The Hungarian method for the assignment problem", Naval Research Logistics Quarterly 2, 1955.

import type { MatrixLike } from "../numeric/arguments.ts";
import { bestAssignment } from "../numeric/assignment/exact.ts";
import { pairingMatrix } from "../numeric/assignment/pairing.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { asScores } from "./arguments.ts";

/** The 0/1 matrix M, with at most one 1 in each row and column and as many as fit, that maximises ⟨M, X⟩. */
export function hungarian(X: MatrixLike): Matrix {
  const scores = asScores(X, "hungarian: X").matrix;
  return pairingMatrix(bestAssignment(scores), scores.cols).toDense();
}
