// Two graphs laid over each other by a matching: which edges both have, and how their weights agree.
import { layersOf } from "../../graph/layers.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Matching } from "../result.ts";

/** Sums taken in different orders differ by about this much. */
const ROUNDING = 1e-9;

export const weightsDiffer = (a: number, b: number): boolean => Math.abs(a - b) > ROUNDING * Math.abs(a);

export type EdgeStatus = "conserved" | "changed" | "lost" | "gained";

/** An edge of either graph. Its ends and its weight are by graph, with `UNMATCHED` or NaN where that graph has none. */
export interface ComparedEdge {
  readonly status: EdgeStatus;
  readonly from: readonly [number, number];
  readonly to: readonly [number, number];
  readonly weights: readonly [number, number];
  readonly layer?: string;
}

/** Visits the edges of the first graph, and then those that only the second has. Weights count only where both graphs have some. */
export function forEachComparedEdge(
  { source, target, image: pairing }: Matching,
  visit: (edge: ComparedEdge) => void,
): void {
  const sourceOf = invert(pairing, target.nodes);
  const [names, others] = [[...(source.layers?.keys() ?? [])], layersOf(target)];
  for (const [k, own] of layersOf(source).entries()) {
    const [other, layer] = [others[k], names[k]];
    const areWeighted = own.weighted && other.weighted;
    own.forEachEdge((from, to, weight) => {
      const [x, y] = [pairing[from], pairing[to]];
      const image = (x === UNMATCHED || y === UNMATCHED ? 0 : other.adjacency.get(x, y)) || Number.NaN;
      const isChanged = areWeighted && weightsDiffer(weight, image);
      const status = Number.isNaN(image) ? "lost" : isChanged ? "changed" : "conserved";
      visit({ status, from: [from, x], to: [to, y], weights: [weight, image], layer });
    });
    other.forEachEdge((x, y, weight) => {
      const [from, to] = [sourceOf[x], sourceOf[y]];
      if (from === UNMATCHED || to === UNMATCHED || own.adjacency.find(from, to) < 0)
        visit({ status: "gained", from: [from, x], to: [to, y], weights: [Number.NaN, weight], layer });
    });
  }
}

export interface Comparison extends Readonly<Record<EdgeStatus, number>> {
  /** Where both graphs have weights: those of the edges that both have, by graph. */
  readonly weights?: readonly [number[], number[]];
  /** Σ min(|w|, |w′|) / Σ max(|w|, |w′|) over those edges, where weights of opposite sign share nothing: 1 if all are equal. */
  readonly weightAgreement?: number;
}

/** `visit` sees each edge on the way. */
export function compare(matching: Matching, visit?: (edge: ComparedEdge) => void): Comparison {
  const counts = { conserved: 0, changed: 0, lost: 0, gained: 0 };
  const { source, target, metrics } = matching;
  const areWeighted = source.weighted && target.weighted;
  const conserved = metrics.conservedEdges;
  // The metrics have counted these already, which in large graphs takes seconds.
  if (!visit && !areWeighted && !source.layers)
    return { conserved, changed: 0, lost: source.edges - conserved, gained: target.edges - conserved };
  const weights: [number[], number[]] = [[], []];
  let [shared, whole] = [0, 0];
  forEachComparedEdge(matching, (edge) => {
    const {
      status,
      weights: [own, other],
    } = edge;
    visit?.(edge);
    counts[status]++;
    if (!areWeighted || status === "lost" || status === "gained") return;
    weights[0].push(own);
    weights[1].push(other);
    shared += own * other > 0 ? Math.min(Math.abs(own), Math.abs(other)) : 0;
    whole += Math.max(Math.abs(own), Math.abs(other));
  });
  return { ...counts, ...(whole > 0 && { weights, weightAgreement: shared / whole }) };
}
