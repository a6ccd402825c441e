// Finds the part of a matching that is most likely wrong, to be solved again.

import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { GraphPair } from "./graphPair.ts";
import type { Search } from "./search.ts";
import { ROUNDS } from "./tuning.ts";

/** In edges. It makes a node with few edges more doubtful than one with many. */
const BASE_DOUBT = 0.05;
const JITTER = 0.3;

/** Each node's half of what its edges fall short of a perfect copy: in a plain graph, half an edge for each one lost. */
export function lostByNode(pair: GraphPair, pairing: Int32Array): Float64Array {
  return new Float64Array(pair.support(pairing)).map(
    (support, node) => Math.max(pair.strengthA[node] - support, 0) / 2,
  );
}

/** The pairing without its `count` most doubtful pairs: those that lose edges, or lie within `reach` hops of such. */
export function withoutDoubtful(
  { pair, seeds, random }: Search,
  pairing: Int32Array,
  count: number,
  reach: number,
): Int32Array {
  const doubt = new Float64Array(pair.support(pairing)).map((support, node) => {
    const lost = Math.max(pair.strengthA[node] - support, 0);
    const unused = ROUNDS.unusedEdge * Math.max(pair.strengthB[pairing[node]] - support, 0);
    return (lost + unused + BASE_DOUBT) / (pair.strengthA[node] + unused + BASE_DOUBT);
  });
  const ranks = pair
    .neighbourMeans(doubt, reach)
    .map((value, node) => (seeds[node] === UNMATCHED ? value * (1 + (JITTER * random.bits()) / 2 ** 32) : -1));
  const least = Math.max(ranks.toSorted()[Math.max(ranks.length - count, 0)], 0);
  return pairing.map((target, node) => (ranks[node] >= least ? UNMATCHED : target));
}
