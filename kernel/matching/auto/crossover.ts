// Partition crossover (after Whitley, Hains and Howe, GECCO 2009): the best of two matchings, piece by piece.

import { throwIfInterrupted } from "../../common/monitor.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { lostByNode } from "./doubt.ts";
import type { GraphPair } from "./graphPair.ts";

const ROUNDING = 1e-6;

export class Pieces {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, node) => node);
  }

  of(node: number): number {
    const { parent } = this;
    let root = node;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  }

  join(u: number, v: number): void {
    this.parent[this.of(u)] = this.of(v);
  }

  /** For each node, the sum of `values` over its piece. */
  totals(values: Float64Array): Float64Array {
    const sums = new Float64Array(values.length);
    for (let node = 0; node < values.length; node++) sums[this.of(node)] += values[node];
    return sums.map((_, node) => sums[this.of(node)]);
  }
}

interface Differences {
  readonly pieces: Pieces;
  /** For each node, what its piece gains by following the rival. */
  readonly gains: Float64Array;
}

/** The nodes on which two complete matchings differ fall into pieces that share no target and do not affect each other. */
function differences(pair: GraphPair, own: Int32Array, rival: Int32Array): Differences {
  const { starts, indices } = pair.a.matrix;
  const rivalSourceOf = invert(rival, pair.b.matrix.rows);
  const pieces = new Pieces(own.length);
  const gains = new Float64Array(own.length);
  for (let u = 0; u < own.length; u++) {
    if (own[u] === rival[u]) continue;
    throwIfInterrupted();
    if (rivalSourceOf[own[u]] !== UNMATCHED) pieces.join(u, rivalSourceOf[own[u]]);
    gains[u] += pair.nodeScore(u, rival[u]) - pair.nodeScore(u, own[u]);
    for (let link = starts[u]; link < starts[u + 1]; link++) {
      const v = indices[link];
      const before = pair.linkScore(link, own[u], own[v]);
      const alone = pair.linkScore(link, rival[u], own[v]) - before;
      gains[u] += alone;
      if (v < u || own[v] === rival[v]) continue;
      const interaction = pair.linkScore(link, rival[u], rival[v]) - pair.linkScore(link, own[u], rival[v]) - alone;
      if (interaction !== 0) pieces.join(u, v);
      gains[u] += interaction;
    }
  }
  return { pieces, gains: pieces.totals(gains) };
}

/** Each piece follows `rival` unless that scores less, so the result is no worse than either. */
export function crossover(pair: GraphPair, own: Int32Array, rival: Int32Array): Int32Array {
  const { gains } = differences(pair, own, rival);
  return own.map((target, node) => (gains[node] > -ROUNDING ? rival[node] : target));
}

/** `rival`, but for the pieces where it loses over twice what `own` does. Those are failures, and no alternatives. */
export function withoutFailures(pair: GraphPair, own: Int32Array, rival: Int32Array): Int32Array {
  const { gains, pieces } = differences(pair, own, rival);
  const lost = pieces.totals(lostByNode(pair, own));
  return own.map((target, node) => (gains[node] > -lost[node] - ROUNDING ? rival[node] : target));
}
