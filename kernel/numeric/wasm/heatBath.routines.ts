// Simulated annealing by heat bath: a step weighs all the promising targets of one source at once, and draws one of them
// with odds exp(gain / temperature). The source that was there takes the place that is left.

import {
  Chain,
  earn,
  FREE,
  join,
  Landscape,
  Links,
  loopsEarn,
  ONE,
  PRODUCT,
  part,
  SMALLER,
  scoreOf,
  setAt,
  setFloat,
  setInt,
  similarityOf,
  spread,
  supportOf,
  weightOf,
} from "./landscape";
import { float, int } from "./links";
import { below, draw } from "./random";

const CHAIN_BYTES = 128;
/** In links looked at. */
const WORK_PER_STEP: f64 = 100;
/** The bits of −0, which no sum of votes comes to. */
const NO_VOTES = i32.MIN_VALUE;
/** Odds below e to the minus this count as none. */
const HOPELESS: f32 = 12;
/** Gains closer than this, in typical links, are a tie. */
const TIE: f32 = 1e-5;
/** The share of a score that adding and taking off the same amounts may change. */
const ROUNDING = 1e-12;

function uniform(chain: Chain): f32 {
  return <f32>(<i32>(draw(chain) >> 40)) / 16777216;
}

/** eˣ within 0.4%, for x ≤ 0, from the bits of a float: the whole doublings, and a parabola for the rest. */
function roughExp(x: f32): f32 {
  const doublings = x * <f32>Math.LOG2E;
  const whole = floor(doublings);
  const rest = doublings - whole;
  return reinterpret<f32>((<i32>whole + 127) << 23) * ((rest * 0.3435 + 0.6565) * rest + 1);
}

/** Adds to a node's votes, and lists it if they are its first. Returns the new length of the list. */
function addVote(votes: usize, voted: usize, count: i32, node: i32, amount: f32): i32 {
  const bits = int(votes, node);
  setFloat(votes, node, reinterpret<f32>(bits) + amount);
  setInt(voted, count, node);
  return count + i32(bits === NO_VOTES);
}

function voteBy(rule: i32, chain: Chain, links: Links, node: i32, listed: i32): i32 {
  const votes = chain.votes;
  const voted = chain.voted;
  const starts = links.reverse.starts;
  const rivals = links.reverse.neighbours;
  const weights = links.reverse.weights;
  let count = listed;
  let work = 0;
  for (let link = int(links.starts, node), last = int(links.starts, node + 1); link < last; link++) {
    const image = int(chain.partners, int(links.neighbours, link));
    if (image === FREE) continue;
    const weight = float(links.weights, link);
    const end = int(starts, image + 1);
    work += end - int(starts, image);
    for (let onto = int(starts, image); onto < end; onto++) {
      const amount: f32 = rule === ONE ? 1 : earn(rule, weight, float(weights, onto));
      count = inline.always(addVote(votes, voted, count, int(rivals, onto), amount));
    }
  }
  chain.work += work;
  return count;
}

/** Gives each node of the other graph what the links of `node` would earn if the two were partners. */
function vote(landscape: Landscape, chain: Chain, node: i32, listed: i32): i32 {
  let count = listed;
  for (let set = 0; set < landscape.setCount; set++) {
    const links = setAt(landscape, set);
    if (landscape.rule === ONE) count = inline.always(voteBy(ONE, chain, links, node, count));
    else if (landscape.rule === SMALLER) count = inline.always(voteBy(SMALLER, chain, links, node, count));
    else count = inline.always(voteBy(PRODUCT, chain, links, node, count));
  }
  for (let set = landscape.firstAcross; set < landscape.setCount; set++)
    count = voteForOwnImages(landscape, chain, setAt(landscape, set), node, count);
  const forbidden = landscape.forbidden;
  for (let link = int(forbidden.starts, node); link < int(forbidden.starts, node + 1); link++)
    count = addVote(chain.votes, chain.voted, count, int(forbidden.neighbours, link), -Infinity);
  chain.work += int(forbidden.starts, node + 1) - int(forbidden.starts, node);
  return count;
}

/** The votes assume that a link's other end stays. This adds u's links to the source that it would swap with. */
function voteForSwaps(landscape: Landscape, chain: Chain, links: Links, u: i32, x: i32, listed: i32): i32 {
  let count = listed;
  spread(links.reverse, x, chain.row, 1);
  for (let link = int(links.starts, u); link < int(links.starts, u + 1); link++) {
    const y = int(chain.partners, int(links.neighbours, link));
    if (y === FREE || float(chain.row, y) === 0) continue;
    const amount = earn(landscape.rule, float(links.weights, link), float(chain.row, y));
    count = addVote(chain.votes, chain.voted, count, y, amount);
  }
  spread(links.reverse, x, chain.row, 0);
  return count;
}

/** What a link of this weight earns on the one from `node` to its partner. */
function earnOnPair(landscape: Landscape, chain: Chain, links: Links, weight: f32, node: i32): f32 {
  return earn(landscape.rule, weight, weightOf(links, node, int(chain.partners, node)));
}

/** A link across to a node's new partner lands on its own reverse, and not where the votes took it to. */
function voteForOwnImages(landscape: Landscape, chain: Chain, links: Links, node: i32, listed: i32): i32 {
  let count = listed;
  for (let link = int(links.starts, node); link < int(links.starts, node + 1); link++) {
    const other = int(links.neighbours, link);
    const weight = float(links.weights, link);
    const mirrored = earn(landscape.rule, weight, weightOf(links, other, node)) / 2;
    count = addVote(
      chain.votes,
      chain.voted,
      count,
      other,
      mirrored - earnOnPair(landscape, chain, links, weight, other),
    );
  }
  return count;
}

/** After a swap, the link across from u to its old partner lands on that of the other old pair. */
function voteForOldPairs(landscape: Landscape, chain: Chain, links: Links, u: i32, x: i32, targets: i32): void {
  const weight = weightOf(links, u, x);
  for (let k = 0; weight !== 0 && k < targets; k++) {
    const y = int(chain.voted, k);
    setFloat(chain.votes, y, float(chain.votes, y) + earnOnPair(landscape, chain, links, weight, y));
  }
}

function pairWorth(landscape: Landscape, u: i32, x: i32, toll: f32): f32 {
  return (toll + 1) * loopsEarn(landscape, u, x) + similarityOf(landscape, u, x);
}

/** With u lifted off x: sets `odds` to what it is worth to put u on each listed target, and returns the most. */
function weigh(landscape: Landscape, chain: Chain, u: i32, x: i32, count: i32, toll: f32): f32 {
  const votes = chain.votes;
  const voted = chain.voted;
  const support = chain.support;
  const partners = chain.partners;
  const pinned = landscape.pinned;
  const odds = chain.odds;
  const hasPairWorth = landscape.loopLayers > 0 || landscape.similarity !== 0;
  let most: f32 = -Infinity;
  for (let k = 0; k < count; k++) {
    const y = int(voted, k);
    const v = int(partners, y);
    const other = max(v, 0);
    const traded = float(votes, other) - <f32>supportOf(support, other);
    const filled = select<i32>(y, x, v === FREE);
    const links = float(votes, y) + select<f32>(0, traded, v === FREE);
    let value = links + toll * links - toll * <f32>supportOf(support, filled);
    if (hasPairWorth) {
      value += pairWorth(landscape, u, y, toll);
      if (v !== FREE) value += pairWorth(landscape, v, x, toll) - pairWorth(landscape, v, y, toll);
      if (toll) value -= toll * loopsEarn(landscape, filled, filled);
    }
    if (load<u8>(pinned + y) || links === -Infinity) value = -Infinity;
    setFloat(odds, k, value);
    if (value > most) most = value;
  }
  return most;
}

/** Draws one of the `count` values in `odds`, with odds exp(value / temperature). */
function drawByValue(chain: Chain, count: i32, most: f32, temperature: f64): i32 {
  const odds = chain.odds;
  const beta = <f32>(1 / temperature);
  const least = most - HOPELESS / beta;
  let sum: f32 = 0;
  let chosen = 0;
  for (let k = 0; k < count; k++) {
    const value = float(odds, k);
    if (value >= least) sum += inline.always(roughExp(beta * (value - most)));
  }
  let left = sum * uniform(chain);
  for (let k = 0; k < count && left >= 0; k++) {
    const value = float(odds, k);
    if (!(value >= least)) continue;
    left -= inline.always(roughExp(beta * (value - most)));
    chosen = k;
  }
  return chosen;
}

/** Hubs would set long before the rest, and on next to no evidence. The fourth root of the degree keeps them soft for longer. */
function temperatureOf(landscape: Landscape, chain: Chain, u: i32): f64 {
  let degree = 1;
  for (let set = 0; set < landscape.setCount; set++) {
    const starts = setAt(landscape, set).starts;
    degree += int(starts, u + 1) - int(starts, u);
  }
  return chain.temperature * sqrt(sqrt(<f64>degree));
}

function step(landscape: Landscape, chain: Chain, u: i32, blind: i32): void {
  const x = int(chain.partners, u);
  // A ratio N / D rises above its value ρ exactly where N − ρ D > 0. So each edge of S³'s union pays a toll of ρ.
  const toll = landscape.ownEdges ? <f32>scoreOf(landscape, chain) : 0;
  part(landscape, chain, u);
  let targets = addVote(chain.votes, chain.voted, 0, x, 0);
  for (let k = 0; k < blind; k++)
    targets = addVote(
      chain.votes,
      chain.voted,
      targets,
      int(landscape.places, below(draw(chain), landscape.placeCount)),
      0,
    );
  targets = vote(landscape, chain, u, targets);
  for (let set = 0; set < landscape.firstAcross; set++)
    targets = voteForSwaps(landscape, chain, setAt(landscape, set), u, x, targets);
  for (let set = landscape.firstAcross; set < landscape.setCount; set++)
    voteForOldPairs(landscape, chain, setAt(landscape, set), u, x, targets);
  const listed = vote(landscape, chain, x, targets);
  const most = weigh(landscape, chain, u, x, targets, toll);
  const chosen = most > -Infinity ? drawByValue(chain, targets, most, temperatureOf(landscape, chain, u)) : 0;
  const y = int(chain.voted, chosen);
  for (let k = 0; k < listed; k++) setInt(chain.votes, int(chain.voted, k), NO_VOTES);

  const v = int(chain.partners, y);
  if (v !== FREE) {
    part(landscape, chain, v);
    join(landscape, chain, v, x);
  }
  join(landscape, chain, u, y);
  chain.steps += 1;
  if (float(chain.odds, chosen) < most - TIE) chain.lapses += 1;
  chain.work += WORK_PER_STEP + <f64>landscape.workPerTarget * targets + (listed - targets);
}

function keepIfBest(landscape: Landscape, chain: Chain): void {
  const score = scoreOf(landscape, chain);
  if (score <= chain.bestScore + ROUNDING * abs(score)) return;
  chain.bestScore = score;
  memory.copy(chain.best, chain.partners, (<usize>landscape.sources) << 2);
}

/** Each chain steps through the sources in turn, until it has done `work`. A step also weighs `blind` random targets. */
export function runHeatBaths(from: i32, to: i32, address: usize, chains: usize, work: f64, blind: i32): void {
  const landscape = changetype<Landscape>(address);
  for (let index = from; index < to; index++) {
    const chain = changetype<Chain>(chains + index * CHAIN_BYTES);
    const end = chain.work + work;
    while (chain.work < end) {
      step(landscape, chain, int(landscape.movers, chain.turn), blind);
      chain.turn = (chain.turn + 1) % landscape.moverCount;
      if (chain.turn === 0) keepIfBest(landscape, chain);
    }
    keepIfBest(landscape, chain);
  }
}

/** Puts each chain on the pairs in its `best`. */
export function placeHeatBaths(from: i32, to: i32, address: usize, chains: usize): void {
  const landscape = changetype<Landscape>(address);
  for (let index = from; index < to; index++) {
    const chain = changetype<Chain>(chains + index * CHAIN_BYTES);
    for (let u = 0; u < landscape.sources; u++) {
      const x = int(chain.partners, u);
      if (x !== FREE && x !== int(chain.best, u)) part(landscape, chain, u);
    }
    for (let u = 0; u < landscape.sources; u++)
      if (int(chain.partners, u) !== int(chain.best, u)) join(landscape, chain, u, int(chain.best, u));
    chain.bestScore = scoreOf(landscape, chain);
  }
}

export function heatBathScore(address: usize, state: usize): f64 {
  return scoreOf(changetype<Landscape>(address), changetype<Chain>(state));
}

function reassign(landscape: Landscape, chain: Chain, count: i32, targets: usize): void {
  for (let k = 0; k < count; k++) part(landscape, chain, int(chain.moved, k));
  for (let k = 0; k < count; k++) join(landscape, chain, int(chain.moved, k), int(targets, k));
}

/** Moves the first `count` of the chain's `moved` sources `onto` their targets, unless that is forbidden or scores less. */
export function moveUnlessWorse(address: usize, state: usize, count: i32): void {
  const landscape = changetype<Landscape>(address);
  const chain = changetype<Chain>(state);
  const before = scoreOf(landscape, chain);
  for (let k = 0; k < count; k++) if (weightOf(landscape.forbidden, int(chain.moved, k), int(chain.onto, k))) return;
  for (let k = 0; k < count; k++) setInt(chain.off, k, int(chain.partners, int(chain.moved, k)));
  reassign(landscape, chain, count, chain.onto);
  if (scoreOf(landscape, chain) < before - ROUNDING * abs(before)) reassign(landscape, chain, count, chain.off);
}
