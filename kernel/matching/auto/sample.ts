// Samples matchings near the best one, in proportion to exp(score / temperature), and counts their pairs.
import { filledIn, nodesWhere, UNMATCHED, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { passesFor, quench } from "./anneal.ts";
import { crossover } from "./crossover.ts";
import { type Candidates, GraphPair } from "./graphPair.ts";
import { takeGreedily } from "./grow.ts";
import { withLearntNoise } from "./noiseModel.ts";
import type { Search } from "./search.ts";
import { SwapChains } from "./swapChains.ts";

const SAMPLES_PER_CHAIN = 50;
/** Sampling takes this many times the passes of an annealing, on the nodes that move at all. */
const LENGTH = 2;
/** Makes up for the learnt weights, which let more edges go. */
const COOLING = 0.92;
const LIKELIEST_KEPT = 12;

export interface Samples {
  readonly pairings: readonly Int32Array[];
  readonly targetCount: number;
  /** Each node's most frequent targets, with their shares of the samples. */
  readonly likeliest: Candidates;
}

export function sampleAround(search: Search, best: Int32Array): Samples {
  const { seeds, random, instance } = search;
  const temperature = COOLING * instance.temperature;
  const weighted = withLearntNoise(instance, best);
  const passes = passesFor(search, unmatchedSources(seeds));
  return withWorkspace((workspace) => {
    const pair = weighted ? new GraphPair(workspace, weighted) : search.pair;
    const chains = new SwapChains(workspace, pair, [best, best], seeds, random);
    chains.run(unmatchedSources(seeds), Math.ceil(passes / 2), temperature);
    const samples: Int32Array[] = [];
    for (let sample = 0; sample < SAMPLES_PER_CHAIN; sample++) {
      const mobile = nodesWhere(best.length, (node) => chains.moves.some((moves) => moves[node] > 0));
      chains.run(mobile, Math.ceil((LENGTH * passes) / SAMPLES_PER_CHAIN), temperature);
      samples.push(...chains.pairings.map((pairing) => pairing.slice()));
    }
    return { pairings: samples, targetCount: pair.b.matrix.rows, likeliest: mostFrequent(samples, pair.b.matrix.rows) };
  });
}

function mostFrequent(pairings: readonly Int32Array[], targetCount: number): Candidates {
  const nodes = pairings[0].length;
  const targets = new Int32Array(nodes * LIKELIEST_KEPT).fill(UNMATCHED);
  const scores = new Float32Array(nodes * LIKELIEST_KEPT);
  const counts = new Int32Array(targetCount);
  for (let node = 0; node < nodes; node++) {
    const seen: number[] = [];
    for (const pairing of pairings) if (counts[pairing[node]]++ === 0) seen.push(pairing[node]);
    seen.sort((x, y) => counts[y] - counts[x]);
    for (let rank = 0; rank < Math.min(seen.length, LIKELIEST_KEPT); rank++) {
      targets[node * LIKELIEST_KEPT + rank] = seen[rank];
      scores[node * LIKELIEST_KEPT + rank] = counts[seen[rank]] / pairings.length;
    }
    for (const target of seen) counts[target] = 0;
  }
  return { perNode: LIKELIEST_KEPT, targets, scores };
}

/** Takes the likeliest pairs first, which gets more of them right than any one sample does, wherever that costs `best` nothing. */
export function consensus(search: Search, { likeliest, targetCount }: Samples, best: Int32Array): Int32Array {
  const taken = takeGreedily(likeliest, search.seeds, targetCount);
  return crossover(search.pair, best, quench(search, filledIn(taken, best, targetCount)));
}

/** The share of samples with each pair: for the pairs of `chosen`, and for the likeliest others. */
export function sharesIn({ pairings, likeliest, targetCount }: Samples, chosen: Int32Array): SparseMatrix {
  const entries = { rows: [] as number[], cols: [] as number[], values: [] as number[] };
  chosen.forEach((own, node) => {
    const listed = likeliest.targets.subarray(node * LIKELIEST_KEPT, (node + 1) * LIKELIEST_KEPT);
    for (const target of new Set([own, ...listed.filter((target) => target !== UNMATCHED)])) {
      entries.rows.push(node);
      entries.cols.push(target);
      entries.values.push(
        pairings.reduce((count, pairing) => count + Number(pairing[node] === target), 0) / pairings.length,
      );
    }
  });
  return SparseMatrix.fromTriplets(chosen.length, targetCount, entries);
}
