import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";

const DEGREE_CLASSES = 32;

/**
 * Up to `limit` nodes, grown from the greatest hub by adding the best-connected neighbour, the earliest among equals.
 * A social network gives its core, and a mesh a round patch; a random sample of either would be dust.
 */
export function coreOf(links: SparseMatrix, limit: number): number[] {
  const classOf = (node: number): number =>
    Math.min(Math.floor(2 * Math.log2(links.rowLength(node) / 4 + 1)), DEGREE_CLASSES - 1);
  const queues = Array.from({ length: DEGREE_CLASSES }, () => ({ nodes: [] as number[], next: 0 }));
  const isSeen = new Uint8Array(links.rows);
  const meet = (node: number): void => {
    if (!isSeen[node]) queues[classOf(node)].nodes.push(node);
    isSeen[node] = 1;
  };
  const hubs = [...isSeen.keys()].sort((a, b) => links.rowLength(b) - links.rowLength(a));
  const core: number[] = [];
  for (let hub = 0; core.length < Math.min(limit, links.rows); ) {
    const queue = queues.findLast(({ nodes, next }) => next < nodes.length);
    if (!queue) {
      meet(hubs[hub++]);
      continue;
    }
    const node = queue.nodes[queue.next++];
    core.push(node);
    for (let k = links.starts[node]; k < links.starts[node + 1]; k++) meet(links.indices[k]);
  }
  return core;
}
