// A step in complete graphs. Every neighbour would vote for every place, so a few pick the places that all then vote on.
import { add, float, int, put } from "./links";
import { below, draw } from "./random";
import { agreementRow, linkEarning, NONE, Relation, Score } from "./sampler";
import { Chain } from "./samplerState";

/** As in matching/auto/learnt/chains.ts. */
const SHORTLIST = 12;
/** What luck can give one place over another, in nats, times the root of the number of neighbours asked. */
const LUCK: f32 = 6;

function linkBetween(nodes: i32, from: i32, to: i32): i32 {
  return from * (nodes - 1) + to - i32(to > from);
}

/** Adds what one link would earn on each link into `anchor`, by that link's other end. */
function addEarnings(sums: usize, table: usize, levels: usize, nodes: i32, anchor: i32): void {
  const row = levels + <usize>(anchor * (nodes - 1));
  for (let x = 0; x < anchor; x++) add(sums, x, float(table, load<u8>(row + x)));
  for (let x = anchor + 1; x < nodes; x++) add(sums, x, float(table, load<u8>(row + x - 1)));
}

/** Fills `chain.weights` with what u's links to a random few of its neighbours would earn on each target. */
function askSome(score: Score, relation: Relation, chain: Chain, u: i32): void {
  const a = relation.a;
  const b = relation.b;
  const sources = score.a.nodes;
  memory.fill(chain.weights, 0, <usize>score.b.nodes * 4);
  for (let k = 0, first = below(draw(chain), sources); k < relation.asked; k++) {
    const neighbour = (first + (k * sources) / relation.asked) % sources;
    const anchor = int(chain.a.partners, neighbour);
    if (anchor === NONE) continue;
    const link = linkBetween(sources, u, neighbour);
    addEarnings(chain.weights, agreementRow(a, a.forward, link), b.backward, score.b.nodes, anchor);
    if (relation.directed)
      addEarnings(chain.weights, agreementRow(a, a.backward, link), b.forward, score.b.nodes, anchor);
  }
}

/**
 * Writes the best places by a few neighbours to `chain.shortlist`, and returns how many there are. One that cannot
 * come within `reach` nats of the best, by all neighbours, is left out.
 */
export function shortlist(score: Score, relation: Relation, chain: Chain, u: i32, reach: f32): i32 {
  askSome(score, relation, chain, u);
  const sums = chain.weights;
  const list = chain.shortlist;
  let count = 0;
  for (let x = 0, least: f32 = -Infinity; x < score.b.nodes; x++) {
    if (float(sums, x) <= least) continue;
    let place = count < SHORTLIST ? count++ : SHORTLIST - 1;
    for (; place > 0 && float(sums, int(list, place - 1)) < float(sums, x); place--)
      put(list, place, int(list, place - 1));
    put(list, place, x);
    if (count === SHORTLIST) least = float(sums, int(list, SHORTLIST - 1));
  }
  const asked = <f32>relation.asked;
  const margin = (reach * asked) / <f32>score.a.nodes + LUCK * sqrt(asked);
  while (count > 1 && float(sums, int(list, count - 1)) < float(sums, int(list, 0)) - margin) count--;
  return count;
}

/** What the links of u would earn on x, but for the one to the source that has x. */
function earningsOn(score: Score, relation: Relation, chain: Chain, u: i32, x: i32): f32 {
  const a = relation.a;
  const b = relation.b;
  const partners = chain.a.partners;
  const directed = relation.directed !== 0;
  const own = u * (score.a.nodes - 1);
  const other = x * (score.b.nodes - 1);
  let sum: f32 = 0;
  for (let v = 0, sources = score.a.nodes; v < sources; v++) {
    const y = int(partners, v);
    if (y === NONE || y === x || v === u) continue;
    const link = own + v - i32(v > u);
    const onto = other + y - i32(y > x);
    sum += float(agreementRow(a, a.forward, link), load<u8>(b.forward + onto));
    if (directed) sum += float(agreementRow(a, a.backward, link), load<u8>(b.backward + onto));
  }
  return sum;
}

/** Adds the votes of all neighbours to the listed targets, and to the sources that u would displace from them. */
export function voteOnListed(score: Score, relation: Relation, chain: Chain, u: i32, home: i32): void {
  for (let k = 0; k < chain.listed; k++) {
    const x = int(chain.b.voted, k);
    const v = int(chain.b.partners, x);
    add(chain.b.votes, x, earningsOn(score, relation, chain, u, x));
    if (v === NONE || home === NONE) continue;
    const turned = linkEarning(relation, linkBetween(score.a.nodes, u, v), linkBetween(score.b.nodes, home, x), true);
    add(chain.b.votes, x, turned);
    add(chain.a.votes, v, earningsOn(score, relation, chain, v, home));
  }
}
