import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { unmatchedSources, unmatchedTargets } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { crossover } from "./crossover.ts";
import type { Search } from "./search.ts";

/**
 * Gives every node at once its best target while its neighbours stay put, and keeps the pieces that gain. Where node
 * similarity outweighs the edges, this finds the long cycles of moves that swaps miss; with no edges it is exact.
 */
export function reassign({ pair, seeds }: Search, pairing: Int32Array): Int32Array {
  const [sources, targets] = [unmatchedSources(seeds), unmatchedTargets(seeds, pair.b.matrix.rows)];
  const moved = pairing.slice();
  withWorkspace((workspace) => {
    const gains = workspace.block(sources.length, targets.length, 32);
    pair.anchoredGainsInto(gains, pairing, sources, targets);
    bestAssignment(gains).forEach((col, row) => {
      moved[sources[row]] = targets[col];
    });
  });
  return crossover(pair, pairing, moved);
}
