// From the chance of each pair to one matching.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { invert, nodesWhere, UNMATCHED, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Posterior } from "./learnt/learn.ts";
import { CHANCE } from "./tuning.ts";

/** Sampling cannot tell chances this close apart. */
const ABOUT_AS_LIKELY = 1.5;

/**
 * Takes the likeliest pairs first, which gets more of them right than any one sample does. Nodes with no chance left
 * stay unmatched. The pairs of `favoured` win where they are about as likely. No node's chances may add up to more than 1.
 */
export function likeliestPairs(chances: SparseMatrix, seeds: Int32Array, favoured: Int32Array): Int32Array {
  const { rows, starts, indices, values } = chances;
  const sources = new Int32Array(values.length);
  for (let u = 0; u < rows; u++) sources.fill(u, starts[u], starts[u + 1]);
  const keys = values.map((chance, k) => (favoured[sources[k]] === indices[k] ? ABOUT_AS_LIKELY * chance : chance));
  const pairing = seeds.slice();
  const sourceOf = invert(seeds, chances.cols);
  throwIfInterrupted();
  // A pair that has most of its source's chance and of its target's has no rival, and needs no sorting.
  const isClear = (k: number): boolean => values[k] > ABOUT_AS_LIKELY / (1 + ABOUT_AS_LIKELY);
  const contested = nodesWhere(values.length, (k) => !isClear(k)).sort((x, y) => keys[y] - keys[x]);
  for (const k of [nodesWhere(values.length, isClear), contested].flatMap((slots) => Array.from(slots))) {
    if (pairing[sources[k]] !== UNMATCHED || sourceOf[indices[k]] !== UNMATCHED) continue;
    pairing[sources[k]] = indices[k];
    sourceOf[indices[k]] = sources[k];
  }
  return pairing;
}

/** No chance is above its ceiling, and no target's chances add up to more than 1. */
export function withinBounds(
  chances: SparseMatrix,
  ceilingOf: (source: number, target: number) => number,
): SparseMatrix {
  const { rows, starts, indices } = chances;
  const values = chances.values.slice();
  throwIfInterrupted();
  const sums = new Float64Array(chances.cols);
  for (let u = 0; u < rows; u++)
    for (let k = starts[u]; k < starts[u + 1]; k++) {
      values[k] = Math.min(values[k], ceilingOf(u, indices[k]));
      sums[indices[k]] += values[k];
    }
  return chances.withValues(values.map((chance, k) => chance / Math.max(sums[indices[k]], 1)));
}

/**
 * A few sure pairs in a matching that is mostly guesswork are a chance overlap as often as not. So the highest chance
 * rises with the share of the partners that the matching can name.
 */
export function ceilingOf({ chances, noPartner }: Posterior, seeds: Int32Array): number {
  let [named, partners] = [0, 0];
  for (const u of unmatchedSources(seeds)) {
    named += Math.max(0, ...chances.values.subarray(chances.starts[u], chances.starts[u + 1]));
    partners += 1 - noPartner[0][u];
  }
  return Math.min(CHANCE.unfounded + ((1 - CHANCE.unfounded) * named) / (partners || 1) / CHANCE.doubtfulMean, 1);
}
