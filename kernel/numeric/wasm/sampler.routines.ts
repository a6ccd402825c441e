// Gibbs sampling of partial matchings. A step takes one source out, scores every place that it could have, and draws one.
import { add, float, int, put, set } from "./links";
import { below, draw } from "./random";
import { isForbidden, NONE, Score } from "./sampler";
import { Chain, Rules, setPair } from "./samplerState";
import { BLIND_DRAWS, survey } from "./samplerSurvey";

const CHAIN_BYTES = 128;
const KEPT = 12;
/** A place this many nats behind the best is ruled out. */
const NEGLIGIBLE: f32 = 9;
/** A source that leads by `SETTLED` nats rests in all but one of `REST` passes. */
const SETTLED: f32 = 6;
const REST = 16;

/** Adds to a chance in the source's list. A target that is not there displaces the least likely, if it is likelier. */
function tally(chain: Chain, u: i32, target: i32, chance: f32): void {
  if (target === NONE) return;
  let least = u * KEPT;
  for (let k = u * KEPT; k < (u + 1) * KEPT; k++) {
    if (int(chain.targets, k) === target) {
      add(chain.chances, k, chance);
      return;
    }
    if (float(chain.chances, k) < float(chain.chances, least)) least = k;
  }
  if (chance <= float(chain.chances, least)) return;
  put(chain.targets, least, target);
  set(chain.chances, least, chance);
}

/** A source at rest is as likely to have the place of any of its twins. */
function tallyAtRest(score: Score, chain: Chain, u: i32): void {
  const count = int(score.twinCounts, u);
  for (let k = 0, twin = u; k < min(count, KEPT); k++, twin = int(score.nextTwins, twin))
    tally(chain, u, int(chain.a.partners, twin), 1 / <f32>count);
}

function isOfTwin(score: Score, chain: Chain, u: i32, x: i32): bool {
  const v = x === NONE ? NONE : int(chain.b.partners, x);
  return v !== NONE && int(score.twins, v) === int(score.twins, u);
}

/** exp((weight − best) / blur) */
function oddsOf(weight: f32, best: f32, blur: f32): f32 {
  return weight > best - NEGLIGIBLE * blur ? Mathf.exp((weight - best) / blur) : 0;
}

function totalOdds(chain: Chain, blur: f32): f32 {
  let sum: f32 = 0;
  for (let k = -1; k < chain.listed; k++) sum += oddsAt(chain, k, blur);
  return sum;
}

function uniform(chain: Chain): f32 {
  return <f32>below(draw(chain), 1 << 24) / <f32>(1 << 24);
}

/** A place in the list, or -1 for no partner. */
function drawPlace(chain: Chain, all: f32): i32 {
  let left = uniform(chain) * all - oddsAt(chain, -1, 1);
  let place = -1;
  for (let k = 0; k < chain.listed && left >= 0; k++) {
    const odds = oddsAt(chain, k, 1);
    if (odds > 0) place = k;
    left -= odds;
  }
  return place;
}

/** Gives u the target x, whose source takes `home`. Either may be NONE. */
function move(score: Score, chain: Chain, u: i32, home: i32, x: i32): void {
  if (x === NONE) return;
  const displaced = int(chain.b.partners, x);
  if (displaced !== NONE) {
    setPair(score, chain, displaced, x, -1, home === NONE);
    if (home !== NONE) setPair(score, chain, displaced, home, 1, true);
    set(chain.leads, displaced, 0);
  }
  setPair(score, chain, u, x, 1, x !== home);
}

/** The odds of a place in the list, or of -1, for no partner. */
function oddsAt(chain: Chain, place: i32, blur: f32): f32 {
  return oddsOf(place < 0 ? 0 : float(chain.weights, place), chain.best, blur);
}

/** The odds of u's own place and of its twins' together. */
function oddsOfStaying(score: Score, chain: Chain, u: i32, home: i32, blur: f32): f32 {
  let sum: f32 = home === NONE ? oddsAt(chain, -1, blur) : 0;
  for (let k = 0; k < chain.listed; k++)
    if (int(chain.b.voted, k) === home || isOfTwin(score, chain, u, int(chain.b.voted, k)))
      sum += oddsAt(chain, k, blur);
  return sum;
}

/** The chance that a step would leave u where it is. */
function chanceOfStaying(score: Score, chain: Chain, rules: Rules, u: i32): f32 {
  const home = int(chain.a.partners, u);
  if (home !== NONE) setPair(score, chain, u, home, -1, false);
  survey(score, chain, rules, u, home, NEGLIGIBLE);
  if (home !== NONE) setPair(score, chain, u, home, 1, false);
  let place = chain.listed - 1;
  while (place >= 0 && int(chain.b.voted, place) !== home) place--;
  return oddsAt(chain, place, 1) / totalOdds(chain, 1);
}

/** Only the displaced source can undo a theft, so it takes over this turn: each turn by itself then keeps the distribution. */
function tradeTurns(chain: Chain, u: i32, v: i32): void {
  const own = int(chain.turnOf, u);
  const other = int(chain.turnOf, v);
  put(chain.turns, own, v);
  put(chain.turnOf, v, own);
  put(chain.turns, other, u);
  put(chain.turnOf, u, other);
}

/**
 * The chain moves by the score as it is. The chances that it counts are flatter, by `blur`: the more that a node's links
 * earn, the larger a lead that noise alone can give it.
 */
function step(score: Score, chain: Chain, rules: Rules, u: i32): void {
  const home = int(chain.a.partners, u);
  const support: f32 = home === NONE ? 0 : max<f32>(float(chain.support, u), 0);
  const blur = max(sqrt(rules.noise * support), rules.redundancy);
  if (home !== NONE) setPair(score, chain, u, home, -1, false);
  survey(score, chain, rules, u, home, NEGLIGIBLE * blur);

  const sum = totalOdds(chain, blur);
  for (let k = 0; rules.counting && k < (chain.vacantCount > BLIND_DRAWS ? chain.informed : chain.listed); k++) {
    const chance = oddsAt(chain, k, blur) / sum;
    if (chance > 0.003) tally(chain, u, int(chain.b.voted, k), chance);
  }
  const all = totalOdds(chain, 1);
  const place = drawPlace(chain, all);
  const drawn = place < 0 ? NONE : int(chain.b.voted, place);
  // To trade with a twin changes nothing, and would only wake their neighbours.
  const x = isOfTwin(score, chain, u, drawn) ? home : drawn;
  const displaced = x === NONE ? NONE : int(chain.b.partners, x);
  const odds =
    x === home && int(score.twinCounts, u) > 1
      ? oddsOfStaying(score, chain, u, home, blur)
      : oddsAt(chain, place, blur);
  const proposed = oddsAt(chain, place, 1) / all;
  move(score, chain, u, home, x);
  set(chain.leads, u, Mathf.log(odds / max<f32>(sum - odds, 1e-7)));
  if (x === home || !rules.balanced) return;

  // The places in reach differ before and after a move, so it is kept by the rule of Metropolis and Hastings.
  const isTheft = home === NONE && displaced !== NONE;
  if (uniform(chain) * proposed < chanceOfStaying(score, chain, rules, isTheft ? displaced : u)) {
    if (isTheft) tradeTurns(chain, u, displaced);
    return;
  }
  if (x !== NONE && !isTheft) setPair(score, chain, u, x, -1, false);
  if (isTheft) move(score, chain, displaced, NONE, x);
  else move(score, chain, u, x, home);
  set(chain.leads, u, 0);
}

/** Takes every pair away, and keeps each source's partner in the scratch list. */
function clear(score: Score, chain: Chain): void {
  chain.vacantCount = score.b.nodes;
  for (let x = 0; x < score.b.nodes; x++) {
    put(chain.vacant, x, x);
    put(chain.vacancy, x, x);
    put(chain.b.partners, x, NONE);
    set(chain.b.tolls, x, 0);
  }
  memory.copy(chain.a.voted, chain.a.partners, <usize>score.a.nodes * 4);
  memory.fill(chain.a.partners, 0xff, <usize>score.a.nodes * 4);
  memory.fill(chain.a.tolls, 0, <usize>score.a.nodes * 4);
}

/** Works out the rest of each chain's state from its sources' partners, from `first` to `last`. A forbidden pair is parted. */
export function placeChains(from: i32, to: i32, address: usize, chains: usize, first: i32, last: i32): void {
  const score = changetype<Score>(address);
  for (let index = from; index < to; index++) {
    const chain = changetype<Chain>(chains + index * CHAIN_BYTES);
    if (first === 0) clear(score, chain);
    for (let u = first; u < last; u++)
      if (int(chain.a.voted, u) !== NONE && !isForbidden(score, u, int(chain.a.voted, u)))
        setPair(score, chain, u, int(chain.a.voted, u), 1, false);
  }
}

/** Each chain takes the turns from `first` to `last`. */
export function runChains(
  from: i32,
  to: i32,
  address: usize,
  chains: usize,
  rulesAddress: usize,
  first: i32,
  last: i32,
): void {
  const score = changetype<Score>(address);
  const rules = changetype<Rules>(rulesAddress);
  for (let index = from; index < to; index++) {
    const chain = changetype<Chain>(chains + index * CHAIN_BYTES);
    for (let turn = first; turn < last; turn++) {
      const u = int(chain.turns, turn);
      const rests = float(chain.leads, u) > SETTLED && below(draw(chain), REST) > 0;
      if (!rests && int(score.seeds, u) === NONE) step(score, chain, rules, u);
      else if (rules.counting) tallyAtRest(score, chain, u);
    }
  }
}

/**
 * Offers every place of the sources from `first` to `last` to a list of the `depth` best, which is the source's, or with
 * `byTarget` the target's. The chain stays where it is.
 */
export function rankPlaces(
  address: usize,
  chainAddress: usize,
  rules: usize,
  first: i32,
  last: i32,
  byTarget: i32,
  depth: i32,
  nodes: usize,
  weights: usize,
): void {
  const score = changetype<Score>(address);
  const chain = changetype<Chain>(chainAddress);
  for (let u = first; u < last; u++) {
    if (int(score.seeds, u) !== NONE) continue;
    const home = int(chain.a.partners, u);
    if (home !== NONE) setPair(score, chain, u, home, -1, false);
    survey(score, chain, changetype<Rules>(rules), u, home, Infinity);
    if (home !== NONE) setPair(score, chain, u, home, 1, false);
    for (let k = 0; k < chain.listed; k++) {
      const x = int(chain.b.voted, k);
      const weight = float(chain.weights, k) - chain.best;
      const top = (byTarget ? x : u) * depth;
      let place = top + depth - 1;
      if (weight <= float(weights, place)) continue;
      for (; place > top && float(weights, place - 1) < weight; place--) {
        put(nodes, place, int(nodes, place - 1));
        set(weights, place, float(weights, place - 1));
      }
      put(nodes, place, byTarget ? u : x);
      set(weights, place, weight);
    }
  }
}
