// What differs between two graphs: the edges that are lost, gained or reweighted, and the nodes with no partner.
import type { GraphLike } from "../../graph/fromMatrix.ts";
import { invert, UNMATCHED, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import type { Matching } from "../result.ts";
import { type ComparedEdge, type Comparison, compare } from "./compare.ts";
import { type ComparingOptions, pairedBy } from "./pairedBy.ts";

/** Its ends are named as in the graph that has it, or in the first if both do. */
export interface DifferingEdge {
  readonly source: string;
  readonly target: string;
  /** The ends in the other graph; null for one with no partner. */
  readonly sourcePartner: string | null;
  readonly targetPartner: string | null;
  readonly layer?: string;
  /** Null in a graph that lacks the edge. */
  readonly weightA: number | null;
  readonly weightB: number | null;
  /** The chance that each end has the right partner, or rightly none; and the lesser of the two. */
  readonly sourceConfidence: number;
  readonly targetConfidence: number;
  readonly confidence: number;
}

export interface LoneNode {
  readonly node: string;
  /** The chance that it has no partner indeed. */
  readonly confidence: number;
}

/** For each node of each graph, the chance of what the matching says of it. */
export function nodeConfidences({ image: pairing, confidence, noPartner, target }: Matching): Float64Array[] {
  return [pairing, invert(pairing, target.nodes)].map((partners, side) =>
    Float64Array.from(partners, (partner, node) =>
      partner === UNMATCHED ? (noPartner[side]?.[node] ?? 1) : confidence[side === 0 ? node : partner],
    ),
  );
}

/** Each list has its surest entries first. */
export class Differences {
  readonly lost: readonly DifferingEdge[];
  readonly gained: readonly DifferingEdge[];
  readonly changed: readonly DifferingEdge[];
  readonly onlyInA: readonly LoneNode[];
  readonly onlyInB: readonly LoneNode[];
  /** How many edges both graphs have with one weight. */
  readonly conserved: number;
  readonly weightAgreement: Comparison["weightAgreement"];
  readonly #comparison: Comparison;

  constructor(
    readonly matching: Matching,
    readonly notes: readonly string[],
  ) {
    const graphs = [matching.source, matching.target];
    const chances = nodeConfidences(matching);
    const surestFirst = <Entry extends { confidence: number }>(list: Entry[]): Entry[] =>
      list.sort((x, y) => y.confidence - x.confidence);
    const described = ({ status, from, to, weights, layer }: ComparedEdge): DifferingEdge => {
      const side = Number(status === "gained");
      const [sourceConfidence, targetConfidence] = [from, to].map((end) => chances[side][end[side]]);
      return {
        source: graphs[side].names[from[side]],
        target: graphs[side].names[to[side]],
        sourcePartner: graphs[1 - side].names[from[1 - side]] ?? null,
        targetPartner: graphs[1 - side].names[to[1 - side]] ?? null,
        ...(layer !== undefined && { layer }),
        weightA: weights[0] || null,
        weightB: weights[1] || null,
        sourceConfidence,
        targetConfidence,
        confidence: Math.min(sourceConfidence, targetConfidence),
      };
    };
    const lists: Record<string, DifferingEdge[]> = { lost: [], gained: [], changed: [] };
    this.#comparison = compare(matching, (edge) => lists[edge.status]?.push(described(edge)));
    [this.lost, this.gained, this.changed] = Object.values(lists).map(surestFirst);
    [this.onlyInA, this.onlyInB] = [matching.image, invert(matching.image, graphs[1].nodes)].map((partners, side) =>
      surestFirst(
        Array.from(unmatchedSources(partners), (node) => ({
          node: graphs[side].names[node],
          confidence: chances[side][node],
        })),
      ),
    );
    ({ conserved: this.conserved, weightAgreement: this.weightAgreement } = this.#comparison);
  }

  static comparisonOf(found: Differences): Comparison {
    return found.#comparison;
  }

  get summary(): string {
    return `${this.lost.length} lost, ${this.gained.length} gained, ${this.changed.length} changed`;
  }

  toJSON(): object {
    const { matching, conserved, weightAgreement, notes, lost, gained, changed, onlyInA, onlyInB } = this;
    return { pairedBy: matching.method, conserved, weightAgreement, notes, lost, gained, changed, onlyInA, onlyInB };
  }
}

/** Under a matching; or of two graphs by their names, if they share most, and else under a new matching. */
export function differences(result: Matching): Differences;
export function differences(A: GraphLike, B: GraphLike, options?: ComparingOptions): Differences;
export function differences(first: Matching | GraphLike, second?: GraphLike, options?: ComparingOptions): Differences {
  const { matching, notes } = pairedBy("differences", first, second, options);
  const { source, target } = matching;
  const weighted =
    source.weighted === target.weighted
      ? []
      : [`Only the ${source.weighted ? "first" : "second"} graph has weights, so they are not compared.`];
  return new Differences(matching, [...notes, ...weighted]);
}
