// What a matching earns under an objective, and a chain's place in that. The nodes of both graphs share one numbering:
// first the sources, then the targets.

import { GraphPair, nodeScore } from "./graphPair";
import { at } from "./lanes";
import { float, int } from "./links";
import { Generator } from "./random";

/** What a link earns on another. */
export const ONE = 0;
export const SMALLER = 1;
export const PRODUCT = 2;

export const FREE = -1;

/** Compressed rows, with ascending neighbours. */
@unmanaged
export class Links {
  starts: usize;
  neighbours: usize;
  weights: usize;
  /** The same links from their other ends. */
  reverse: Links;
}

/** As matching/auto/objectives/landscape.ts lays it out. */
@unmanaged
export class Landscape {
  sources: i32;
  nodes: i32;
  rule: i32;
  /** A link from p to r earns on the link from p's partner to r's partner in the same set. */
  sets: usize;
  setCount: i32;
  /** The sets from here on join the two graphs. */
  firstAcross: i32;
  /** The weight of each node's loop, layer after layer. */
  loops: usize;
  loopLayers: i32;
  /** For its node scores alone; 0 if there are none. */
  similarity: usize;
  /** What weighing one target costs, in links looked at. */
  workPerTarget: i32;
  /** Links between the nodes that may not be paired. */
  forbidden: Links;
  /** For S³, the edges of the sources' graph; else 0. */
  ownEdges: i32;
  /** The sources and the targets that may change partners; and for each node, whether it may not. */
  movers: usize;
  moverCount: i32;
  places: usize;
  placeCount: i32;
  pinned: usize;
}

/** As matching/auto/objectives/chains.ts lays it out. */
@unmanaged
export class Chain extends Generator {
  /** What the edges earn, and the pairs by their similarity. */
  earned: f64;
  similar: f64;
  /** For S³, the edges among the matched targets. */
  induced: f64;
  temperature: f64;
  /** Running counts: the steps made, those that passed over a better move, and the links looked at. */
  steps: f64;
  lapses: f64;
  work: f64;
  bestScore: f64;
  best: usize;
  /** For each node, its partner or FREE. */
  partners: usize;
  /** In float64, for each source what its links earn; for each target, under S³, its links to matched targets. */
  support: usize;
  /** Scratch, by node: a row of weights, zero between uses; votes; the nodes that have some; and their odds. */
  row: usize;
  votes: usize;
  voted: usize;
  odds: usize;
  /** Scratch for `moveUnlessWorse`: the sources, their new targets and their old ones. */
  moved: usize;
  onto: usize;
  off: usize;
  /** The next of `movers`. */
  turn: i32;
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function setFloat(array: usize, index: i32, value: f32): void {
  store<f32>(array + ((<usize>index) << 2), value);
}

export function supportOf(support: usize, node: i32): f64 {
  return load<f64>(support + ((<usize>node) << 3));
}

function addSupport(support: usize, node: i32, amount: f64): void {
  store<f64>(support + ((<usize>node) << 3), supportOf(support, node) + amount);
}

export function setAt(landscape: Landscape, index: i32): Links {
  return changetype<Links>(load<usize>(at<usize>(landscape.sets, index)));
}

export function earn(rule: i32, weight: f32, other: f32): f32 {
  if (rule === PRODUCT) return weight * other;
  // Weights that are not negative have the order of their bits, and integers compare without a branch.
  return reinterpret<f32>(min(reinterpret<i32>(weight), reinterpret<i32>(other)));
}

/** 0 where there is no link. */
export function weightOf(links: Links, node: i32, neighbour: i32): f32 {
  let low = int(links.starts, node);
  let high = int(links.starts, node + 1) - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = int(links.neighbours, middle);
    if (found === neighbour) return float(links.weights, middle);
    if (found < neighbour) low = middle + 1;
    else high = middle - 1;
  }
  return 0;
}

/** Writes the weights of a node's links, times `factor`, into a row by neighbour. */
export function spread(links: Links, node: i32, row: usize, factor: f32): void {
  const neighbours = links.neighbours;
  const weights = links.weights;
  for (let link = int(links.starts, node), end = int(links.starts, node + 1); link < end; link++)
    setFloat(row, int(neighbours, link), factor * float(weights, link));
}

export function loopsEarn(landscape: Landscape, u: i32, x: i32): f32 {
  let sum: f32 = 0;
  for (let layer = 0; layer < landscape.loopLayers; layer++) {
    const loops = at<f32>(landscape.loops, layer * landscape.nodes);
    sum += earn(landscape.rule, float(loops, u), float(loops, x));
  }
  return sum;
}

export function similarityOf(landscape: Landscape, u: i32, x: i32): f32 {
  return landscape.similarity ? nodeScore(changetype<GraphPair>(landscape.similarity), u, x - landscape.sources) : 0;
}

/** Adds the links of the pair u – x in one set to the chain's sums, or with a `sign` of −1 takes them off. */
function countLinks(landscape: Landscape, chain: Chain, links: Links, u: i32, x: i32, sign: f64): void {
  const row = chain.row;
  const support = chain.support;
  const partners = chain.partners;
  const rule = landscape.rule;
  let sum: f64 = 0;
  spread(links, x, row, 1);
  for (let link = int(links.starts, u), end = int(links.starts, u + 1); link < end; link++) {
    const neighbour = int(links.neighbours, link);
    const image = int(partners, neighbour);
    if (image === FREE) continue;
    const amount = sign * <f64>earn(rule, float(links.weights, link), float(row, image));
    // An edge between two partners is its own image, so it has one end only.
    if (image !== u) addSupport(support, min(neighbour, image), amount);
    sum += image === u ? amount / 2 : amount;
  }
  spread(links, x, row, 0);
  addSupport(support, u, sum);
  chain.earned += sum;
  if (!landscape.ownEdges) return;
  for (let link = int(links.starts, x), end = int(links.starts, x + 1); link < end; link++)
    addSupport(support, int(links.neighbours, link), sign);
}

function count(landscape: Landscape, chain: Chain, u: i32, x: i32, sign: f64): void {
  for (let set = 0; set < landscape.setCount; set++) countLinks(landscape, chain, setAt(landscape, set), u, x, sign);
  chain.earned += sign * loopsEarn(landscape, u, x);
  chain.similar += sign * similarityOf(landscape, u, x);
  // Under S³ every weight is 1, so a loop on itself counts it.
  if (landscape.ownEdges) chain.induced += sign * (supportOf(chain.support, x) + loopsEarn(landscape, x, x));
}

export function join(landscape: Landscape, chain: Chain, u: i32, x: i32): void {
  setInt(chain.partners, u, x);
  setInt(chain.partners, x, u);
  count(landscape, chain, u, x, 1);
}

export function part(landscape: Landscape, chain: Chain, u: i32): void {
  const x = int(chain.partners, u);
  count(landscape, chain, u, x, -1);
  setInt(chain.partners, u, FREE);
  setInt(chain.partners, x, FREE);
}

/** earned + similar; for S³, over the union of the edges: own + induced − earned. */
export function scoreOf(landscape: Landscape, chain: Chain): f64 {
  const sum = chain.earned + chain.similar;
  return landscape.ownEdges ? sum / (<f64>landscape.ownEdges + chain.induced - chain.earned) : sum;
}
