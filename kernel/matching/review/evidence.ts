// The edges that speak for a pair, and those that speak against it.
import type { Graph } from "../../graph/graph.ts";
import { layersOf } from "../../graph/layers.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Evidence, Hypothesis, Link } from "../../protocol/review.ts";
import { EDGE } from "../../protocol/views.ts";
import type { Matching } from "../result.ts";

export type Paired = Pick<Matching, "source" | "target" | "image" | "pairs">;

const MOST_LINKS = 14;
const MOST_FOUND = 6;

/** The weight of each edge that leaves a node, or that enters it, by its far end. */
function neighbours(adjacency: SparseMatrix, node: number, direction?: Link["direction"]): Map<number, number> {
  const { starts, indices, values, rows } = adjacency;
  const found = new Map<number, number>();
  if (node === UNMATCHED) return found;
  if (direction !== "in") for (let k = starts[node]; k < starts[node + 1]; k++) found.set(indices[k], values[k]);
  else
    for (let from = 0; from < rows; from++)
      if (from !== node && adjacency.find(from, node) >= 0) found.set(from, adjacency.get(from, node));
  return found;
}

/** The links of u and x if they were a pair. The source that has x now takes u's partner in exchange. */
function linksOf({ source, target, image, pairs }: Paired, sourceOf: Int32Array, u: number, x: number): Link[] {
  const [holder, left] = [sourceOf[x] ?? UNMATCHED, image[u]];
  const partnerOf = (v: number): number => (v === u ? x : v === holder ? left : image[v]);
  const sourceFor = (y: number): number => (y === x ? u : y === left ? holder : sourceOf[y]);
  const [names, others] = [[...(source.layers?.keys() ?? [])], layersOf(target)];
  const directions = source.directed ? (["out", "in"] as const) : [undefined];
  return layersOf(source).flatMap((own, k) =>
    directions.flatMap((direction) => {
      const [first, second] = [neighbours(own.adjacency, u, direction), neighbours(others[k].adjacency, x, direction)];
      const link = (v: number, y: number, state: number): Link => ({
        source: source.names[v] ?? null,
        target: target.names[y] ?? null,
        confidence: v !== UNMATCHED && image[v] === y ? pairs[v].confidence : 0,
        state,
        weights: [(own.weighted && first.get(v)) || null, (others[k].weighted && second.get(y)) || null],
        direction,
        layer: names[k],
      });
      return [
        ...[...first.keys()].map((v) =>
          link(v, partnerOf(v), second.has(partnerOf(v)) ? EDGE.conserved : EDGE.sourceOnly),
        ),
        ...[...second.keys()]
          .filter((y) => !first.has(sourceFor(y)))
          .map((y) => link(sourceFor(y), y, EDGE.targetOnly)),
      ];
    }),
  );
}

/** Each kind keeps its share of the room, and its surest links. */
function abridged(links: readonly Link[]): Pick<Hypothesis, "counts" | "links"> {
  const kinds = Object.values(EDGE).map((state) => links.filter((link) => link.state === state));
  const share = Math.min(MOST_LINKS / links.length, 1);
  return {
    counts: kinds.map(({ length }) => length),
    links: kinds.flatMap((kind) =>
      kind.sort((p, q) => q.confidence - p.confidence).slice(0, Math.max(Math.round(share * kind.length), 1)),
    ),
  };
}

/** The node of exactly that name comes first. */
function nodesLike(graph: Graph, search: string): string[] {
  const wanted = search.trim().toLowerCase();
  const found = new Set([search, search.trim()].filter((name) => graph.nodeNamed(name) !== undefined));
  for (const name of graph.names) {
    if (found.size === MOST_FOUND) break;
    if (name.toLowerCase().includes(wanted)) found.add(name);
  }
  return [...found];
}

/** For a source's partner and its runners-up; or, with a `search`, for the nodes whose names hold that text. */
export function evidenceFor(paired: Paired, name: string, search: string): Evidence | null {
  const { source, target, image, pairs } = paired;
  const u = source.nodeNamed(name);
  if (u === undefined) return null;
  const { target: partner, confidence, noPartner, runnersUp } = pairs[u];
  const chances = new Map<string | null, number | undefined>([
    [partner, partner === null ? noPartner : confidence],
    ...runnersUp.map((other) => [other.target, other.confidence] as const),
  ]);
  const sourceOf = invert(image, target.nodes);
  const hypotheses = (search.trim() ? nodesLike(target, search) : [...chances.keys()]).map((candidate): Hypothesis => {
    const x = candidate === null ? UNMATCHED : (target.nodeNamed(candidate) as number);
    return {
      target: candidate,
      confidence: chances.get(candidate) ?? null,
      takenBy: candidate === partner ? undefined : source.names[sourceOf[x]],
      ...abridged(linksOf(paired, sourceOf, u, x)),
    };
  });
  return { source: name, partner, hypotheses };
}
