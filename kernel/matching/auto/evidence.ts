// Even unrelated graphs have a best matching, and a search can be quite sure of it. Two tests tell that case
// from a real one. Each gives a chance that the graphs are related; `confidence` is each pair's, supposing that they are.

import { total } from "../../numeric/algebra/vectors.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { lostByNode } from "./doubt.ts";
import type { GraphPair } from "./graphPair.ts";
import type { Outcome, Search } from "./search.ts";

const RIVALS_PER_NODE = 24;
const LEAST_CONFIDENCE = 0.01;
/** Two attempts did about equally well if they differ by less than this share of what is lost. */
const ABOUT_AS_GOOD = 0.3;
/** Two attempts that agree on this share of the pairs have found the same thing. */
const REPRODUCED = 0.5;

/** The log-likelihood ratio of a 2×2 table against independence: is a pair of nodes linked in one graph, and in the other? */
function tableEvidence(both: number, inA: number, inB: number, pairs: number): number {
  if (both * pairs <= inA * inB) return 0;
  const term = (count: number, row: number, col: number): number =>
    count > 0 ? count * Math.log((count * pairs) / (row * col)) : 0;
  return (
    term(both, inA, inB) +
    term(inA - both, inA, pairs - inB) +
    term(inB - both, pairs - inA, inB) +
    term(pairs - inA - inB + both, pairs - inA, pairs - inB)
  );
}

/**
 * How much better a graph's own spread of degrees explains it than a uniform random graph does. Two graphs with hubs
 * overlap by that much for no other reason, so it is no evidence.
 */
function degreeSurprise(degrees: Int32Array): number {
  const others = degrees.length - 1;
  const density = total(degrees) / degrees.length / others;
  if (!(density > 0 && density < 1)) return 0;
  const counts = new Int32Array(degrees.length);
  for (const degree of degrees) counts[degree]++;
  let surprise = 0;
  for (let degree = 0, logBinomial = others * Math.log1p(-density); degree <= others; degree++) {
    // Half a nat is what any fitted frequency gains by chance.
    if (counts[degree] > 0)
      surprise += counts[degree] * (Math.log(counts[degree] / degrees.length) - logBinomial) - 0.5;
    logBinomial += Math.log((((others - degree) / (degree + 1)) * density) / (1 - density));
  }
  return Math.max(surprise, 0);
}

function linkEvidence({ a, b }: GraphPair, pairing: Int32Array): number {
  const matched = new Uint8Array(b.matrix.rows);
  for (const target of pairing) matched[target] = 1;
  const induced = new Int32Array(b.matrix.rows);
  b.matrix.forEachEntry((x, y) => {
    induced[x] += matched[y];
  });
  const degrees = [pairing.map((_, node) => a.matrix.rowLength(node)), pairing.map((target) => induced[target])];
  let [both, sumA, sumB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0];
  a.matrix.forEachEntry((u, v, weight) => {
    const link = b.matrix.find(pairing[u], pairing[v]);
    if (link < 0) return;
    const other = b.matrix.values[link];
    both++;
    sumA += weight;
    sumB += other;
    squaresA += weight * weight;
    squaresB += other * other;
    products += weight * other;
  });
  const spread = (squaresA - (sumA * sumA) / both) * (squaresB - (sumB * sumB) / both);
  const correlation =
    spread > (1e-9 * both) ** 2 ? Math.max(products - (sumA * sumB) / both, 0) / Math.sqrt(spread) : 0;
  const ofWeights = (-both / 2) * Math.log(Math.max(1 - correlation ** 2, 1e-6));
  const ofPattern = tableEvidence(both, total(degrees[0]), total(degrees[1]), pairing.length * (pairing.length - 1));
  // Each edge was counted from both ends.
  return Math.max(ofPattern / 2 - Math.min(...degrees.map(degreeSurprise)), 0) + ofWeights / 2;
}

/** How far each pair's own score stands out from those of other targets, which can at most single it out. */
function nodeEvidence(pair: GraphPair, pairing: Int32Array): number {
  const targets = pair.b.matrix.rows;
  const rivals = Math.min(RIVALS_PER_NODE, targets - 1);
  return pairing.reduce((sum, target, node) => {
    let [mean, squares] = [0, 0];
    for (let k = 0; k < rivals; k++) {
      const lead =
        pair.nodeScore(node, target) -
        pair.nodeScore(node, (target + 1 + Math.floor((k * (targets - 1)) / rivals)) % targets);
      mean += lead / rivals;
      squares += lead ** 2 / rivals;
    }
    return mean > 0 ? sum + Math.min(mean ** 2 / Math.max(squares - mean ** 2, 0) / 2, Math.log(targets) + 2) : sum;
  }, 0);
}

/** Weighs the evidence for a matching against the freedom that there was in choosing it. */
export function significance({ pair, seeds }: Search, pairing: Int32Array, confidence?: Float64Array): number {
  let choices = pair.b.matrix.rows - seeds.filter((target) => target !== UNMATCHED).length;
  let freedom = 0;
  for (let node = 0; node < pairing.length; node++) {
    const isolated = pair.a.matrix.rowLength(node) === 0 && !pair.hasNodeScores;
    if (seeds[node] !== UNMATCHED || isolated) continue;
    // A node of low confidence could as well have gone elsewhere, so it used less of the freedom.
    const used = Math.min(Math.E * Math.max(confidence?.[node] ?? 1, LEAST_CONFIDENCE), 1);
    freedom += Math.log(choices-- * used);
  }
  if (freedom <= 0) return 1;
  const evidence = linkEvidence(pair, pairing) + (pair.hasNodeScores ? nodeEvidence(pair, pairing) : 0);
  return 1 / (1 + Math.exp(freedom - evidence));
}

/** Near 0 if fresh starts did about equally well with quite different pairs, as on two graphs that are merely of one kind. */
export function reproducibility(
  { pair, seeds }: Search,
  { best, freshAttempts }: Outcome,
  confidence?: Float64Array,
): number {
  const scores = freshAttempts.map((attempt) => pair.score(attempt));
  const worst = Math.max(...scores) - ABOUT_AS_GOOD * total(lostByNode(pair, best));
  const peers = freshAttempts.filter((_, k) => scores[k] >= worst);
  if (peers.length < 2) return 1;
  const weights = Float64Array.from(best, (_, node) => (seeds[node] === UNMATCHED ? (confidence?.[node] ?? 1) : 0));
  const expected = total(weights.map((weight) => weight * weight));
  const agreements = peers.flatMap((peer, k) =>
    peers.slice(0, k).map((other) => total(weights.map((weight, node) => (peer[node] === other[node] ? weight : 0)))),
  );
  return Math.min((total(agreements) / agreements.length + 0.5) / (REPRODUCED * expected + 0.5), 1) ** 2;
}
