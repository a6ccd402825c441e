// The default construction. Which keypoints are neighbours survives a change of view; their distances do not.
import { throwIfInterrupted } from "../common/monitor.ts";
import { adjacencyOf } from "../graph/graph.ts";
import { Matrix } from "../numeric/matrix.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";
import type { Keypoint } from "./image.ts";
import { PointIndex } from "./points.ts";

/** What two equal descriptors are worth, in conserved edges. With less, neighbours line up at the cost of true pairs. */
const FEATURE_WEIGHT = 100;

function nearestNeighbours(keypoints: readonly Keypoint[], count: number): number[][] {
  const index = new PointIndex(keypoints);
  return keypoints.map((keypoint, node) => {
    throwIfInterrupted();
    const withItself = index.nearest(keypoint, count + 1);
    return withItself.filter((other) => other !== node).slice(0, count);
  });
}

/** Square roots keep a few large entries from deciding the similarity (RootSIFT: Arandjelović and Zisserman, 2012). */
function featureOf({ descriptor }: Keypoint): Float64Array {
  const roots = Float64Array.from(descriptor, (value) => Math.sign(value) * Math.sqrt(Math.abs(value)));
  const length = Math.hypot(...roots) || 1;
  return roots.map((value) => (Math.sqrt(FEATURE_WEIGHT) * value) / length);
}

/** Each keypoint is joined to its nearest `neighbours`, and F F̃ᵀ is a multiple of the features' cosine. */
export function nearestGraph(
  keypoints: readonly Keypoint[],
  neighbours: number,
): { adjacency: SparseMatrix; features: Matrix } {
  const nearest = nearestNeighbours(keypoints, neighbours);
  const edges = { rows: nearest.flatMap((others, node) => others.map(() => node)), cols: nearest.flat() };
  return {
    adjacency: adjacencyOf(keypoints.length, edges, false),
    features: Matrix.fromRows(keypoints.map(featureOf)),
  };
}
