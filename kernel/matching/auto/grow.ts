// Spreads a partial matching over large sparse graphs: a node follows the votes of its matched neighbours.

import { progress, throwIfInterrupted } from "../../common/monitor.ts";
import { invert, merged, nodesWhere, pairCount, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Candidates, GraphPair } from "./graphPair.ts";
import { GROW } from "./tuning.ts";

const CANDIDATES_PER_NODE = 6;
const MAX_ROUNDS = 400;
const SCORE_LEVELS = 4096;
const [JOINED, MOVED] = [1, 2];

/** Takes the best remaining candidate again and again, after `fixed`. Scores lie in (0, 1], so buckets sort them. */
function takeGreedily({ perNode, targets, scores }: Candidates, fixed: Int32Array, targetCount: number): Int32Array {
  const heads = new Int32Array(SCORE_LEVELS + 1).fill(-1);
  const next = new Int32Array(targets.length);
  for (let k = targets.length - 1; k >= 0; k--) {
    if (targets[k] === UNMATCHED) continue;
    const level = Math.floor(Math.min(scores[k], 1) * SCORE_LEVELS);
    next[k] = heads[level];
    heads[level] = k;
  }
  const pairing = fixed.slice();
  const sourceOf = invert(fixed, targetCount);
  for (let level = SCORE_LEVELS; level >= 0; level--) {
    throwIfInterrupted();
    for (let k = heads[level]; k >= 0; k = next[k]) {
      const source = Math.floor(k / perNode);
      if (pairing[source] !== UNMATCHED || sourceOf[targets[k]] !== UNMATCHED) continue;
      pairing[source] = targets[k];
      sourceOf[targets[k]] = source;
    }
  }
  return pairing;
}

/** The voters that have another partner now. */
function movedCount(before: Int32Array, after: Int32Array): number {
  let count = 0;
  for (let node = 0; node < before.length; node++)
    if (before[node] !== after[node] && before[node] !== UNMATCHED && after[node] !== UNMATCHED) count++;
  return count;
}

/** The nodes that must vote again. While all `isSteady`, a voter is not asked again just because a neighbour has joined. */
function besideAChange(pair: GraphPair, before: Int32Array, after: Int32Array, isSteady: boolean): Int32Array {
  const { starts, indices } = pair.a.matrix;
  const touched = new Uint8Array(before.length);
  throwIfInterrupted();
  for (let node = 0; node < before.length; node++) {
    if (before[node] === after[node]) continue;
    const change = isSteady && before[node] === UNMATCHED ? JOINED : MOVED;
    for (let link = starts[node]; link < starts[node + 1]; link++) touched[indices[link]] |= change;
  }
  return nodesWhere(touched.length, (node) => touched[node] > (after[node] === UNMATCHED ? 0 : JOINED));
}

/** The `quota` pairs that lead their runner-up by most, allowing for how many edges say so; and the seeds. */
function surest(
  pair: GraphPair,
  { perNode, targets, scores }: Candidates,
  pairing: Int32Array,
  seeds: Int32Array,
  quota: number,
): Int32Array {
  const leads = new Float32Array(pairing.length).fill(Number.NEGATIVE_INFINITY);
  throwIfInterrupted();
  for (let node = 0; node < pairing.length; node++) {
    if (pairing[node] === UNMATCHED) continue;
    let own = 0;
    let rival = 0;
    for (let k = node * perNode; k < (node + 1) * perNode; k++) {
      if (targets[k] === pairing[node]) own = scores[k];
      else rival = Math.max(rival, scores[k]);
    }
    leads[node] = (own - rival) * Math.sqrt(pair.strengthA[node]);
  }
  const least = leads.toSorted()[pairing.length - Math.ceil(quota)];
  return pairing.map((target, node) => (leads[node] >= least ? target : seeds[node]));
}

/**
 * Every round decides all pairs afresh, but for `seeds`. A wrong pair draws its neighbours after it and then looks
 * right, so at first only the surest may vote, and then ever more. Nodes with no votes stay unmatched.
 */
export function grow(pair: GraphPair, start: Int32Array, seeds: Int32Array): Int32Array {
  return withWorkspace((workspace) => {
    const size = start.length * CANDIDATES_PER_NODE;
    const candidates = {
      perNode: CANDIDATES_PER_NODE,
      targets: workspace.uninitialised(Int32Array, size),
      scores: workspace.uninitialised(Float32Array, size),
    };
    let pairing = start;
    let stale = nodesWhere(start.length, () => true);

    function vote(quota: number, isSteady = false): void {
      pair.updateCandidates(candidates, pairing, stale);
      const all = takeGreedily(candidates, seeds, pair.b.matrix.rows);
      const next = quota < all.length ? surest(pair, candidates, all, seeds, quota) : all;
      stale = besideAChange(pair, pairing, next, isSteady);
      pairing = next;
    }

    const known = pairCount(start);
    for (let quota = Math.max(GROW.firstVoters * known, 1), isSteady = false; quota < start.length; ) {
      progress({ task: "Spreading from the hubs", fraction: quota / start.length });
      const before = pairing;
      vote(quota, isSteady);
      isSteady = movedCount(before, pairing) + 1 < GROW.steady * quota;
      quota *= isSteady ? GROW.steadyGrowth : GROW.voterGrowth;
    }
    // A small component that lost all its voters has nobody left to bring it back.
    pairing = merged(pairing, start, pair.b.matrix.rows);
    stale = nodesWhere(start.length, () => true);
    let best = { pairing: start, score: pair.score(start) };
    for (let round = 0, idle = 0; round < MAX_ROUNDS && idle < GROW.patience; round++) {
      vote(start.length);
      const score = pair.score(pairing);
      idle = score > best.score * (1 + GROW.progress) ? 0 : idle + 1;
      if (score > best.score) best = { pairing, score };
    }
    return best.pairing;
  });
}
