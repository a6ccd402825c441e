import { warn } from "../common/monitor.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { greedyAssignment } from "../numeric/assignment/greedy.ts";
import { pairingMatrix, UNMATCHED } from "../numeric/assignment/pairing.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { asScores } from "./arguments.ts";

/** The 0/1 matrix that takes the largest entry of X, strikes out its row and column, and repeats. */
export function greedy(X: MatrixLike): Matrix {
  const { matrix: scores, forbidden } = asScores(X, "greedy: X");
  const pairing = greedyAssignment(scores);
  const allowed = pairing.map((col, row) =>
    col !== UNMATCHED && scores.get(row, col) === forbidden ? UNMATCHED : col,
  );
  const stranded = allowed.findIndex((col, row) => col !== pairing[row]);
  if (stranded >= 0) warn(`greedy: only forbidden pairs were left for row ${stranded + 1}, so it has no partner.`);
  return pairingMatrix(allowed, scores.cols).toDense();
}
