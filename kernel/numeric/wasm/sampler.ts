// Two graphs under a learnt score, as matching/auto/learnt/scoredGraph.ts, relation.ts and model.ts lay them out.

import { at } from "./lanes";
import { float, int } from "./links";
import { rowDot } from "./rows";

export const NONE = -1;
/** A table of agreement has this many rows and columns. */
const LEVELS = 128;
export const DISTANCE_LEVELS = 64;

/** The links of one kind, from the nodes of one graph. */
@unmanaged
export class ScoredLinks {
  starts: usize;
  neighbours: usize;
  /** By link: its part of what it earns on a link of the other graph, and what it costs once both ends have partners. */
  gains: usize;
  tolls: usize;
  /** By link: the level of its weight each way, a byte each. 0 if there are no weights and no directions. */
  forward: usize;
  backward: usize;
  /** What two weights earn, with a row for each level of this graph. */
  agreement: usize;
}

/** One kind of edge, as both graphs have it. */
@unmanaged
export class Relation {
  a: ScoredLinks;
  b: ScoredLinks;
  directed: i32;
  /** Whether its links lead into the other graph. If so: what a pair earns without a link between its nodes, and with one. */
  crosses: i32;
  joined: usize;
  /** Where both graphs are large and complete: how many neighbours a step asks, to find the places worth weighing. Else 0. */
  asked: i32;
  /** The address of the next relation, or 0. Those that cross come last. */
  next: usize;
}

@unmanaged
export class ScoredNodes {
  nodes: i32;
  /** By node: a level for each trait; its features, and their squared norm. */
  traits: usize;
  features: usize;
  squares: usize;
}

@unmanaged
export class Score {
  a: ScoredNodes;
  b: ScoredNodes;
  /** The addresses of the first relation, and of the first that crosses, or 0. */
  relations: usize;
  crossing: usize;
  traitCount: i32;
  traitTables: usize;
  featureCount: i32;
  /** What a pair earns at each level of the distance of its features. */
  closeness: usize;
  /** By source: what it earns with any partner. */
  offsets: usize;
  /** What listed pairs earn beyond that, as compressed rows; or 0. */
  listStarts: usize;
  listTargets: usize;
  listScores: usize;
  /** For each source, `likelyCount` targets to consider even where no neighbour speaks for them. */
  likely: usize;
  likelyCount: i32;
  seeds: usize;
  /** The forbidden pairs, as compressed rows; or 0. */
  forbiddenStarts: usize;
  forbiddenTargets: usize;
  /** By source: the first of its twins, which can trade places at no cost; the next of them, in a ring; and their number. */
  twins: usize;
  nextTwins: usize;
  twinCounts: usize;
}

/** The first place from `low` to `high` in an ascending array that holds `value` or more. */
export function lowerBound(array: usize, low: i32, high: i32, value: i32): i32 {
  let first = low;
  for (let last = high; first < last; ) {
    const middle = (first + last) >> 1;
    if (int(array, middle) < value) first = middle + 1;
    else last = middle;
  }
  return first;
}

/** The place of an entry among compressed rows, or NONE. */
export function slotOf(starts: usize, columns: usize, row: i32, column: i32): i32 {
  const end = int(starts, row + 1);
  const slot = lowerBound(columns, int(starts, row), end, column);
  return slot < end && int(columns, slot) === column ? slot : NONE;
}

export function isForbidden(score: Score, source: i32, target: i32): bool {
  return score.forbiddenStarts !== 0 && slotOf(score.forbiddenStarts, score.forbiddenTargets, source, target) !== NONE;
}

export function agreementRow(own: ScoredLinks, levels: usize, link: i32): usize {
  return at<f32>(own.agreement, <i32>load<u8>(levels + link) * LEVELS);
}

/** What a link of `a` earns on a link of `b` that runs the same way, or the other way. */
export function linkEarning(relation: Relation, link: i32, onto: i32, reversed: bool): f32 {
  const a = relation.a;
  const b = relation.b;
  const sum = float(a.gains, link) + float(b.gains, onto);
  if (!a.forward) return sum;
  const along = float(agreementRow(a, a.forward, link), load<u8>((reversed ? b.backward : b.forward) + onto));
  if (!relation.directed) return sum + along;
  return sum + along + float(agreementRow(a, a.backward, link), load<u8>((reversed ? b.forward : b.backward) + onto));
}

/** ‖f − g‖² / (‖f‖² + ‖g‖²), from 0 to 2, in levels that are finest near 0. */
export function distanceLevel(score: Score, source: i32, target: i32): i32 {
  const count = score.featureCount;
  const own = at<f32>(score.a.features, source * count);
  const other = at<f32>(score.b.features, target * count);
  const product = <f32>inline.always(rowDot<f32>(own, other, count));
  const squares = float(score.a.squares, source) + float(score.b.squares, target);
  const half = max<f32>((squares - 2 * product) / (2 * squares + <f32>1e-30), 0);
  return min(<i32>(sqrt(half) * <f32>DISTANCE_LEVELS), DISTANCE_LEVELS - 1);
}

/** What a pair earns by itself. */
export function pairEarning(score: Score, source: i32, target: i32): f32 {
  if (isForbidden(score, source, target)) return -Infinity;
  let sum = float(score.offsets, source);
  for (let trait = 0, count = score.traitCount; trait < count; trait++) {
    const own = <i32>load<u8>(score.a.traits + source * count + trait);
    const other = <i32>load<u8>(score.b.traits + target * count + trait);
    sum += float(score.traitTables, (trait * LEVELS + own) * LEVELS + other);
  }
  if (score.featureCount > 0) sum += float(score.closeness, distanceLevel(score, source, target));
  for (let next = score.crossing; next; next = changetype<Relation>(next).next) {
    const relation = changetype<Relation>(next);
    sum += float(relation.joined, i32(slotOf(relation.a.starts, relation.a.neighbours, source, target) !== NONE));
  }
  const slot = score.listStarts ? slotOf(score.listStarts, score.listTargets, source, target) : NONE;
  return slot === NONE ? sum : sum + float(score.listScores, slot);
}
