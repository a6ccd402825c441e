// Builds a matching, then rebuilds its doubtful parts for as long as that pays.

import { total } from "../../numeric/algebra/vectors.ts";
import {
  filledIn,
  nodesWhere,
  UNMATCHED,
  unmatchedSources,
  unmatchedTargets,
} from "../../numeric/assignment/pairing.ts";
import { withWorkspace, workspaceRoom } from "../../numeric/runtime/workspace.ts";
import { anneal } from "./anneal.ts";
import { crossover } from "./crossover.ts";
import { lostByNode, withoutDoubtful } from "./doubt.ts";
import { grow } from "./grow.ts";
import { reassign } from "./reassign.ts";
import { RELAX_BYTES_PER_ENTRY, relax } from "./relax.ts";
import type { Search } from "./search.ts";
import { type Signatures, signaturesOf } from "./signatures.ts";
import type { Region } from "./subproblem.ts";
import { RELAX, ROUNDS, TRIALS } from "./tuning.ts";

function affordable(entries: number): number {
  return Math.min(entries, workspaceRoom() / 2 / RELAX_BYTES_PER_ENTRY);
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

/**
 * How many rounds in a row may fail to pay: more where they cost next to nothing, fewer where they are dear. None in large
 * complete graphs and in those with millions of edges, where one costs as much as the trial that follows, and tells less.
 */
function patienceFor({ pair: { a, b }, instance, effort }: Search): number {
  if (instance.isDense) return Math.floor(effort / 2);
  const patience = effort * Math.max(Math.min(600 / b.matrix.rows, 12), Math.min(4e5 / a.matrix.entryCount, 3));
  return patience < ROUNDS.leastPatience ? 0 : patience;
}

/** The part of `best` that a later round keeps. After rounds that did not pay, it keeps less. */
function trustedPart(search: Search, best: Int32Array, lost: number, round: number, idle: number): Int32Array {
  const turn = (choices: readonly number[]): number => choices[(round - 1) % choices.length];
  const freed = Math.min(
    turn(ROUNDS.freedShares) * best.length,
    ROUNDS.freedPerLostEdge * Math.max(lost, 1) * (1 + idle),
  );
  return withoutDoubtful(search, best, Math.ceil(freed), turn(ROUNDS.reaches));
}

/** Completes `anchors` by the approach of this turn. What the plan has no room for is grown, or else stays as in `fallback`. */
function rebuild(
  search: Search,
  signatures: Signatures | undefined,
  anchors: Int32Array,
  fallback: Int32Array,
  turn: number,
  { annealing = 1, pace = 1 } = {},
): Int32Array {
  const { pair, seeds, effort } = search;
  const targetCount = pair.b.matrix.rows;
  const approach = ROUNDS.approaches[turn % ROUNDS.approaches.length];
  const schedule = { ...approach, growth: approach.growth ** (pace / Math.sqrt(effort)) };
  const region = regionAround(anchors, targetCount, affordable(RELAX.planEntries * effort));
  let pairing = relax(search, region, anchors, signatures, schedule);
  if (pairing.includes(UNMATCHED)) pairing = filledIn(grow(pair, pairing, seeds), fallback, targetCount);
  const changed = nodesWhere(pairing.length, (node) => (turn === 0 ? seeds : anchors)[node] !== pairing[node]);
  return anneal({ ...search, effort: effort * annealing }, pairing, changed, approach.heat);
}

/** One attempt from `anchors`, by the approach of this turn, with no rounds and little annealing. */
export function solveOnce(search: Search, anchors = search.seeds, turn = 0): Int32Array {
  return withWorkspace((workspace) =>
    rebuild(search, signaturesOf(workspace, search), anchors, search.seeds, turn, { annealing: TRIALS.annealing }),
  );
}

interface Searched {
  readonly best: Int32Array;
  /** Whether the rounds stopped paying before they ran out. */
  readonly converged: boolean;
}

export const searchInRounds = (search: Search, start: Int32Array): Searched =>
  withWorkspace((workspace) => rounds(search, signaturesOf(workspace, search), start));

function rounds(search: Search, signatures: Signatures | undefined, start: Int32Array): Searched {
  const { instance, pair, effort } = search;
  let best = rebuild(search, signatures, start, start, 0, { pace: instance.isDense ? 1 : ROUNDS.firstPace });
  if (instance.hasClues && best.length * pair.b.matrix.rows <= 2 * affordable(RELAX.planEntries * effort))
    best = reassign(search, best);
  search.recordPairing(best);
  const patience = patienceFor(search);
  let score = pair.score(best);
  for (let turn = 1, idle = 0; idle < patience; turn++) {
    const lost = total(lostByNode(pair, best));
    if (lost === 0 && instance.plain && !instance.hasClues) break;
    if (turn > Math.max(ROUNDS.most * effort, patience)) return { best, converged: idle > 0 };
    const anchors = trustedPart(search, best, lost, turn, idle);
    best = crossover(pair, best, rebuild(search, signatures, anchors, best, turn));
    const gain = pair.score(best) - score;
    score += gain;
    idle = gain > ROUNDS.worthwhile * Math.max(lost, instance.temperature) ? 0 : idle + 1;
    if (gain > 0) search.recordPairing(best);
  }
  return { best, converged: true };
}
