import { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** A connected graph at one level of detail. A coarse node has the mass, and an edge the weight, of all that it merges. */
export interface Level {
  /** Symmetric, with no loops. */
  readonly links: SparseMatrix;
  readonly mass: Float64Array;
}

export interface Places {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Pairs each node with the free neighbour that it is most tightly bound to. A node with none joins a neighbour's pair. */
function groupsOf({ links, mass }: Level): { groupOf: Int32Array; count: number } {
  const { starts, indices, values } = links;
  const groupOf = new Int32Array(mass.length).fill(-1);
  let count = 0;
  for (const node of [...mass.keys()].sort((a, b) => mass[a] - mass[b])) {
    if (groupOf[node] >= 0) continue;
    let [best, tightest] = [node, 0];
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      const tightness = (values[k] / mass[indices[k]]) * (groupOf[indices[k]] < 0 ? 1 : 0.25);
      if (tightness > tightest) [best, tightest] = [indices[k], tightness];
    }
    if (groupOf[best] < 0) groupOf[best] = count++;
    groupOf[node] = groupOf[best];
  }
  return { groupOf, count };
}

/** The next level, at most half the size, and the node there that each node here became. */
export function coarsen(level: Level): { coarse: Level; groupOf: Int32Array } {
  const { groupOf, count } = groupsOf(level);
  const mass = new Float64Array(count);
  for (const [node, group] of groupOf.entries()) mass[group] += level.mass[node];
  const { entryCount } = level.links;
  const [rows, cols, values] = [new Int32Array(entryCount), new Int32Array(entryCount), new Float64Array(entryCount)];
  let kept = 0;
  level.links.forEachEntry((from, to, weight) => {
    if (groupOf[from] === groupOf[to]) return;
    rows[kept] = groupOf[from];
    cols[kept] = groupOf[to];
    values[kept++] = weight;
  });
  const links = SparseMatrix.fromTriplets(count, count, {
    rows: rows.subarray(0, kept),
    cols: cols.subarray(0, kept),
    values,
  });
  return { coarse: { links, mass }, groupOf };
}
