// Finds the part of a matching that is most likely wrong, to be solved again.

import { UNMATCHED, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { GraphPair } from "./graphPair.ts";
import type { Search } from "./search.ts";
import { ROUNDS } from "./tuning.ts";

/** In edges. It makes a node with few edges more doubtful than one with many. */
const BASE_DOUBT = 0.05;
const JITTER = 0.3;

/** Each node's half of what its edges fall short of a perfect copy: in a plain graph, half an edge for each one lost. */
export function lostByNode(pair: GraphPair, pairing: Int32Array): Float64Array {
  return Float64Array.from(pair.support(pairing), (support, node) => Math.max(pair.strengthA[node] - support, 0) / 2);
}

/** Each node's mean of `values` over itself and its neighbours. */
export function neighbourMeans({ starts, indices }: SparseMatrix, values: Float64Array): Float64Array {
  return values.map((own, node) => {
    let sum = own;
    for (let link = starts[node]; link < starts[node + 1]; link++) sum += values[indices[link]];
    return sum / (starts[node + 1] - starts[node] + 1);
  });
}

/** The pairing without its `count` most doubtful pairs: those that lose edges, or lie within `reach` hops of such. */
export function withoutDoubtful(
  { pair, seeds, random }: Search,
  pairing: Int32Array,
  count: number,
  reach: number,
): Int32Array {
  let doubt: Float64Array = new Float64Array(pair.support(pairing)).map((support, node) => {
    const lost = Math.max(pair.strengthA[node] - support, 0);
    const unused = ROUNDS.unusedEdge * Math.max(pair.strengthB[pairing[node]] - support, 0);
    return (lost + unused + BASE_DOUBT) / (pair.strengthA[node] + unused + BASE_DOUBT);
  });
  for (let hop = 0; hop < reach; hop++) doubt = neighbourMeans(pair.a.matrix, doubt);
  const ranks = doubt.map((value) => value * (1 + JITTER * random.uniform()));
  const kept = pairing.slice();
  const byDoubt = unmatchedSources(seeds).sort((u, v) => ranks[v] - ranks[u]);
  for (const node of byDoubt.subarray(0, count)) kept[node] = UNMATCHED;
  return kept;
}
