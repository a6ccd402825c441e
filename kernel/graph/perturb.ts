import { InputError } from "../common/errors.ts";
import { throwIfInterrupted } from "../common/monitor.ts";
import { fraction, nonNegative, type Options, readOptions, type Settings, seed } from "../common/options.ts";
import { Random } from "../common/random.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { asGraph, type GraphLike } from "./fromMatrix.ts";
import { adjacencyOf, type Graph } from "./graph.ts";
import { mapLayers } from "./layers.ts";
import { lineageOf } from "./lineage.ts";

export const PERTURB_OPTIONS = {
  add: nonNegative(0, "New edges between random nodes, as a share of the edges there are."),
  remove: fraction(0, "The share of edges to remove."),
  rewire: fraction(0, "The share of edges to move between other nodes."),
  seed,
};

/** `wanted` distinct pairs that are no edge of the graph, and no loop. */
function absentPairs(graph: Graph, loops: number, wanted: number, random: Random): [number, number][] {
  const { nodes, directed, adjacency } = graph;
  const room = (nodes * (nodes - 1)) / (directed ? 1 : 2) - (graph.edges - loops);
  if (wanted > room) throw new InputError(`perturb: cannot add ${wanted} edges; the graph has room for ${room}.`);
  const found = new Map<number, [number, number]>();
  while (found.size < wanted) {
    throwIfInterrupted();
    const [u, v] = [random.below(nodes), random.below(nodes)];
    const [from, to] = directed || u < v ? [u, v] : [v, u];
    if (from !== to && adjacency.find(from, to) < 0) found.set(from * nodes + to, [from, to]);
  }
  return [...found.values()];
}

const edgeList = (length: number): { rows: Int32Array; cols: Int32Array; values: Float64Array } => ({
  rows: new Int32Array(length),
  cols: new Int32Array(length),
  values: new Float64Array(length),
});

function noisyEdges(graph: Graph, settings: Settings<typeof PERTURB_OPTIONS>, random: Random): SparseMatrix {
  const [added, removed, rewired] = [settings.add, settings.remove, settings.rewire].map((share) =>
    Math.round(share * graph.edges),
  );
  const old = edgeList(graph.edges);
  let [listed, loops] = [0, 0];
  graph.forEachEdge((from, to, weight) => {
    old.rows[listed] = from;
    old.cols[listed] = to;
    old.values[listed++] = weight;
    if (from === to) loops++;
  });

  const kept = random.permutation(graph.edges).subarray(removed + rewired);
  const fresh = absentPairs(graph, loops, added + rewired, random);
  const noisy = edgeList(kept.length + fresh.length);
  for (const part of ["rows", "cols", "values"] as const) {
    const [from, to] = [old[part], noisy[part]];
    for (let k = 0; k < kept.length; k++) to[k] = from[kept[k]];
  }
  for (const [k, [from, to]] of fresh.entries()) {
    noisy.rows[kept.length + k] = from;
    noisy.cols[kept.length + k] = to;
    noisy.values[kept.length + k] = old.values[random.below(graph.edges)];
  }
  return adjacencyOf(graph.nodes, noisy, graph.directed);
}

/** A noisy copy with the same nodes. New edges draw their weights from the old ones. */
export function perturb(G: GraphLike, options?: Options<typeof PERTURB_OPTIONS>): Graph {
  const settings = readOptions("perturb", PERTURB_OPTIONS, options);
  const graph = asGraph(G, "perturb: G");
  if (settings.remove + settings.rewire > 1) throw new InputError("perturb: remove and rewire add up to more than 1.");
  const random = new Random(settings.seed, "perturb");
  return graph.with({
    ...mapLayers(graph, (layer) => noisyEdges(layer, settings, random)),
    lineage: lineageOf(graph),
    source: undefined,
  });
}
