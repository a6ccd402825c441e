// From several chains to one chance for each pair.

import { throwIfInterrupted } from "../../../common/monitor.ts";
import { mean, total } from "../../../numeric/algebra/vectors.ts";
import { likeness, nodesWhere, UNMATCHED } from "../../../numeric/assignment/pairing.ts";
import { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import type { GraphPair } from "../graphPair.ts";
import { SAMPLING } from "../tuning.ts";
import { type Chain, KEPT } from "./chains.ts";

/** Smaller chances are not kept. */
const NEGLIGIBLE = 1e-3;

/** The chain with the best score, and how many standard errors, over the nodes, each chain is behind it. */
export function standingsOf(chains: readonly Chain[]): { leader: Chain; scores: number[]; errors: number[] } {
  const byNode = chains.map((chain) => chain.scores());
  const scores = byNode.map(total);
  const top = scores.indexOf(Math.max(...scores));
  const errors = byNode.map((own, k) => {
    const squares = total(own.map((share, node) => (byNode[top][node] - share) ** 2));
    return (scores[top] - scores[k]) / Math.sqrt(squares + 1);
  });
  return { leader: chains[top], scores, errors };
}

function asShares(weights: readonly Float64Array[]): Float64Array[] {
  const sums = weights[0].map((_, u) => weights.reduce((sum, own) => sum + own[u], 0));
  return weights.map((own) => own.map((weight, u) => weight / sums[u]));
}

/**
 * By chain and source: shares that sum to 1 for each source. A chain counts where, for two hops around, it scores about
 * as well as any. How often searches end at a matching says more of them than of it, so chains that are alike share their weight.
 */
export function weightsOf(chains: readonly Chain[], pair: GraphPair): Float64Array[] {
  const around = (values: Float64Array): Float64Array => pair.neighbourMeans(values, 2);
  const scores = chains.map((chain) => around(chain.scores()));
  const evidence = chains.map((chain) => around(chain.evidence()));
  const [best, stake] = [scores, evidence].map((all) =>
    all[0].map((_, u) => all.reduce((most, own) => Math.max(most, own[u]), -Infinity)),
  );
  throwIfInterrupted();
  const merits = scores.map((own) =>
    own.map((score, u) => Math.exp(-(((best[u] - score) / Math.max(stake[u], 1) / SAMPLING.shortfall) ** 2))),
  );
  const meanMerits = merits.map(mean);
  const weights = chains.map((chain, k) => {
    const crowd = total(
      chains.map((other, j) => (j === k ? 1 : meanMerits[j] * likeness(chain.pairing, other.pairing))),
    );
    return merits[k].map((merit) => merit / crowd);
  });
  return asShares(weights);
}

/** Of two quite different matchings, the one that scores more as a whole is up to twice as likely. Else the pairs would be a patchwork. */
export function leaningTo(leader: Chain, chains: readonly Chain[], weights: readonly Float64Array[]): Float64Array[] {
  return asShares(
    chains.map((chain, k) => {
      const favour = 1 + likeness(chain.pairing, leader.pairing);
      return weights[k].map((weight) => favour * weight);
    }),
  );
}

/**
 * The weighted mean of the chains' chances. A few chains that all differ would each give their own pairs a fair share,
 * so where they started apart, a pair counts only as far as two of them have it.
 */
export function pooledChances(
  chains: readonly Chain[],
  weights: readonly Float64Array[],
  passes: number,
  apart: boolean,
): SparseMatrix {
  const [sources, targets] = [chains[0].pairing.length, chains[0].sourceOf.length];
  const entries = { rows: [] as number[], cols: [] as number[], values: [] as number[] };
  const [sums, squares] = [0, 1].map(() => new Float64Array(targets));
  for (let u = 0; u < sources; u++) {
    throwIfInterrupted();
    const distinct = weights.reduce((rest, own) => rest - own[u] ** 2, 1);
    const doubt = apart && distinct > 0 ? Math.min(2 * distinct, 0.9) : 0;
    const seen: number[] = [];
    for (let c = 0; c < chains.length; c++)
      for (let k = u * KEPT; k < (u + 1) * KEPT; k++) {
        const x = chains[c].targets[k];
        const part = (weights[c][u] * chains[c].chances[k]) / passes;
        if (x === UNMATCHED || part === 0) continue;
        if (sums[x] === 0) seen.push(x);
        sums[x] += part;
        squares[x] += part * part;
      }
    for (const x of seen) {
      const confirmed = doubt && Math.sqrt(Math.max(sums[x] ** 2 - squares[x], 0) / distinct);
      const chance = Math.min(sums[x], (1 - doubt) * sums[x] + doubt * confirmed, 1);
      sums[x] = squares[x] = 0;
      if (chance < NEGLIGIBLE) continue;
      entries.rows.push(u);
      entries.cols.push(x);
      // A seed's shares add up to 1 but for rounding.
      entries.values.push(chance > 1 - 1e-6 ? 1 : chance);
    }
  }
  return SparseMatrix.fromTriplets(sources, targets, entries);
}

/**
 * The sources that two chains of some weight each feel sure of, and give different targets: a mirror image, say.
 * None unless they are most of those that both are sure of, and a good part of the graph.
 */
export function contestedSources(chains: readonly Chain[], weights: readonly number[], passes: number): Int32Array {
  const decided = chains
    .filter((_, k) => weights[k] > 0.2 / chains.length)
    .map(({ pairing, targets, chances }) =>
      pairing.map((x, u) => {
        const slot = targets.subarray(u * KEPT, (u + 1) * KEPT).indexOf(x);
        return slot >= 0 && chances[u * KEPT + slot] > 0.7 * passes ? x : UNMATCHED;
      }),
    );
  for (const [k, own] of decided.entries())
    for (const other of decided.slice(0, k)) {
      const both = nodesWhere(own.length, (u) => own[u] !== UNMATCHED && other[u] !== UNMATCHED);
      const moved = both.filter((u) => own[u] !== other[u]);
      if (moved.length > Math.max(0.5 * both.length, 0.2 * own.length)) return moved;
    }
  return new Int32Array();
}
