// The places that one source could take, and how likely each is under the learnt score.

import { at } from "./lanes";
import { add, float, int, set } from "./links";
import { below, draw } from "./random";
import {
  agreementRow,
  linkEarning,
  lowerBound,
  NONE,
  pairEarning,
  Relation,
  Score,
  ScoredLinks,
  slotOf,
} from "./sampler";
import { shortlist, voteOnListed } from "./samplerShortlist";
import { Chain, mark, Rules } from "./samplerState";
import { dropBelow, fetchAnchors, vote } from "./votes";

/** A hub shows only this many of its neighbours, or a star would cost n²; and fewer to a node with few links. */
const HUB_WINDOW = 2048;
const LEAF_WINDOW = 64;
/** Looking one neighbour up takes as long as passing this many. */
const LOOKUP_COST = 3;
/** In nats. Two such links leave a place that lacks both far behind. */
const BACKING: f32 = 8;
/** After this many, a place with under a third of their votes is dropped. */
const DECISIVE = 4;
/** In nats: what a source may lose, beyond what is negligible, to make way for another. */
const GIVE_WAY: f32 = 6;
/** How many vacant targets, and how many of about the same degree, stand for those that nothing speaks for. */
export const BLIND_DRAWS = 4;
/** This few are all looked at, which makes the chain exact. */
const FEW_TARGETS = 16;

/** The part that a link into an anchor earns, with the rows of agreement of the link that would lie on it, or 0. */
function earningOn(links: ScoredLinks, back: i32, along: usize, against: usize): f32 {
  let earning = float(links.gains, back);
  if (along) earning += float(along, load<u8>(links.backward + back));
  if (against) earning += float(against, load<u8>(links.forward + back));
  return earning;
}

/**
 * Gives each node of the other graph what the links of `node` would earn there. `focus` is the place that it has, around
 * which a hub shows its neighbours. Where the places that matter are listed already, a hub is asked about those alone:
 * they are the listed targets' sources; or, once two anchors of lower degree have spoken for `focus`, the targets so far.
 */
function collectVotes(relation: Relation, chain: Chain, ofSource: bool, node: i32, focus: i32, listed: i32): i32 {
  const crosses = relation.crosses !== 0;
  const directed = relation.directed !== 0;
  const own = ofSource ? relation.a : relation.b;
  const other = ofSource === crosses ? relation.a : relation.b;
  const partners = ofSource === crosses ? chain.b.partners : chain.a.partners;
  const into = ofSource ? chain.b : chain.a;
  const votes = into.votes;
  const voted = into.voted;
  const neighbours = other.neighbours;
  const gains = other.gains;
  const forward = other.forward;
  const degree = min(int(own.starts, node + 1) - int(own.starts, node), 8);
  const window = min(LEAF_WINDOW * degree * degree, HUB_WINDOW);
  let count = listed;
  let backers = ofSource ? 0 : DECISIVE;
  fetchAnchors(
    int(own.starts, node),
    int(own.starts, node + 1),
    own.neighbours,
    partners,
    other.starts,
    neighbours,
    at<i32>(voted, count),
  );
  for (let link = int(own.starts, node + 1) - 1; link >= int(own.starts, node); link--) {
    const anchor = int(partners, int(own.neighbours, link));
    if (anchor === NONE) continue;
    let back = int(other.starts, anchor);
    let end = int(other.starts, anchor + 1);
    const gain = float(own.gains, link);
    const along = forward ? agreementRow(own, own.forward, link) : 0;
    const against = directed ? agreementRow(own, own.backward, link) : 0;
    const few = ofSource ? count : chain.informed;
    if (backers >= 2 && !crosses && end - back > max(LOOKUP_COST * few, backers < DECISIVE ? LEAF_WINDOW : 0)) {
      for (let k = 0; k < few; k++) {
        const place = ofSource ? int(voted, k) : int(chain.b.partners, int(chain.b.voted, k));
        const found = slotOf(other.starts, neighbours, anchor, place);
        if (found !== NONE) count = vote(votes, voted, count, place, gain + earningOn(other, found, along, against));
      }
      continue;
    }
    if (end - back > window) {
      back = min(max(lowerBound(neighbours, back, end, focus) - window / 2, back), end - window);
      end = back + window;
    }
    const before = float(votes, focus);
    // To take the neighbour itself would part it from the anchor.
    const barred = crosses ? int(own.neighbours, link) : NONE;
    if (!forward && !crosses)
      for (; back < end; back++)
        count = inline.always(vote(votes, voted, count, int(neighbours, back), gain + float(gains, back)));
    for (; back < end; back++)
      if (int(neighbours, back) !== barred)
        count = inline.always(
          vote(
            votes,
            voted,
            count,
            int(neighbours, back),
            gain + inline.always(earningOn(other, back, along, against)),
          ),
        );
    if (float(votes, focus) > before + BACKING && ++backers === DECISIVE)
      count = dropBelow(votes, voted, count, float(votes, focus) / 3);
  }
  return count;
}

/** Votes leave out the link between u and a neighbour that it displaces: turned round in a swap, and free of toll otherwise. */
function voteForNeighbours(relation: Relation, chain: Chain, u: i32, home: i32, listed: i32): i32 {
  const a = relation.a;
  let count = listed;
  if (home !== NONE) mark(relation.b, chain.b, home, true);
  for (let link = int(a.starts, u), end = int(a.starts, u + 1); link < end; link++) {
    const x = int(chain.a.partners, int(a.neighbours, link));
    if (x === NONE) continue;
    const onto = int(chain.b.links, x) - 1;
    if (home === NONE) count = vote(chain.b.votes, chain.b.voted, count, x, -float(a.tolls, link));
    else if (onto >= 0) count = vote(chain.b.votes, chain.b.voted, count, x, linkEarning(relation, link, onto, true));
  }
  if (home !== NONE) mark(relation.b, chain.b, home, false);
  return count;
}

/** The same across the graphs: u may pair with a neighbour, and a swap of two linked pairs lays one link on the other. */
function voteAcross(relation: Relation, chain: Chain, u: i32, home: i32, listed: i32): i32 {
  const a = relation.a;
  let count = listed;
  for (let link = int(a.starts, u), end = int(a.starts, u + 1); link < end; link++)
    count = vote(chain.b.votes, chain.b.voted, count, int(a.neighbours, link), 0);
  const link = slotOf(a.starts, a.neighbours, u, home);
  for (let k = 0; k < count && link !== NONE; k++) {
    const x = int(chain.b.voted, k);
    const onto = slotOf(relation.b.starts, relation.b.neighbours, x, int(chain.b.partners, x));
    if (onto !== NONE) add(chain.b.votes, x, linkEarning(relation, link, onto, false));
  }
  return count;
}

/** What is gained if u, which has just left `home`, takes x; and the source that has x, if any, takes `home`. */
function gainOf(score: Score, chain: Chain, u: i32, home: i32, x: i32, least: f32): f32 {
  const v = int(chain.b.partners, x);
  let gain = float(chain.b.votes, x) + float(chain.a.tolls, u);
  if (v === NONE) return gain + float(chain.b.tolls, x) + pairEarning(score, u, x);
  if (int(score.seeds, v) !== NONE) return -Infinity;
  gain -= float(chain.support, v) + float(chain.own, v);
  if (home === NONE) {
    gain -= float(chain.a.tolls, v);
    return gain < least ? -Infinity : gain + pairEarning(score, u, x);
  }
  gain += float(chain.a.votes, v) + float(chain.b.tolls, home);
  return gain < least ? -Infinity : gain + pairEarning(score, u, x) + pairEarning(score, v, home);
}

/** Adds the likely targets, the one that u has just left, and some of about its degree. Returns the length of the list. */
function addCandidates(score: Score, chain: Chain, u: i32, home: i32, listed: i32, draws: i32): i32 {
  const votes = chain.b.votes;
  const voted = chain.b.voted;
  let count = listed;
  for (let k = u * score.likelyCount; k < (u + 1) * score.likelyCount; k++)
    if (int(score.likely, k) !== NONE) count = vote(votes, voted, count, int(score.likely, k), 0);
  for (let x = 0; score.b.nodes <= FEW_TARGETS && x < score.b.nodes; x++) count = vote(votes, voted, count, x, 0);
  if (home === NONE) return count;
  count = vote(votes, voted, count, home, 0);
  for (let k = 0; k < draws; k++) {
    const near = home + below(draw(chain), 16 << (2 * k)) - (8 << (2 * k));
    if (near >= 0 && near < score.b.nodes) count = vote(votes, voted, count, near, 0);
  }
  return count;
}

/**
 * Drops the targets on which the source itself would lose more than `slack`. Such a swap pays only if the other source gains
 * as much, and then that one proposes it. Returns the new length of the list.
 */
function withoutHopeless(chain: Chain, home: i32, listed: i32, slack: f32): i32 {
  const least = float(chain.b.votes, home) + min<f32>(float(chain.b.tolls, home), 0) - slack;
  return dropBelow(chain.b.votes, chain.b.voted, listed, least);
}

/** Adds a few vacant targets, evenly spaced from a random one. */
function addVacancies(chain: Chain, listed: i32): i32 {
  let count = listed;
  for (let k = 0, first = below(draw(chain), chain.vacantCount); k < min(BLIND_DRAWS, chain.vacantCount); k++) {
    const x = int(
      chain.vacant,
      (first + (k * chain.vacantCount) / min(BLIND_DRAWS, chain.vacantCount)) % chain.vacantCount,
    );
    count = vote(chain.b.votes, chain.b.voted, count, x, 0);
  }
  return count;
}

/** Writes each listed target's log-odds against having no partner, and returns the largest, or 0. Those from `chain.informed` on are a sample. */
function weighTargets(score: Score, chain: Chain, rules: Rules, u: i32, home: i32, reach: f32): f32 {
  const beta = rules.beta;
  // Every number of pairs is as likely as any other beforehand, which gives one more pair these odds.
  const pairs = score.b.nodes - chain.vacantCount;
  const prior = rules.bonus + Mathf.log(<f32>(pairs + 1) / <f32>(score.a.nodes - pairs) / <f32>chain.vacantCount);
  const sampled = Mathf.log(max<f32>(<f32>chain.vacantCount / <f32>BLIND_DRAWS, 1));
  let best: f32 = home === NONE ? 0 : max<f32>(beta * gainOf(score, chain, u, home, home, 0) + prior, 0);
  for (let k = 0; k < chain.listed; k++) {
    const x = int(chain.b.voted, k);
    const odds = (home !== NONE || int(chain.b.partners, x) === NONE ? prior : 0) + (k < chain.informed ? 0 : sampled);
    const least = (best - reach - odds) / beta - 2 * rules.ceiling;
    const weight = beta * inline.always(gainOf(score, chain, u, home, x, least)) + odds;
    set(chain.weights, k, weight);
    best = max(best, weight);
  }
  return best;
}

/** Lists and weighs the places of u, which has just left `home`. Those over `reach` nats behind the best may count as ruled out. */
export function survey(score: Score, chain: Chain, rules: Rules, u: i32, home: i32, reach: f32): void {
  const focus = home === NONE ? <i32>((<i64>u * score.b.nodes) / score.a.nodes) : home;
  let targets = 0;
  let rivals = 0;
  let isShort = false;
  for (let next = score.relations; next; next = changetype<Relation>(next).next) {
    const relation = changetype<Relation>(next);
    if (relation.asked) {
      const count = shortlist(score, relation, chain, u, reach / rules.beta + 2 * rules.ceiling);
      for (let k = 0; k < count; k++) targets = vote(chain.b.votes, chain.b.voted, targets, int(chain.shortlist, k), 0);
      isShort = true;
      continue;
    }
    targets = collectVotes(relation, chain, true, u, focus, targets);
    if (relation.crosses) targets = voteAcross(relation, chain, u, home, targets);
    else targets = voteForNeighbours(relation, chain, u, home, targets);
  }
  targets = addCandidates(score, chain, u, home, targets, isShort ? 0 : BLIND_DRAWS);
  const slack = reach / rules.beta + 2 * rules.ceiling + GIVE_WAY;
  chain.informed = home === NONE || isShort ? targets : withoutHopeless(chain, home, targets, slack);
  chain.listed = addVacancies(chain, chain.informed);
  for (let next = score.relations; next; next = changetype<Relation>(next).next) {
    const relation = changetype<Relation>(next);
    if (relation.asked) voteOnListed(score, relation, chain, u, home);
    else if (home !== NONE && chain.informed > 1) rivals = collectVotes(relation, chain, false, home, u, rivals);
  }
  chain.best = weighTargets(score, chain, rules, u, home, reach);
  for (let k = 0; k < chain.listed; k++) set(chain.b.votes, int(chain.b.voted, k), 0);
  if (isShort) memory.fill(chain.a.votes, 0, <usize>score.a.nodes * 4);
  for (let k = 0; k < rivals; k++) set(chain.a.votes, int(chain.a.voted, k), 0);
}
