// Builds a matching, then rebuilds its doubtful parts for as long as that pays.

import { total } from "../../numeric/algebra/vectors.ts";
import {
  filledIn,
  nodesWhere,
  UNMATCHED,
  unmatchedSources,
  unmatchedTargets,
} from "../../numeric/assignment/pairing.ts";
import { workspaceLimit } from "../../numeric/runtime/runtime.ts";
import { anneal } from "./anneal.ts";
import { crossover } from "./crossover.ts";
import { lostByNode, withoutDoubtful } from "./doubt.ts";
import { reproducibility, significance } from "./evidence.ts";
import type { GraphPair } from "./graphPair.ts";
import { grow } from "./grow.ts";
import { reassign } from "./reassign.ts";
import { RELAX_BYTES_PER_ENTRY, relax, type Schedule } from "./relax.ts";
import type { Outcome, Search } from "./search.ts";
import { signaturesOf } from "./signatures.ts";
import type { Region } from "./subproblem.ts";

/** How one round goes about it. */
interface Approach extends Schedule {
  /** How hot its annealing starts. */
  readonly heat: number;
}

/** The first suits most graphs. The rounds take turns, since what fails on a region once would fail again. */
const APPROACHES: readonly Approach[] = [
  { beta: 0.8, growth: 1.25, priorWeight: 10, noise: 0.2, heat: 2 },
  { beta: 1.5, growth: 1.15, priorWeight: 6, noise: 3, heat: 3 },
  { beta: 0.3, growth: 1.12, priorWeight: 2, noise: 0.2, heat: 5 },
];
/** They take turns too in the share of nodes that they free, and in how many hops from a lost edge they look. */
const FREED_SHARES = [0.5, 0.25, 0.7, 0.35];
const REACHES = [1, 4, 0, 8, 2];
const FREED_PER_LOST_EDGE = 40;
/** The entries of a dense plan at effort 1. Larger graphs start from their nodes of highest degree. */
const PLAN_ENTRIES = 1300 ** 2;
/** A fresh start gets a larger plan, up to this many times. */
const LARGEST_PLAN = 8;
/** A round pays if it wins back this share of what is lost. */
const WORTHWHILE = 0.0015;
const MAX_ROUNDS = 30;
/** A matching that loses this share of the edges could be luck, which a fresh start shows. */
const SECOND_OPINION = 0.08;
/** Below this chance that the graphs are related, no part of the matching is worth keeping. */
const NO_SIGNAL = 0.1;

function affordable(entries: number): number {
  return Math.min(entries, workspaceLimit() / 2 / RELAX_BYTES_PER_ENTRY);
}

/** The free nodes, or as many of the first of them as `entries` allows. */
function regionAround(anchors: Int32Array, targetCount: number, entries: number): Region {
  const [sources, targets] = [unmatchedSources(anchors), unmatchedTargets(anchors, targetCount)];
  const rows = Math.min(sources.length, Math.ceil(Math.sqrt(entries)));
  return {
    sources: sources.subarray(0, rows),
    targets: targets.subarray(0, Math.max(rows, Math.floor(entries / rows))),
  };
}

/** How many rounds in a row may fail to pay: more where they cost next to nothing, fewer where they are dear. */
function patienceFor({ a, b }: GraphPair): number {
  return Math.max(Math.min(600 / b.matrix.rows, 12), Math.min(4e5 / a.matrix.entryCount, 3));
}

/** The part of `best` that a later round keeps. After rounds that did not pay, it keeps less. */
function trustedPart(search: Search, best: Int32Array, lost: number, round: number, idle: number): Int32Array {
  const turn = (choices: readonly number[]): number => choices[(round - 1) % choices.length];
  const freed = Math.min(turn(FREED_SHARES) * best.length, FREED_PER_LOST_EDGE * Math.max(lost, 1) * (1 + idle));
  return withoutDoubtful(search, best, Math.ceil(freed), turn(REACHES));
}

export function searchInRounds(search: Search, start: Int32Array): Outcome {
  const { instance, pair, seeds, effort, random } = search;
  const targetCount = pair.b.matrix.rows;
  const signatures = signaturesOf(instance, random);
  const outcome = { best: start, attempts: [] as Int32Array[], freshAttempts: [] as Int32Array[] };

  /** Completes `anchors`. What the plan has no room for is grown, or else stays as it was. A fresh start keeps nothing of an earlier one. */
  function rebuild(anchors: Int32Array, fresh: boolean, planSize = 1): Int32Array {
    const approach = APPROACHES[outcome.attempts.length % APPROACHES.length];
    const schedule = { ...approach, growth: approach.growth ** (effort ** -0.5) };
    const region = regionAround(anchors, targetCount, affordable(PLAN_ENTRIES * planSize * effort));
    let pairing = relax(search, region, anchors, signatures, schedule);
    if (pairing.includes(UNMATCHED)) pairing = filledIn(grow(pair, pairing, seeds), outcome.best, targetCount);
    const changed = nodesWhere(pairing.length, (node) => (fresh ? seeds : anchors)[node] !== pairing[node]);
    const annealed = anneal(search, pairing, changed, approach.heat);
    const small = pairing.length * targetCount <= 2 * affordable(PLAN_ENTRIES * effort);
    const attempt = fresh && small && pair.hasNodeScores ? reassign(search, annealed) : annealed;
    outcome.attempts.push(attempt);
    if (fresh) outcome.freshAttempts.push(attempt);
    return attempt;
  }

  function nextAttempt(round: number, idle: number, lost: number): Int32Array {
    const signal = (): number => Math.min(significance(search, outcome.best), reproducibility(search, outcome));
    if (round % 2 === 1 && signal() < NO_SIGNAL) return rebuild(seeds, true, Math.min(round + 1, LARGEST_PLAN));
    if (round === 1 && lost > (SECOND_OPINION * total(pair.strengthA)) / 2) return rebuild(seeds, true);
    return rebuild(trustedPart(search, outcome.best, lost, round, idle), false);
  }

  outcome.best = rebuild(start, true);
  search.recordPairing(outcome.best);
  const patience = effort * patienceFor(pair);
  for (let round = 1, idle = 0; round <= MAX_ROUNDS * effort && idle < patience; round++) {
    const { best } = outcome;
    const lost = total(lostByNode(pair, best));
    if (lost === 0 && instance.plain && !pair.hasNodeScores) break;
    outcome.best = crossover(pair, best, nextAttempt(round, idle, lost));
    const gain = pair.score(outcome.best) - pair.score(best);
    idle = gain > WORTHWHILE * Math.max(lost, instance.temperature) ? 0 : idle + 1;
    if (gain > 0) search.recordPairing(outcome.best);
  }
  return outcome;
}
