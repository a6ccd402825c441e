import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** 40 well-mixed bits, so that sums over thousands of nodes stay exact. */
function token(node: number): number {
  const high = Math.imul(node + 1, 0x9e3779b1);
  const low = Math.imul(high ^ (high >>> 15), 0x85ebca6b);
  return (Math.imul(low ^ (low >>> 13), 0xc2b2ae35) >>> 0) * 256 + (low >>> 24);
}

function areTwins({ starts, indices }: SparseMatrix, u: number, v: number): boolean {
  let [p, q] = [starts[u], starts[v]];
  for (; ; p++, q++) {
    if (p < starts[u + 1] && indices[p] === v) p++;
    if (q < starts[v + 1] && indices[q] === u) q++;
    if (p === starts[u + 1] || q === starts[v + 1]) return p === starts[u + 1] && q === starts[v + 1];
    if (indices[p] !== indices[q]) return false;
  }
}

/** For each node of a graph without loops, the first node that has the same neighbours but for the two themselves. */
export function firstTwins(links: SparseMatrix): Int32Array {
  const { rows, starts, indices } = links;
  const firstBySum = new Map<number, number>();
  const twins = new Int32Array(rows);
  for (let node = 0; node < rows; node++) {
    let sum = 0;
    for (let link = starts[node]; link < starts[node + 1]; link++) sum += token(indices[link]);
    // Twins that are not linked share the first sum, and twins that are share the second.
    const other = firstBySum.get(sum) ?? firstBySum.get(sum + token(node));
    twins[node] = other !== undefined && areTwins(links, node, other) ? other : node;
    if (other === undefined) firstBySum.set(sum, node).set(sum + token(node), node);
  }
  return twins;
}
