// Two graphs and their node similarity, as matching/auto/graphPair.ts lays them out.

import { at } from "./lanes";
import { float, int, Links } from "./links";
import { rowDot } from "./rows";

/** So few neighbours are compared all at once, which takes one trip to memory where a table takes three. */
const SCANNED = 16;

@unmanaged
export class Side extends Links {
  /** The most that each link, and all links of a node, can score. */
  linkCeiling: usize;
  nodeCeiling: usize;
  /** A hash table for each node with more than `SCANNED` links but not all, from neighbour to link. */
  slotStarts: usize;
  slots: usize;
  features: usize;
  attributes: usize;
}

@unmanaged
export class GraphPair {
  a: Side;
  b: Side;
  featureCount: i32;
  attributeCount: i32;
  attributeWeight: usize;
  scoreStarts: usize;
  scoreTargets: usize;
  scores: usize;
  /** For each node of `a`, a number that it shares with the nodes that it can trade places with at no cost. */
  twins: usize;
}

export function firstSlot(neighbour: i32, mask: i32): i32 {
  return ((neighbour * 0x9e3779b1) >>> 11) & mask;
}

/** A bit for each of the sixteen numbers from `list` on that equals `wanted`. */
function equalOfSixteen(list: usize, wanted: v128): i32 {
  const low = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(list), wanted), i32x4.eq(v128.load(list, 16), wanted));
  const high = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(list, 32), wanted), i32x4.eq(v128.load(list, 48), wanted));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

/** The link from `node` to `neighbour`, or -1. */
export function findLink(side: Side, node: i32, neighbour: i32): i32 {
  const start = int(side.starts, node);
  const degree = int(side.starts, node + 1) - start;
  if (degree === side.nodes - 1) return neighbour === node ? -1 : start + neighbour - i32(neighbour > node);
  if (degree <= SCANNED) {
    const list = at<i32>(side.neighbours, start);
    const hits = inline.always(equalOfSixteen(list, i32x4.splat(neighbour))) & ((1 << degree) - 1);
    return hits ? start + ctz(hits) : -1;
  }
  const first = int(side.slotStarts, node);
  const mask = int(side.slotStarts, node + 1) - first - 1;
  let slot = firstSlot(neighbour, mask);
  let link = int(side.slots, first + slot);
  while (link >= 0 && int(side.neighbours, link) !== neighbour) {
    slot = (slot + 1) & mask;
    link = int(side.slots, first + slot);
  }
  return link;
}

/** What a link of `a` earns when it lies on a link of `b`. */
export function overlap(a: Side, link: i32, b: Side, onto: i32): f32 {
  if (!a.forward) return 1;
  return float(a.forward, link) * float(b.forward, onto) + float(a.backward, link) * float(b.backward, onto);
}

/** What a link of the first graph earns when its ends map to x and y. */
export function linkScore(pair: GraphPair, link: i32, x: i32, y: i32): f32 {
  const a = pair.a;
  const b = pair.b;
  const onto = inline.always(findLink(b, x, y));
  return onto < 0 ? 0 : inline.always(overlap(a, link, b, onto));
}

function listedScore(pair: GraphPair, source: i32, target: i32): f32 {
  let low = int(pair.scoreStarts, source);
  let high = int(pair.scoreStarts, source + 1) - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = int(pair.scoreTargets, middle);
    if (found === target) return float(pair.scores, middle);
    if (found < target) low = middle + 1;
    else high = middle - 1;
  }
  return 0;
}

export function hasNodeScores(pair: GraphPair): bool {
  return pair.featureCount > 0 || pair.attributeCount > 0 || pair.scoreStarts !== 0;
}

/** What a pair earns by itself: λK, and its loops. */
export function nodeScore(pair: GraphPair, source: i32, target: i32): f32 {
  const features = pair.featureCount;
  let sum = <f32>(
    rowDot<f32>(at<f32>(pair.a.features, source * features), at<f32>(pair.b.features, target * features), features)
  );
  for (let k = 0, count = pair.attributeCount; k < count; k++) {
    const agreement =
      <f32>1 - abs(float(pair.a.attributes, source * count + k) - float(pair.b.attributes, target * count + k));
    if (agreement > 0) sum += agreement * float(pair.attributeWeight, 0);
  }
  return pair.scoreStarts ? sum + listedScore(pair, source, target) : sum;
}
