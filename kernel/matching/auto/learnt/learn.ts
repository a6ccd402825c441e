// Fits the model to a matching, searches under it, and fits again; then samples matchings by their likelihood.

import { progress } from "../../../common/monitor.ts";
import { Random } from "../../../common/random.ts";
import { mean, total } from "../../../numeric/algebra/vectors.ts";
import { likeness, pairCount, UNMATCHED } from "../../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import type { GraphPair } from "../graphPair.ts";
import type { Instance } from "../instance.ts";
import { MODEL, SAMPLING, TRIALS } from "../tuning.ts";
import { type Chain, Chains, type Pass } from "./chains.ts";
import { type Fit, Model } from "./model.ts";
import { contestedSources, leaningTo, pooledChances, standingsOf, weightsOf } from "./pool.ts";

/** Failed chains start again after the second fit, and the core widens with it. Two more fits then follow at least. */
const EARLY_FITS = 2;

export interface Lesson {
  readonly instance: Instance;
  readonly pair: GraphPair;
  readonly seeds: Int32Array;
  readonly random: Random;
  readonly effort: number;
  /** The search's matching, from which the first fit is made. */
  readonly best: Int32Array;
  /** Other starts, found without it. With none, one fit is enough. */
  readonly rivals: readonly Int32Array[];
  /** Whether `best` conserves next to every edge of the smaller graph. */
  readonly isNearCopy: boolean;
  /** How many places to rank for each node, if any. */
  readonly depth?: number;
  /** Completes these pairs by a new search. Each turn goes about it differently. */
  solveFrom(anchors: Int32Array, turn: number): Int32Array;
  /** A new search that pays for using these pairs. */
  solveAvoiding(pairing: Int32Array): Int32Array;
}

export interface Posterior {
  readonly chances: SparseMatrix;
  /** For the nodes of each graph. */
  readonly noPartner: readonly Float64Array[];
  /** Where the best chain ended. */
  readonly leader: Int32Array;
  /** Where a second, quite different matching scores about as well: the sources that it moves. */
  readonly contested: Int32Array;
  /** For each node of the problem's first graph, its `depth` best places where the best chain ended. */
  readonly ranking?: Int32Array;
  /** ln of the odds of that matching against none at all, with the price of having chosen it among all others. */
  readonly score: number;
  readonly fit: Fit;
  /** False if the score was still rising at the last fit. */
  readonly converged: boolean;
}

/** The `count` pairs whose links earn most. */
function coreOf(chain: Chain, links: SparseMatrix, count = MODEL.earlyCore * links.rows): Int32Array {
  const shares = chain.evidence().map((share, u) => share / (links.rowLength(u) || 1));
  const least = shares.toSorted()[Math.floor(shares.length - count)];
  return chain.pairing.map((x, u) => (shares[u] < least ? UNMATCHED : x));
}

/**
 * How many pairs the weights are fitted to, from `fewest` to all. Where a node's links err together, the worst pairs are
 * wrong ones. Elsewhere they are only unlucky, and to leave them out would flatter the fit.
 */
function trustedCount({ pairs, relations }: Fit, fewest: number): number {
  const dependence = Math.max(...relations.map((relation) => relation.dependence));
  return Math.min(fewest + (pairs - fewest) / dependence, pairs);
}

/** The price of a pair is lowered along with the score, or pairs would melt away. */
function heated(beta: number, sources: number, bonus = 0): Pass {
  return { beta, bonus: bonus + (1 - beta) * Math.log(sources + 1) };
}

/** Hundreds of weights hold each node of a complete graph, so there the passes start hot. */
function settle(chains: Chains, { relations }: Fit, passes: number, staysCold?: boolean): void {
  const sources = chains.all[0].pairing.length;
  const held = total(
    relations.map(({ weights, layer }) => {
      const { entryCount, rows } = layer.sides[0].matrix;
      return (Math.max(weights?.information ?? 0, 0) * entryCount) / rows;
    }),
  );
  const hottest = staysCold ? 1 : Math.min((SAMPLING.heat * Math.log(sources + 1)) / held, 1);
  chains.place();
  for (let pass = 1; pass <= passes; pass++) chains.pass(heated(hottest ** (1 - pass / passes), sources));
}

/**
 * The trials that sought a mirror image avoided the search's matching. If that was a patchwork of both images, they may all
 * have ended at one. A small graph with no clues to settle it then gives up its two worst chains, to seek again.
 */
function mirrorSeekers(
  { best, rivals, seeds }: Lesson,
  chains: readonly Chain[],
  leader: Chain,
  scores: readonly number[],
): number[] {
  if (rivals.length < TRIALS.most || rivals.includes(seeds)) return [];
  const hasOtherImage = chains.some(({ pairing }) => likeness(pairing, leader.pairing) < SAMPLING.littleShared);
  if (hasOtherImage || likeness(best, leader.pairing) > SAMPLING.patchwork) return [];
  return [...scores.keys()].sort((j, k) => scores[j] - scores[k]).slice(0, 2);
}

/**
 * A chain that is far behind says nothing of how sure the leader can be. It keeps the pairs that the two found apart, and
 * a new search finds the others: that makes a rival which is about as good, and free to differ wherever there is doubt.
 * A chain that shares little with the leader may be on its way to a mirror image, so it keeps its own best pairs.
 */
function restartFailures(lesson: Lesson, chains: readonly Chain[]): void {
  const { leader, scores, errors } = standingsOf(chains);
  const starts = [lesson.best, ...lesson.rivals];
  // Where growth from the seeds has beaten the search, the search has nothing to offer.
  const isGrown = starts[chains.indexOf(leader)] === lesson.seeds && errors[0] > SAMPLING.failed;
  const seekers = mirrorSeekers(lesson, chains, leader, scores);
  for (const [k, chain] of chains.entries()) {
    if (seekers.includes(k)) chain.pairing.set(lesson.solveAvoiding(leader.pairing));
    if (seekers.includes(k) || errors[k] <= SAMPLING.failed) continue;
    const shared = chain.pairing.map((x, u) => (x === leader.pairing[u] ? x : UNMATCHED));
    const kept =
      pairCount(shared) < SAMPLING.littleShared * pairCount(leader.pairing)
        ? coreOf(chain, lesson.instance.a.matrix)
        : shared;
    if (isGrown || starts[k] === lesson.seeds) chain.pairing.set(leader.pairing);
    // The search's matching has been overtaken, so the leader is the one to avoid.
    else chain.pairing.set(k === 0 ? lesson.solveAvoiding(leader.pairing) : lesson.solveFrom(kept, k));
  }
}

const isHopeless = (chain: Chain, leader: Chain): boolean =>
  total(chain.evidence()) < SAMPLING.hopeless * total(leader.evidence());

/** Where searches that began apart agree all but entirely, or find next to nothing, no better model would change their mind. */
function isBeyondDoubt(chains: readonly Chain[], leader: Chain): boolean {
  const { length } = leader.pairing;
  const serious = chains.filter((chain) => !isHopeless(chain, leader));
  const agrees = ({ pairing }: Chain): boolean =>
    pairing.filter((x, u) => x !== leader.pairing[u]).length < 0.02 * length;
  const isOverwhelming = mean(leader.evidence()) > SAMPLING.overwhelming * Math.log(length);
  return length > 100 && (serious.length > 1 || isOverwhelming) && serious.every(agrees);
}

function fitAndSearch(
  lesson: Lesson,
  model: Model,
  chains: Chains,
  passes: number,
): Pick<Posterior, "fit" | "converged"> & { readonly atRest?: boolean } {
  const { best, effort } = lesson;
  let fit = model.fit(best);
  let earlier = Number.NEGATIVE_INFINITY;
  for (let round = 1; round <= SAMPLING.mostFits * Math.max(effort, 1); round++) {
    progress({ task: "Learning how the graphs agree" });
    // Heat is dear in large complete graphs, so it waits until a cold look has left some doubt.
    settle(chains, fit, passes, round === 1 && lesson.instance.isDense);
    const { leader, scores } = standingsOf(chains.all);
    const score = Math.max(...scores);
    const hasSettled = score - earlier < 0.01 * total(leader.evidence()) + 3 * Math.sqrt(fit.pairs + 1);
    earlier = score;
    if (round === 1 && isBeyondDoubt(chains.all, leader)) {
      for (const chain of chains.all.filter((other) => isHopeless(other, leader))) {
        chain.pairing.set(leader.pairing);
        chain.leads.fill(0);
      }
      // The fit is all but the same again, and so are the leads.
      return { fit: model.fit(leader.pairing), converged: true, atRest: true };
    }
    const trusted = trustedCount(fit, round <= EARLY_FITS ? MODEL.earlyCore * best.length : MODEL.lateCore * fit.pairs);
    fit = model.fit(leader.pairing, coreOf(leader, lesson.instance.a.matrix, trusted));
    if (round >= EARLY_FITS + 2 && hasSettled) return { fit, converged: true };
    if (round === EARLY_FITS) restartFailures(lesson, chains.all);
  }
  return { fit, converged: false };
}

/** The log-likelihood ratio of each pairing, under the model that is fitted to it. */
export function evidenceFor(instance: Instance, seeds: Int32Array, pairings: readonly Int32Array[]): number[] {
  return withWorkspace((workspace) => {
    const model = new Model(workspace, instance, seeds);
    const chains = new Chains(workspace, model, [seeds], new Random(0));
    const [chain] = chains.all;
    return pairings.map((pairing) => {
      model.fit(pairing);
      chain.pairing.set(pairing);
      chains.place();
      return total(chain.evidence());
    });
  });
}

export function learn(lesson: Lesson): Posterior {
  const { instance, seeds, random, effort, best, rivals, isNearCopy } = lesson;
  const apart = rivals.length > 0;
  const bonus = isNearCopy && best.length === instance.b.matrix.rows ? SAMPLING.complete : 0;
  return withWorkspace((workspace) => {
    const model = new Model(
      workspace,
      instance,
      seeds,
      isNearCopy && !instance.given.weighted,
      instance.given.layers.length === 1 ? lesson.pair.twins : undefined,
    );
    const chains = new Chains(workspace, model, apart ? [best, ...rivals] : [best, best], random);
    const meanDegree = lesson.instance.a.matrix.entryCount / best.length;
    const affordable = Math.min(1.4e4 / Math.sqrt(chains.work), 400 / meanDegree, apart ? 14 : SAMPLING.cycle);
    const passes = Math.ceil(Math.sqrt(effort) * Math.max(affordable, 3));
    const { fit, converged, atRest } = apart
      ? fitAndSearch(lesson, model, chains, passes)
      : { fit: model.fit(best), converged: true, atRest: false };

    // With nothing but edges to go by, the full price of a pair is what keeps unrelated graphs apart.
    const isAided = instance.hasClues || seeds.some((target) => target !== UNMATCHED);
    const counted = isAided ? heated(SAMPLING.trust, best.length, bonus) : { beta: SAMPLING.trust, bonus };
    chains.place({ atRest });
    if (apart) chains.pass({ bonus });
    const absences = chains.all.map(({ pairing, sourceOf }) =>
      [pairing, sourceOf].map(({ length }) => new Float64Array(length)),
    );
    for (let pass = 0; pass < 2 * passes; pass++) {
      progress({ task: "Weighing the alternatives", fraction: pass / (2 * passes) });
      // Chains that start alike are parted by heat, again and again.
      for (let left = !apart && pass % SAMPLING.cycle === 0 ? SAMPLING.cycle / 2 : 0; left > 0; left--)
        chains.pass({ bonus, beta: SAMPLING.parting ** ((2 * (left - 1)) / SAMPLING.cycle) });
      chains.pass(apart ? { ...counted, counting: true, balanced: true } : { bonus, counting: true });
      for (const [k, { pairing, sourceOf }] of chains.all.entries())
        for (const [side, partners] of [pairing, sourceOf].entries())
          for (let node = 0; node < partners.length; node++)
            if (partners[node] === UNMATCHED) absences[k][side][node]++;
    }

    const { leader } = standingsOf(chains.all);
    const byNode = apart
      ? weightsOf(chains.all, lesson.pair)
      : chains.all.map(() => new Float64Array(best.length).fill(0.5));
    const weights = byNode.map(mean);
    const noPartner = absences[0].map((first, side) =>
      first.map(
        (_, node) => weights.reduce((sum, weight, k) => sum + weight * absences[k][side][node], 0) / (2 * passes),
      ),
    );
    const contested = apart ? contestedSources(chains.all, weights, 2 * passes) : new Int32Array();
    const shares = contested.length > 0 ? leaningTo(leader, chains.all, byNode) : byNode;
    return {
      chances: pooledChances(chains.all, shares, 2 * passes, apart),
      noPartner,
      leader: leader.pairing.slice(),
      contested,
      score: total(leader.scores()),
      ranking: lesson.depth ? chains.rank(leader, lesson.depth, instance.flipped) : undefined,
      fit,
      converged,
    };
  });
}
