import { findLink, firstSlot, GraphPair, hasNodeScores, linkScore, nodeScore, Side } from "./graphPair";
import { at } from "./lanes";
import { add, float, int } from "./links";
import { addScaledRow } from "./rows";
import { ownScratch } from "./thread";
import { dropBelow, fetchAnchors, mostVotes, vote } from "./votes";

/** A hub shows only this many of its neighbours, or a star would cost n²; and fewer to a node that has no other anchor. */
const HUB_WINDOW = 1024;
const LONE_WINDOW = 64;
/** Where all but one of this many anchors agree, a target that only one of them proposed is no candidate. */
const DECISIVE = 4;
/** By edges alone, a target with less than this share of the most votes is no candidate. */
const FAINT: f32 = 0.3;
/** Two anchors agree beyond chance if fewer than this many shared targets were to be expected. */
const BY_CHANCE: f32 = 0.02;

export function fillLinkTables(from: i32, to: i32, address: usize): void {
  const side = changetype<Side>(address);
  for (let node = from; node < to; node++) {
    const first = int(side.slotStarts, node);
    const mask = int(side.slotStarts, node + 1) - first - 1;
    for (let link = int(side.starts, node); mask > 0 && link < int(side.starts, node + 1); link++) {
      let slot = firstSlot(int(side.neighbours, link), mask);
      while (int(side.slots, first + slot) >= 0) slot = (slot + 1) & mask;
      store<i32>(at<i32>(side.slots, first + slot), link);
    }
  }
}

export function pairNodeScore(address: usize, source: i32, target: i32): f32 {
  return nodeScore(changetype<GraphPair>(address), source, target);
}

export function pairLinkScore(address: usize, link: i32, x: i32, y: i32): f32 {
  return linkScore(changetype<GraphPair>(address), link, x, y);
}

/** What the links of each node earn under `pairing`. */
export function linkSupport(from: i32, to: i32, address: usize, pairing: usize, out: usize): void {
  const pair = changetype<GraphPair>(address);
  for (let node = from; node < to; node++) {
    const x = int(pairing, node);
    let sum: f32 = 0;
    for (let link = int(pair.a.starts, node); x >= 0 && link < int(pair.a.starts, node + 1); link++) {
      const y = int(pairing, int(pair.a.neighbours, link));
      if (y >= 0) sum += inline.always(linkScore(pair, link, x, y));
    }
    store<f32>(at<f32>(out, node), sum);
  }
}

/** What each of `sources` would earn on each of `targets`, by itself and through its neighbours that `anchors` maps. */
export function anchoredGains(
  from: i32,
  to: i32,
  address: usize,
  anchors: usize,
  sources: usize,
  targets: usize,
  cols: i32,
  columnOf: usize,
  out: usize,
  scratch: usize,
): void {
  const pair = changetype<GraphPair>(address);
  const a = pair.a;
  const b = pair.b;
  // Where `b` is complete there is scratch, for the gains on all its nodes.
  const gains = scratch ? ownScratch(scratch, <usize>b.nodes * 4) : 0;
  for (let i = from; i < to; i++) {
    if (gains) memory.fill(gains, 0, <usize>b.nodes * 4);
    const source = int(sources, i);
    const row = at<f32>(out, i * cols);
    memory.fill(row, 0, <usize>cols * 4);
    if (hasNodeScores(pair))
      for (let j = 0; j < cols; j++) store<f32>(at<f32>(row, j), nodeScore(pair, source, int(targets, j)));
    for (let link = int(a.starts, source); link < int(a.starts, source + 1); link++) {
      const anchor = int(anchors, int(a.neighbours, link));
      if (anchor < 0) continue;
      if (gains) addWholeRows(gains, a, link, b, anchor);
      for (let back = int(b.starts, anchor), end = int(b.starts, anchor + 1); !gains && back < end; back++) {
        const j = int(columnOf, int(b.neighbours, back));
        if (j >= 0) store<f32>(at<f32>(row, j), float(row, j) + inline.always(reversedOverlap(a, link, b, back)));
      }
    }
    for (let j = 0; gains && j < cols; j++) add(row, j, float(gains, int(targets, j)));
  }
}

/** Adds a multiple of the weights of a node that is linked to all others, by their other ends. */
function addWholeRow(gains: usize, factor: f32, weights: usize, b: Side, node: i32): void {
  const row = at<f32>(weights, int(b.starts, node));
  addScaledRow<f32>(gains, factor, row, node);
  addScaledRow<f32>(at<f32>(gains, node + 1), factor, at<f32>(row, node), b.nodes - node - 1);
}

function addWholeRows(gains: usize, a: Side, link: i32, b: Side, anchor: i32): void {
  if (b.forward === b.backward)
    addWholeRow(gains, float(a.forward, link) + float(a.backward, link), b.forward, b, anchor);
  else {
    addWholeRow(gains, float(a.forward, link), b.backward, b, anchor);
    addWholeRow(gains, float(a.backward, link), b.forward, b, anchor);
  }
}

/** As `overlap`, for a link of `b` that is seen from its other end. */
function reversedOverlap(a: Side, link: i32, b: Side, back: i32): f32 {
  if (!a.forward) return 1;
  return float(a.forward, link) * float(b.backward, back) + float(a.backward, link) * float(b.forward, back);
}

/** Gives the votes of one anchor to the targets that are listed already. */
function seconded(a: Side, link: i32, b: Side, anchor: i32, votes: usize, voted: usize, count: i32): void {
  for (let k = 0; k < count; k++) {
    const back = inline.always(findLink(b, anchor, int(voted, k)));
    if (back >= 0) vote(votes, voted, count, int(voted, k), reversedOverlap(a, link, b, back));
  }
}

function hasTwoAnchors(a: Side, pairing: usize, source: i32): bool {
  let anchors = 0;
  for (let link = int(a.starts, source); link < int(a.starts, source + 1) && anchors < 2; link++)
    anchors += i32(int(pairing, int(a.neighbours, link)) >= 0);
  return anchors === 2;
}

/** The anchors with the fewest neighbours say most, and come first. Once two agree beyond chance, a hub proposes nobody new. */
function collectVotes(pair: GraphPair, pairing: usize, source: i32, votes: usize, voted: usize): i32 {
  const a = pair.a;
  const b = pair.b;
  fetchAnchors(int(a.starts, source), int(a.starts, source + 1), a.neighbours, pairing, b.starts, b.neighbours, voted);
  const isPlain = !a.forward && !hasNodeScores(pair);
  const window = hasNodeScores(pair) || hasTwoAnchors(a, pairing, source) ? HUB_WINDOW : LONE_WINDOW;
  let count = 0;
  for (
    let link = int(a.starts, source + 1) - 1, isAgreed = false, shortest = LONE_WINDOW, heard = 0;
    link >= int(a.starts, source);
    link--
  ) {
    const neighbour = int(a.neighbours, link);
    const anchor = int(pairing, neighbour);
    if (anchor < 0) continue;
    let back = int(b.starts, anchor);
    let end = int(b.starts, anchor + 1);
    if (heard++ === DECISIVE && isAgreed && isPlain && mostVotes(votes, voted, count) >= <f32>(DECISIVE - 1)) {
      count = dropBelow(votes, voted, count, 2);
      shortest = 0;
    }
    if (isAgreed && end - back > max(2 * count, shortest)) {
      seconded(a, link, b, anchor, votes, voted, count);
      continue;
    }
    if (end - back > window) {
      // Neighbours are sorted by degree, so the partner stands at about the same place in the other hub's list.
      const first = int(a.starts, neighbour);
      const place = <f64>(findLink(a, neighbour, source) - first) / <f64>(int(a.starts, neighbour + 1) - first);
      back += <i32>(place * <f64>(end - back - window));
      end = back + window;
    }
    const ifAllNew = count + end - back;
    const isUnlikely = <f32>count * <f32>(end - back) < BY_CHANCE * <f32>b.nodes;
    for (; back < end; back++) {
      const target = int(b.neighbours, back);
      count = inline.always(vote(votes, voted, count, target, inline.always(reversedOverlap(a, link, b, back))));
    }
    isAgreed = isAgreed || (isUnlikely && count < ifAllNew);
  }
  if (pair.scoreStarts) {
    for (let k = int(pair.scoreStarts, source); k < int(pair.scoreStarts, source + 1); k++)
      count = vote(votes, voted, count, int(pair.scoreTargets, k), 0);
  }
  return count;
}

/** Keeps a list sorted by falling score. */
function insertCandidate(targets: usize, scores: usize, kept: i32, target: i32, score: f32): void {
  let place = kept - 1;
  for (; place > 0 && float(scores, place - 1) < score; place--) {
    store<i32>(at<i32>(targets, place), int(targets, place - 1));
    store<f32>(at<f32>(scores, place), float(scores, place - 1));
  }
  store<i32>(at<i32>(targets, place), target);
  store<f32>(at<f32>(scores, place), score);
}

/** For each of `sources`, the `kept` targets whose neighbourhood agrees best with the partners of its own. */
export function bestCandidates(
  from: i32,
  to: i32,
  address: usize,
  pairing: usize,
  sources: usize,
  strengthA: usize,
  strengthB: usize,
  kept: i32,
  targets: usize,
  scores: usize,
  scratch: usize,
): void {
  const pair = changetype<GraphPair>(address);
  const votes = ownScratch(scratch, <usize>(2 * pair.b.nodes + 1) * 4);
  const voted = at<f32>(votes, pair.b.nodes);
  const withNodeScores = hasNodeScores(pair);
  for (let i = from; i < to; i++) {
    const source = int(sources, i);
    const ownTargets = at<i32>(targets, source * kept);
    const ownScores = at<f32>(scores, source * kept);
    memory.fill(ownTargets, 0xff, <usize>kept * 4);
    memory.fill(ownScores, 0, <usize>kept * 4);
    const count = collectVotes(pair, pairing, source, votes, voted);
    const least: f32 = withNodeScores || pair.a.forward ? -Infinity : mostVotes(votes, voted, count) * FAINT;
    for (let k = 0; k < count; k++) {
      const target = int(voted, k);
      const common = float(votes, target);
      store<f32>(at<f32>(votes, target), 0);
      if (common < least) continue;
      const own: f32 = withNodeScores ? nodeScore(pair, source, target) : 0;
      const score = (common + own) / (float(strengthA, source) + float(strengthB, target) - common + abs(own) + 1);
      if (score > float(ownScores, kept - 1)) insertCandidate(ownTargets, ownScores, kept, target, score);
    }
  }
}
