// What it tells that an edge is conserved, or is not: how often edges of its kind survive, against how often by chance.
import { total } from "../../../numeric/algebra/vectors.ts";
import type { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import { MODEL } from "../tuning.ts";

const OVERLAP_KINDS = 8;
export const WEIGHT_KINDS = 5;
const KINDS = OVERLAP_KINDS * WEIGHT_KINDS;

/** Chances are kept in levels, three to a doubling of the odds. Level 0 is certainty, and level 9 an even chance. */
const CHANCE_LEVELS = 72;
const chanceOfLevel = (level: number): number => (level === 0 ? 1 : 1 / (1 + 2 ** ((level - 9) / 3)));

function levelOfChance(chance: number): number {
  return chance >= 1 ? 1 : Math.min(Math.max(Math.round(9 + 3 * Math.log2(1 / chance - 1)), 1), CHANCE_LEVELS - 1);
}

/** What each link of one graph is like, by itself. */
export interface LinkKinds {
  /** By the overlap of its ends' neighbourhoods and by its weight. Each kind has a rate of survival of its own. */
  readonly kinds: Uint8Array;
  /** The levels of the chance of such a link: among any nodes of these degrees, and among the nodes around it. */
  readonly anywhere: Uint8Array;
  readonly nearby: Uint8Array;
  readonly triangles: Float32Array;
}

/** `targets` is the size of the larger graph, since a small one may lie anywhere in it. */
export function kindsOfLinks(
  links: SparseMatrix,
  triangles: Float32Array,
  weightKinds: Uint8Array | undefined,
  targets: number,
): LinkKinds {
  const { rows, starts, indices, entryCount } = links;
  const [kinds, anywhere, nearby] = [0, 1, 2].map(() => new Uint8Array(entryCount));
  if (entryCount === rows * (rows - 1) && rows > 2) return { kinds: weightKinds ?? kinds, anywhere, nearby, triangles };
  const perDegree = rows / targets / entryCount;
  for (let u = 0; u < rows; u++)
    for (let link = starts[u]; link < starts[u + 1]; link++) {
      const du = starts[u + 1] - starts[u];
      const dv = starts[indices[link] + 1] - starts[indices[link]];
      const overlap = triangles[link] > 0 ? triangles[link] / Math.sqrt((du - 1) * (dv - 1)) : 0;
      const chance = du * dv * perDegree;
      anywhere[link] = levelOfChance(chance);
      nearby[link] = overlap > chance ? levelOfChance(overlap) : anywhere[link];
      kinds[link] = Math.ceil(overlap * (OVERLAP_KINDS - 1)) * WEIGHT_KINDS + (weightKinds ? weightKinds[link] : 0);
    }
  return { kinds, anywhere, nearby, triangles };
}

/** By kind: the links whose ends both have partners, and those of them that are conserved. */
export class Census {
  readonly tried = new Float64Array(KINDS);
  readonly conserved = new Float64Array(KINDS);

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

/** Each link's toll, and its part of what a conserved link earns on top of the two tolls. Returns the mean of those parts. */
export function linkScoresInto(
  gains: Float32Array,
  tolls: Float32Array,
  links: LinkKinds,
  own: Census,
  other: Census,
): number {
  const [conserved, lost] = [0, 1].map(() => new Float32Array(KINDS * CHANCE_LEVELS));
  const back = Math.min(other.rate, MODEL.highestRate);
  for (let kind = 0; kind < KINDS; kind++) {
    if (!links.kinds.includes(kind)) continue;
    const rate = Math.min(own.rateOf(kind), MODEL.highestRate);
    for (let level = 0, k = kind * CHANCE_LEVELS; level < CHANCE_LEVELS; level++, k++)
      [conserved[k], lost[k]] = linkEvidence(chanceOfLevel(level), rate, back);
  }
  const visible = Math.sqrt(total(own.tried) / gains.length) * own.rate;
  let sum = 0;
  for (let link = 0; link < gains.length; link++) {
    const near = links.kinds[link] * CHANCE_LEVELS + links.nearby[link];
    const far = links.kinds[link] * CHANCE_LEVELS + links.anywhere[link];
    // Inside a cluster a link is no surprise. That a node lies in the cluster is one, which its conserved links there share.
    const surprise = 1 / (1 + visible * links.triangles[link]);
    tolls[link] = lost[near] + surprise * (lost[far] - lost[near]);
    gains[link] = (conserved[near] + surprise * (conserved[far] - conserved[near])) / 2 - tolls[link];
    sum += gains[link];
  }
  return sum / (gains.length || 1);
}
