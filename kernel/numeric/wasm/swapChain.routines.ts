// A Metropolis chain over one-to-one maps from the first graph into the second. A move swaps two nodes' partners.

import { findLink, GraphPair, hasNodeScores, linkScore, nodeScore } from "./graphPair";
import { at } from "./lanes";
import { float, int } from "./links";
import { below, draw, Generator } from "./random";

/** As matching/auto/swapChains.ts lays it out. */
@unmanaged
class Chain extends Generator {
  pairing: usize;
  /** The inverse of `pairing`: FREE, PINNED or a node. */
  sourceOf: usize;
  /** What each node's links earn now. */
  support: usize;
  /** Counts each node's moves. */
  moves: usize;
}

const FREE = -1;
const PINNED = -2;
const CHAIN_BYTES = 128;
/** How far along a neighbour list, which is sorted by degree, a near move reaches. */
const NEAR = 8;

/** Mostly a neighbour of the partner of one of u's neighbours; -1 for no move. */
function propose(pair: GraphPair, chain: Chain, u: i32, bits: u64): i32 {
  const a = pair.a;
  const b = pair.b;
  const first = int(a.starts, u);
  const degree = int(a.starts, u + 1) - first;
  if (degree === 0 || (bits >> 48) % 32 === 0) return below(bits, b.nodes);
  const anchor = int(chain.pairing, int(a.neighbours, first + below(bits, degree)));
  const start = int(b.starts, anchor);
  const around = int(b.starts, anchor + 1) - start;
  if (around === 0) return below(bits >> 24, b.nodes);
  if (around > 2 * NEAR && bits >> 63) {
    const x = int(chain.pairing, u);
    const here = inline.always(findLink(b, anchor, x));
    const there = here - NEAR + below(bits >> 24, 2 * NEAR + 1);
    if (here >= 0) return there >= start && there < start + around ? int(b.neighbours, there) : -1;
  }
  return int(b.neighbours, start + below(bits >> 24, around));
}

/** How far u's links would fall short of their ceiling with u on `target`. Gives up once that exceeds `allowed`. */
function shortfall(pair: GraphPair, pairing: usize, u: i32, target: i32, allowed: f32): f32 {
  const a = pair.a;
  let missed: f32 = 0;
  // The last neighbours have the lowest degrees, so they are the likeliest to end the scan.
  for (let link = int(a.starts, u + 1) - 1, first = int(a.starts, u); link >= first && missed <= allowed; link--) {
    const ceiling: f32 = a.forward ? float(a.linkCeiling, link) : 1;
    const z = int(pairing, int(a.neighbours, link));
    missed += ceiling - inline.always(linkScore(pair, link, target, z));
  }
  return missed;
}

/** After u went from x to y, and `other` the other way. */
function updateNeighbours(pair: GraphPair, chain: Chain, u: i32, other: i32, x: i32, y: i32): void {
  const a = pair.a;
  for (let link = int(a.starts, u), end = int(a.starts, u + 1); link < end; link++) {
    const neighbour = int(a.neighbours, link);
    if (neighbour === other) continue;
    const z = int(chain.pairing, neighbour);
    const change = inline.always(linkScore(pair, link, y, z)) - inline.always(linkScore(pair, link, x, z));
    store<f32>(at<f32>(chain.support, neighbour), float(chain.support, neighbour) + change);
  }
}

function slack(pair: GraphPair, chain: Chain, node: i32): f32 {
  return float(pair.a.nodeCeiling, node) - float(chain.support, node);
}

/** Most accepted moves are of this kind, and nobody else's support changes. */
function swapTwins(chain: Chain, u: i32, v: i32): void {
  const x = int(chain.pairing, u);
  const y = int(chain.pairing, v);
  const support = float(chain.support, u);
  place(chain, u, y, float(chain.support, v));
  place(chain, v, x, support);
}

/** Moves u to y, and y's source to u's place, if that loses no more than `tolerated`. */
function trySwap(pair: GraphPair, chain: Chain, u: i32, y: i32, tolerated: f32): void {
  const pairing = chain.pairing;
  const x = int(pairing, u);
  const v = int(chain.sourceOf, y);
  if (v === u || v === PINNED) return;
  if (v !== FREE && int(pair.twins, u) === int(pair.twins, v)) {
    if (tolerated >= 0) swapTwins(chain, u, v);
    return;
  }
  let allowed = tolerated + slack(pair, chain, u) + (v === FREE ? 0 : slack(pair, chain, v));
  if (hasNodeScores(pair)) {
    allowed += nodeScore(pair, u, y) - nodeScore(pair, u, x);
    if (v !== FREE) allowed += nodeScore(pair, v, x) - nodeScore(pair, v, y);
  }
  store<i32>(at<i32>(pairing, u), y);
  if (v !== FREE) {
    store<i32>(at<i32>(pairing, v), x);
    // A link between u and v is counted from both ends. Unless it is directed, the swap does not change it.
    const between = pair.a.forward ? findLink(pair.a, u, v) : -1;
    if (between >= 0) allowed += linkScore(pair, between, x, y) - linkScore(pair, between, y, x);
  }
  const missedByU = shortfall(pair, pairing, u, y, allowed);
  const missedByV: f32 = v === FREE || missedByU > allowed ? 0 : shortfall(pair, pairing, v, x, allowed - missedByU);
  if (missedByU > allowed || missedByV > allowed - missedByU) {
    store<i32>(at<i32>(pairing, u), x);
    if (v !== FREE) store<i32>(at<i32>(pairing, v), y);
    return;
  }
  store<i32>(at<i32>(chain.sourceOf, x), FREE);
  place(chain, u, y, float(pair.a.nodeCeiling, u) - missedByU);
  updateNeighbours(pair, chain, u, v, x, y);
  if (v === FREE) return;
  place(chain, v, x, float(pair.a.nodeCeiling, v) - missedByV);
  updateNeighbours(pair, chain, v, u, y, x);
}

function place(chain: Chain, node: i32, target: i32, support: f32): void {
  store<i32>(at<i32>(chain.pairing, node), target);
  store<i32>(at<i32>(chain.sourceOf, target), node);
  store<f32>(at<f32>(chain.support, node), support);
  store<i32>(at<i32>(chain.moves, node), int(chain.moves, node) + 1);
}

/** −ln of a uniform number, from the bits of a float: its exponent plus a parabola for the mantissa. */
function exponential(bits: u64): f32 {
  const pattern = reinterpret<i32>(<f32>(<i32>(bits >> 33) | 1));
  const mantissa = <f32>(pattern & 0x7fffff) / 8388608;
  const doublings = 158 - (pattern >> 23);
  return (<f32>doublings - mantissa * (1.3466 - 0.3466 * mantissa)) * <f32>Math.LN2;
}

/** Each chain offers `passes` moves to each of `nodes`. A negative temperature is a margin that a move must gain. */
export function runSwapChains(
  from: i32,
  to: i32,
  address: usize,
  chains: usize,
  nodes: usize,
  count: i32,
  passes: i32,
  temperatures: usize,
): void {
  const pair = changetype<GraphPair>(address);
  for (let index = from; index < to; index++) {
    const chain = changetype<Chain>(chains + index * CHAIN_BYTES);
    const temperature = float(temperatures, index);
    for (let pass = 0; pass < passes; pass++) {
      for (let i = 0; i < count; i++) {
        const u = int(nodes, i);
        const y = inline.always(propose(pair, chain, u, inline.always(draw(chain))));
        const tolerated =
          temperature < 0 ? temperature : temperature * inline.always(exponential(inline.always(draw(chain))));
        if (y >= 0) inline.always(trySwap(pair, chain, u, y, tolerated));
      }
    }
  }
}
