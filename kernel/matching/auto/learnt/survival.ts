// What it tells that an edge is conserved, or is not: how often edges of its kind survive, against how often by chance.

import { total } from "../../../numeric/algebra/vectors.ts";
import { routines } from "../../../numeric/runtime/runtime.ts";
import { withWorkspace } from "../../../numeric/runtime/workspace.ts";
import { MODEL } from "../tuning.ts";

// These follow wasm/survival.routines.ts. A link's kind goes by the overlap of its ends' neighbourhoods, and by its weight.
const OVERLAP_KINDS = 8;
export const WEIGHT_KINDS = 5;
export const KINDS = OVERLAP_KINDS * WEIGHT_KINDS;

/** Chances are kept in levels, three to a doubling of the odds. Level 0 is certainty, and level 9 an even chance. */
const CHANCE_LEVELS = 72;
const chanceOfLevel = (level: number): number => (level === 0 ? 1 : 1 / (1 + 2 ** ((level - 9) / 3)));

/** What each link of one graph is like, in a workspace. Each kind has a rate of survival of its own. */
export interface KindedLinks {
  readonly address: number;
  readonly kinds: Uint8Array;
}

/** By kind: the links whose ends both have partners, and those of them that are conserved. */
export class Census {
  readonly tried: Float64Array;
  readonly conserved: Float64Array;

  /** `counts` has those tried, and then those conserved. */
  constructor(counts: Float64Array) {
    this.tried = counts.slice(0, KINDS);
    this.conserved = counts.slice(KINDS, 2 * KINDS);
  }

  get rate(): number {
    return (total(this.conserved) + 1) / (total(this.tried) + 1);
  }

  rateOf(kind: number): number {
    return (this.conserved[kind] + MODEL.priorLinks * this.rate) / (this.tried[kind] + MODEL.priorLinks);
  }
}

/**
 * Two nodes are linked here with the chance p, and their partners are then linked with the chance s; the other way
 * round that chance is `back`. This fixes a 2×2 table, and so the log-likelihood ratio of each of its cells. That of the
 * pairs with no link in either graph is shared out among the links, which keeps the score sparse.
 */
export function linkEvidence(p: number, s: number, back: number): [conserved: number, lost: number] {
  if (p === 1) return [0, 0];
  // At worst, as in a cluster that the other graph fills in, a link there is as likely without one here as with it.
  const q = Math.min((p * s) / back, s);
  const neither = Math.log((1 - p - q + p * s) / (1 - p) / (1 - q));
  return [
    Math.log(s / q) + neither * (1 / (2 * p) + 1 / (2 * q) - 1),
    Math.log((1 - s) / (1 - q)) + neither * (1 / (2 * p) - 1),
  ];
}

/** Writes each link's toll, and its part of what a conserved link earns on top of the two tolls. Returns the mean of those parts. */
export function scoreLinks({ address, kinds }: KindedLinks, own: Census, other: Census): number {
  return withWorkspace((workspace) => {
    const [conserved, lost] = [0, 1].map(() => workspace.zeros(Float32Array, KINDS * CHANCE_LEVELS));
    const back = Math.min(other.rate, MODEL.highestRate);
    for (let kind = 0; kind < KINDS; kind++) {
      if (!kinds.includes(kind)) continue;
      const rate = Math.min(own.rateOf(kind), MODEL.highestRate);
      for (let level = 0, k = kind * CHANCE_LEVELS; level < CHANCE_LEVELS; level++, k++) {
        const evidence = linkEvidence(chanceOfLevel(level), rate, back);
        conserved[k] = evidence[0];
        lost[k] = evidence[1];
      }
    }
    const visible = Math.sqrt(total(own.tried) / kinds.length) * own.rate;
    return routines().scoreLinks(address, conserved.byteOffset, lost.byteOffset, visible) / (kinds.length || 1);
  });
}
