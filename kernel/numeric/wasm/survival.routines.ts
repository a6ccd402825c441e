// How often the links of each kind survive a matching, and what each then earns. See matching/auto/learnt/survival.ts.
import { at } from "./lanes";
import { float, int, put, set } from "./links";

const OVERLAP_KINDS = 8;
const WEIGHT_KINDS = 5;
const KINDS = OVERLAP_KINDS * WEIGHT_KINDS;
const CHANCE_LEVELS = 72;
const LEVELS = 128;

/** As matching/auto/learnt/scoredGraph.ts lays it out. */
@unmanaged
class KindedLinks {
  nodes: i32;
  starts: usize;
  neighbours: usize;
  /** By link: its triangles, or 0 for none at all; and a byte each for its kind, its two chances, and its weight, or 0. */
  triangles: usize;
  kinds: usize;
  anywhere: usize;
  nearby: usize;
  levels: usize;
  gains: usize;
  tolls: usize;
}

function byte(array: usize, index: i32): i32 {
  return <i32>load<u8>(array + <usize>index);
}

function count(array: usize, index: i32): void {
  store<f64>(at<f64>(array, index), load<f64>(at<f64>(array, index)) + 1);
}

function trianglesOf(links: KindedLinks, link: i32): f32 {
  return links.triangles ? float(links.triangles, link) : 0;
}

/** Three levels to a doubling of the odds; level 9 is an even chance. */
function levelOfChance(chance: f32): u8 {
  if (chance >= 1) return 1;
  return <u8>min<f32>(max<f32>(nearest<f32>(Mathf.log2(1 / chance - 1) * 3 + 9), 1), <f32>(CHANCE_LEVELS - 1));
}

/** `kinds` holds those of the weights beforehand. A link's chance anywhere is the product of its ends' degrees times `perDegree`. */
export function classifyLinks(from: i32, to: i32, address: usize, perDegree: f32): void {
  const links = changetype<KindedLinks>(address);
  for (let u = from; u < to; u++) {
    const du = <f32>(int(links.starts, u + 1) - int(links.starts, u));
    for (let link = int(links.starts, u), end = int(links.starts, u + 1); link < end; link++) {
      const v = int(links.neighbours, link);
      const dv = <f32>(int(links.starts, v + 1) - int(links.starts, v));
      const triangles = trianglesOf(links, link);
      const overlap: f32 = triangles > 0 ? triangles / sqrt((du - 1) * (dv - 1)) : 0;
      const chance = du * dv * perDegree;
      const anywhere = levelOfChance(chance);
      store<u8>(links.anywhere + link, anywhere);
      store<u8>(links.nearby + link, overlap > chance ? levelOfChance(overlap) : anywhere);
      const overlapKind = min(<i32>ceil(overlap * <f32>(OVERLAP_KINDS - 1)), OVERLAP_KINDS - 1);
      store<u8>(links.kinds + link, overlapKind * WEIGHT_KINDS + byte(links.kinds, link));
    }
  }
}

/**
 * For each link of `a`, the link of `b` that it lies on; `landings` and the scratch `linkTo` start as -1. Adds to the float64
 * `census`, by kind: the links tried and those conserved, of `a` and then of `b`.
 */
export function countLinks(
  from: i32,
  to: i32,
  first: usize,
  second: usize,
  pairing: usize,
  sourceOf: usize,
  linkTo: usize,
  landings: usize,
  census: usize,
): void {
  const a = changetype<KindedLinks>(first);
  const b = changetype<KindedLinks>(second);
  for (let u = from; u < to; u++) {
    const x = int(pairing, u);
    if (x < 0) continue;
    // A link across the graphs that joins two partners lies on itself, which says nothing of survival.
    const ownImage = first === second ? u : -1;
    const start = int(b.starts, x);
    const end = int(b.starts, x + 1);
    for (let onto = start; onto < end; onto++) {
      const y = int(b.neighbours, onto);
      put(linkTo, y, onto);
      if (int(sourceOf, y) >= 0 && y !== ownImage) count(census, 2 * KINDS + byte(b.kinds, onto));
    }
    for (let link = int(a.starts, u), last = int(a.starts, u + 1); link < last; link++) {
      const y = int(pairing, int(a.neighbours, link));
      if (y < 0 || y === ownImage) continue;
      count(census, byte(a.kinds, link));
      const onto = int(linkTo, y);
      if (onto < start || onto >= end) continue;
      put(landings, link, onto);
      count(census, KINDS + byte(a.kinds, link));
      count(census, 3 * KINDS + byte(b.kinds, onto));
    }
  }
}

/** Each link's toll and gain, from tables by kind and level of chance. Returns the sum of the gains. */
export function scoreLinks(address: usize, conserved: usize, lost: usize, visible: f32): f64 {
  const links = changetype<KindedLinks>(address);
  let sum: f64 = 0;
  for (let link = 0, end = int(links.starts, links.nodes); link < end; link++) {
    const near = byte(links.kinds, link) * CHANCE_LEVELS + byte(links.nearby, link);
    const far = byte(links.kinds, link) * CHANCE_LEVELS + byte(links.anywhere, link);
    // Inside a cluster a link is no surprise. That a node lies in the cluster is one, which its conserved links there share.
    const surprise = <f32>1 / (1 + visible * trianglesOf(links, link));
    const toll = float(lost, near) + surprise * (float(lost, far) - float(lost, near));
    const gain = (float(conserved, near) + surprise * (float(conserved, far) - float(conserved, near))) / 2 - toll;
    set(links.tolls, link, toll);
    set(links.gains, link, gain);
    sum += gain;
  }
  return sum;
}

/** Counts, in float32, the pairs of levels of weight over the conserved links whose ends are both in `core`. */
export function countWeights(first: usize, second: usize, core: usize, landings: usize, counts: usize): void {
  const a = changetype<KindedLinks>(first);
  const b = changetype<KindedLinks>(second);
  for (let u = 0; u < a.nodes; u++)
    for (let link = int(a.starts, u), end = int(a.starts, u + 1); link < end && int(core, u) >= 0; link++) {
      if (int(landings, link) < 0 || int(core, int(a.neighbours, link)) < 0) continue;
      const cell = byte(a.levels, link) * LEVELS + byte(b.levels, int(landings, link));
      set(counts, cell, float(counts, cell) + 1);
    }
}

function weightEarning(a: KindedLinks, b: KindedLinks, agreement: usize, link: i32, onto: i32): f64 {
  return onto >= 0 && a.levels ? float(agreement, byte(a.levels, link) * LEVELS + byte(b.levels, onto)) : 0;
}

/**
 * Three float64 sums of squares: of what the weights earn beyond the usual, and of what links, and whole nodes, earn beyond
 * what the `rates` of survival by kind foretell.
 */
export function sumScatter(
  first: usize,
  second: usize,
  agreement: usize,
  pairing: usize,
  landings: usize,
  rates: usize,
  linkGain: f64,
  conserved: f64,
  out: usize,
): void {
  const a = changetype<KindedLinks>(first);
  const b = changetype<KindedLinks>(second);
  let usual: f64 = 0;
  for (let link = 0, end = a.levels ? int(a.starts, a.nodes) : 0; link < end; link++)
    usual += weightEarning(a, b, agreement, link, int(landings, link)) / conserved;
  let ofWeights: f64 = 0;
  let ofLinks: f64 = 0;
  let ofNodes: f64 = 0;
  for (let u = 0; u < a.nodes; u++) {
    let sum: f64 = 0;
    for (let link = int(a.starts, u), end = int(a.starts, u + 1); link < end && int(pairing, u) >= 0; link++) {
      if (int(pairing, int(a.neighbours, link)) < 0) continue;
      const onto = int(landings, link);
      const excess: f64 = onto < 0 ? 0 : weightEarning(a, b, agreement, link, onto) - usual;
      const miss = linkGain * (f64(onto >= 0) - load<f64>(at<f64>(rates, byte(a.kinds, link)))) + excess;
      sum += miss;
      ofLinks += miss * miss;
      ofWeights += excess * excess;
    }
    ofNodes += sum * sum;
  }
  store<f64>(out, ofWeights);
  store<f64>(out, ofLinks, 8);
  store<f64>(out, ofNodes, 16);
}
