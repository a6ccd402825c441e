// The matchings that learning starts from: the best that a search finds, and rivals that owe nothing to it.
import { filledIn, merged, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import type { Problem } from "../method.ts";
import { tryAll } from "./exhaustive.ts";
import type { Instance } from "./instance.ts";
import { evidenceFor } from "./learnt/learn.ts";
import { searchesBeside } from "./otherViews.ts";
import { findPieces, mayBePiece } from "./piece.ts";
import { searchInRounds } from "./rounds.ts";
import type { Search } from "./search.ts";
import { type Copy, findCopy } from "./symmetry.ts";
import { isCopy, trialCount, trialsBeside } from "./trials.ts";
import { pairsByWeights } from "./weightVote.ts";

/** What conserving edges comes to, before anything is learnt. */
interface Found {
  readonly best: Int32Array;
  readonly copy?: Copy;
  /** Other places of an exact piece. */
  readonly pieces?: Int32Array[];
  /** Whether nothing is better. */
  readonly exact: boolean;
  readonly converged: boolean;
}

export interface Starts extends Found {
  readonly rivals: readonly Int32Array[];
  readonly isNearCopy: boolean;
  /** Whether more counts than the search sees, so that conserving its edges is no guide. */
  readonly isBeyondSearch: boolean;
}

export function find(search: Search, start: Int32Array, warm: boolean): Found {
  const copy = findCopy(search);
  const optimum = copy?.pairing ?? tryAll(search);
  if (optimum) return { best: optimum, copy, exact: true, converged: true };
  const [piece, ...pieces] = mayBePiece(search) && !warm ? findPieces(search, 1 + trialCount(search)) : [];
  if (piece) return { best: piece, pieces, exact: true, converged: true };
  return { ...searchInRounds(search, start), exact: false };
}

/** Starts that owe nothing to the best matching. A copy needs none, unless the nodes have clues that it may have ignored. */
function rivalsOf(problem: Problem, search: Search, { best, pieces, exact }: Found, isNearCopy: boolean): Int32Array[] {
  if (exact) return pieces ?? [];
  const { instance, seeds } = search;
  const hasClues = instance.hasClues || (!isNearCopy && unmatchedSources(seeds).length < seeds.length);
  const trials = isNearCopy && !mayBePiece(search) ? [] : trialsBeside(search, best);
  const byWeights = trials.length > 2 && pairsByWeights(problem.a, problem.b, search.random);
  if (byWeights) trials[2] = merged(seeds, instance.inward(byWeights), instance.b.matrix.rows);
  // From the seeds alone, chains grow pair by pair under the learnt score.
  return [...trials, ...(hasClues ? [seeds, seeds] : [])];
}

/** `given` is the instance with the weights as given. */
export function startsOf(problem: Problem, search: Search, given: Instance, start: Int32Array): Starts {
  const { instance, seeds } = search;
  const found = find(search, start, problem.start !== undefined);
  const isNearCopy = !problem.between && isCopy(search, found.best);
  const isSettled = isNearCopy || (found.exact && !problem.between);
  const others = isSettled ? [] : searchesBeside(problem, search.effort);
  const completed = (pairing: Int32Array): Int32Array =>
    filledIn(merged(seeds, instance.inward(pairing), instance.b.matrix.rows), start, instance.b.matrix.rows);
  const proposals = [found.best, ...others.map((searchAgain) => completed(searchAgain(0)))];
  const evidence = others.length > 0 ? evidenceFor(given, seeds, proposals) : [0];
  const top = evidence.indexOf(Math.max(...evidence));
  if (top === 0 && !problem.between)
    return { ...found, isNearCopy, isBeyondSearch: false, rivals: rivalsOf(problem, search, found, isNearCopy) };
  const chosen = { best: proposals[top], exact: false, converged: found.converged };
  const rivals = [
    top === 0 ? proposals[1] : completed(others[top - 1](1)),
    ...rivalsOf(problem, search, chosen, false),
  ];
  return { ...chosen, isNearCopy, isBeyondSearch: true, rivals };
}
