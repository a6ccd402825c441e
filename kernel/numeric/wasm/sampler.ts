// Two graphs under a learnt score, as matching/auto/learnt/scoredGraph.ts and model.ts lay them out.
import { float, int } from "./graphPair";
import { at } from "./lanes";
import { rowDot } from "./rows";

export const NONE = -1;
/** A table of agreement has this many rows and columns. */
const LEVELS = 128;
export const DISTANCE_LEVELS = 64;

@unmanaged
export class ScoredGraph {
  nodes: i32;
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
  /** By node: a level for each trait; its features, and their squared norm. */
  traits: usize;
  features: usize;
  squares: usize;
}

@unmanaged
export class Score {
  a: ScoredGraph;
  b: ScoredGraph;
  directed: i32;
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
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(at<i32>(array, index), value);
}

export function set(array: usize, index: i32, value: f32): void {
  store<f32>(at<f32>(array, index), value);
}

export function add(array: usize, index: i32, value: f32): void {
  set(array, index, float(array, index) + value);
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

export function agreementRow(own: ScoredGraph, levels: usize, link: i32): usize {
  return at<f32>(own.agreement, <i32>load<u8>(levels + link) * LEVELS);
}

/** What a link of `a` earns on a link of `b` that runs the same way, or the other way. */
export function linkEarning(score: Score, link: i32, onto: i32, reversed: bool): f32 {
  const a = score.a;
  const b = score.b;
  const sum = float(a.gains, link) + float(b.gains, onto);
  if (!a.forward) return sum;
  const along = float(agreementRow(a, a.forward, link), load<u8>((reversed ? b.backward : b.forward) + onto));
  if (!score.directed) return sum + along;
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
  let sum = float(score.offsets, source);
  for (let trait = 0, count = score.traitCount; trait < count; trait++) {
    const own = <i32>load<u8>(score.a.traits + source * count + trait);
    const other = <i32>load<u8>(score.b.traits + target * count + trait);
    sum += float(score.traitTables, (trait * LEVELS + own) * LEVELS + other);
  }
  if (score.featureCount > 0) sum += float(score.closeness, distanceLevel(score, source, target));
  if (!score.listStarts) return sum;
  const end = int(score.listStarts, source + 1);
  const slot = lowerBound(score.listTargets, int(score.listStarts, source), end, target);
  return slot < end && int(score.listTargets, slot) === target ? sum + float(score.listScores, slot) : sum;
}
