import { throwIfInterrupted } from "../common/monitor.ts";
import type { Graph } from "../graph/graph.ts";
import { layersOf } from "../graph/layers.ts";
import { invert, UNMATCHED } from "../numeric/assignment/pairing.ts";
import { bothWays } from "./between.ts";
import type { Problem } from "./method.ts";
import { similarityAt } from "./similarity.ts";

export interface StructureMetrics {
  /** Z(M) = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K) */
  readonly objective: number;
  /** Edges of the first graph that land on an edge of the second. */
  readonly conservedEdges: number;
  /** Edge correctness: conserved edges over the edges of the graph with fewer nodes (the first, if equal). */
  readonly ec: number;
  /** Induced conserved structure: conserved edges over the edges among the matched nodes of the other graph. */
  readonly ics: number;
  /** Symmetric substructure score: conserved edges over the union of those two sets of edges. */
  readonly s3: number;
}

function edgesAmongMatched(graph: Graph, pairing: Int32Array): number {
  if (!pairing.includes(UNMATCHED)) return graph.edges;
  let edges = 0;
  graph.forEachEdge((from, to) => {
    if (pairing[from] !== UNMATCHED && pairing[to] !== UNMATCHED) edges++;
  });
  return edges;
}

/** With no edges to conserve, none is lost. */
function share(part: number, whole: number): number {
  return whole === 0 ? 1 : part / whole;
}

/** Σ w w̃ / 2 over the entries of `a` that land on one of `b`; how many edges those are; and Σ min(w, w̃) over the edges. */
function conserved(a: Graph, b: Graph, pairing: Int32Array): Record<"products" | "edges" | "overlap", number> {
  let [products, edges, overlap] = [0, 0, 0];
  const { starts, indices, values } = a.adjacency;
  for (let from = 0; from < a.nodes; from++) {
    throwIfInterrupted();
    for (let k = starts[from]; k < starts[from + 1] && pairing[from] !== UNMATCHED; k++) {
      const to = indices[k];
      // An undirected edge is two entries, and a loop one.
      if ((!a.directed && to > from) || pairing[to] === UNMATCHED) continue;
      const slot = b.adjacency.find(pairing[from], pairing[to]);
      if (slot < 0) continue;
      products += (values[k] * b.adjacency.values[slot]) / (a.directed || to === from ? 2 : 1);
      edges++;
      overlap += Math.min(values[k], b.adjacency.values[slot]);
    }
  }
  return { products, edges, overlap };
}

/** With layers, an edge is conserved by one of its own type. The counts are of the two graphs; the sums have `between` too. */
export function edgeSums(
  { a, b, between }: Problem,
  pairing: Int32Array,
): Record<"products" | "overlap" | "conservedEdges" | "own" | "induced" | "union", number> {
  let [products, overlap, conservedEdges, own, induced] = [0, 0, 0, 0, 0];
  const others = layersOf(b);
  for (const [k, layer] of layersOf(a).entries()) {
    const sums = conserved(layer, others[k], pairing);
    products += sums.products;
    overlap += sums.overlap;
    conservedEdges += sums.edges;
    own += a.nodes <= b.nodes ? layer.edges : others[k].edges;
    induced +=
      a.nodes <= b.nodes ? edgesAmongMatched(others[k], invert(pairing, b.nodes)) : edgesAmongMatched(layer, pairing);
  }
  // Two edges that are each other's image are met twice.
  for (const layer of between ? layersOf(between) : []) {
    const sums = conserved(layer, layer, bothWays(pairing, b.nodes));
    products += sums.products / 2;
    overlap += sums.overlap / 2;
  }
  return { products, overlap, conservedEdges, own, induced, union: own + induced - conservedEdges };
}

/** λ tr(Mᵀ K) */
export function similarityTerm({ similarity, lambda }: Problem, pairing: Int32Array): number {
  let sum = 0;
  for (let node = 0; similarity && node < pairing.length; node++) {
    if (pairing[node] !== UNMATCHED) sum += lambda * similarityAt(similarity, node, pairing[node]);
  }
  return sum;
}

export function structureMetrics(problem: Problem, pairing: Int32Array): StructureMetrics {
  const { products, conservedEdges, own, induced, union } = edgeSums(problem, pairing);
  return {
    objective: products + similarityTerm(problem, pairing),
    conservedEdges,
    ec: share(conservedEdges, own),
    ics: share(conservedEdges, induced),
    s3: share(conservedEdges, union),
  };
}
