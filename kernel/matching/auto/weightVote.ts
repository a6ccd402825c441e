// A start for small complete graphs, such as the distances among two sets of points, in the manner of RANSAC. Softassign
// follows their overall shape, which outliers can turn by a right angle. Precise weights know better.
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import type { Graph } from "../../graph/graph.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { COMPLETE, WEIGHT_VOTE } from "./tuning.ts";
import { isNearlyComplete } from "./weights.ts";

type Edge = readonly [number, number];

/** For each node of the first graph: the target whose weights to an edge's ends are most like its own, and how far off. */
interface Vote {
  readonly targets: Int32Array;
  readonly errors: Float64Array;
  readonly median: number;
}

function isSmallAndComplete(graph: Graph): boolean {
  const { nodes, layers } = graph;
  return !layers && nodes >= WEIGHT_VOTE.fewestNodes && nodes < COMPLETE.large && isNearlyComplete(graph);
}

function voteOn(A: Matrix, B: Matrix, [u, v]: Edge, [x, y]: Edge): Vote {
  const [fromU, fromV, fromX, fromY] = [A.row(u), A.row(v), B.row(x), B.row(y)];
  const targets = new Int32Array(A.rows);
  const errors = new Float64Array(A.rows).fill(Number.POSITIVE_INFINITY);
  for (let node = 0; node < A.rows; node++)
    for (let target = 0; target < B.rows; target++) {
      const error = Math.abs(fromU[node] - fromX[target]) + Math.abs(fromV[node] - fromY[target]);
      if (error > errors[node]) continue;
      // A tie must not fall to the order of the file.
      targets[node] = error < errors[node] ? target : UNMATCHED;
      errors[node] = error;
    }
  return { targets, errors, median: errors.toSorted()[A.rows >> 1] };
}

/** A heavy edge, since few others weigh about the same. */
function heavyEdge(A: Matrix, random: Random): Edge {
  const from = random.below(A.rows);
  const others = random.permutation(A.rows).filter((to) => to !== from);
  others.sort((v, w) => A.get(from, w) - A.get(from, v));
  return [from, others[random.below(Math.ceil(WEIGHT_VOTE.heaviest * A.rows))]];
}

function edgesNear(B: Matrix, weight: number, random: Random): Edge[] {
  const gaps = B.data.map((own, cell) =>
    cell % (B.rows + 1) === 0 ? Number.POSITIVE_INFINITY : Math.abs(own - weight),
  );
  const widest = gaps.toSorted()[WEIGHT_VOTE.images];
  const cells = random.permutation(gaps.length).filter((cell) => gaps[cell] <= widest);
  return Array.from(cells.subarray(0, WEIGHT_VOTE.images), (cell) => [Math.floor(cell / B.rows), cell % B.rows]);
}

/**
 * Lays a few edges on those of about the same weight, and asks how well the other nodes then fit. Gives the pairs that fit
 * best under the best of those guesses, or nothing for graphs of another kind.
 */
export function pairsByWeights(a: Graph, b: Graph, random: Random): Int32Array | undefined {
  if (!isSmallAndComplete(a) || !isSmallAndComplete(b)) return undefined;
  const [A, B] = [a.adjacency.toDense(), b.adjacency.toDense()];
  const votes = Array.from({ length: WEIGHT_VOTE.edges }, () => heavyEdge(A, random)).flatMap((edge) => {
    throwIfInterrupted();
    return edgesNear(B, A.get(...edge), random).map((image) => voteOn(A, B, edge, image));
  });
  const { targets, errors } = votes.reduce((best, vote) => (vote.median < best.median ? vote : best));
  const worst = errors.toSorted()[Math.floor(WEIGHT_VOTE.kept * a.nodes)];
  const isSole = (target: number): boolean => targets.indexOf(target) === targets.lastIndexOf(target);
  return targets.map((target, node) => (errors[node] <= worst && isSole(target) ? target : UNMATCHED));
}
