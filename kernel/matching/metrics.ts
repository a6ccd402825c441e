import type { Graph } from "../graph/graph.ts";
import { invert, UNMATCHED } from "../numeric/assignment/pairing.ts";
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

export function structureMetrics({ a, b, similarity, lambda }: Problem, pairing: Int32Array): StructureMetrics {
  let objective = 0;
  let conservedEdges = 0;
  a.adjacency.forEachEntry((from, to, weight) => {
    const slot =
      pairing[from] === UNMATCHED || pairing[to] === UNMATCHED ? -1 : b.adjacency.find(pairing[from], pairing[to]);
    if (slot < 0) return;
    objective += (weight * b.adjacency.values[slot]) / 2;
    if (a.directed || from <= to) conservedEdges++;
  });
  for (let node = 0; similarity && node < a.nodes; node++) {
    if (pairing[node] !== UNMATCHED) objective += lambda * similarityAt(similarity, node, pairing[node]);
  }
  const [own, induced] =
    a.nodes <= b.nodes
      ? [a.edges, edgesAmongMatched(b, invert(pairing, b.nodes))]
      : [b.edges, edgesAmongMatched(a, pairing)];
  return {
    objective,
    conservedEdges,
    ec: share(conservedEdges, own),
    ics: share(conservedEdges, induced),
    s3: share(conservedEdges, own + induced - conservedEdges),
  };
}
