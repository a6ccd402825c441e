import { EDGE } from "../protocol/views.ts";

/** Its multiples spread evenly over [0, 1), so a sample has no pattern, and stays put as a view moves. */
const GOLDEN = 0.6180339887;
/** Differences are what a reader looks for, so a few are all kept, up to this share of the limit. */
const FEW = 0.15;

export function isInSample(index: number, share: number): boolean {
  return (index * GOLDEN) % 1 < share;
}

/** About `limit` of the edges. `states` has an `EDGE` for each. */
export function sampleEdges(edges: readonly number[], states: ArrayLike<number>, limit: number): number[] {
  const counts = [0, 0, 0];
  for (const edge of edges) counts[states[edge]]++;
  const shares = counts.map((count, state) =>
    Math.max(limit / edges.length, state === EDGE.conserved ? 0 : (FEW * limit) / count),
  );
  return edges.filter((edge) => isInSample(edge, shares[states[edge]]));
}
