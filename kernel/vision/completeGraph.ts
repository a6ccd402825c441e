// The construction of Shen, Niu and Zhu's experiments on real images, which follows Lu, Huang and Liu (2016).
import { requireMemory } from "../common/resources.ts";
import { total } from "../numeric/algebra/vectors.ts";
import { Matrix } from "../numeric/matrix.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import type { Keypoint } from "./image.ts";

/** The `limit` candidates whose descriptors have the largest inner products with all of the other image's, summed. */
export function mostSimilar(candidates: readonly Keypoint[], others: readonly Keypoint[], limit: number): Keypoint[] {
  const sum = Float64Array.from(others[0].descriptor, (_, k) => total(others.map(({ descriptor }) => descriptor[k])));
  return candidates
    .map((keypoint) => ({ keypoint, similarity: total(sum.map((value, k) => value * keypoint.descriptor[k])) }))
    .sort((a, b) => b.similarity - a.similarity)
    .slice(0, limit)
    .map(({ keypoint }) => keypoint);
}

/** Every two keypoints are joined by an edge that weighs their distance in pixels. The features are the descriptors. */
export function completeGraph(keypoints: readonly Keypoint[]): { adjacency: SparseMatrix; features: Matrix } {
  const n = keypoints.length;
  requireMemory(20 * n * n, `A complete graph of ${n} keypoints`);
  const distances = Matrix.build(n, n, (i, j) =>
    Math.hypot(keypoints[i].x - keypoints[j].x, keypoints[i].y - keypoints[j].y),
  );
  return {
    adjacency: SparseMatrix.fromDense(distances),
    features: Matrix.fromRows(keypoints.map(({ descriptor }) => descriptor)),
  };
}
