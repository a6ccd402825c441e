// A drawing cut down to some of its edges, or to the neighbourhood of one place.
import { extent } from "d3-array";
import type { Numbers } from "../protocol/packed.ts";
import { EDGE } from "../protocol/views.ts";
import type { NetworkData } from "./networkData.ts";

export const EDGE_CUTS = ["All edges", "Only differences", "Conserved part"] as const;

export interface Cut {
  readonly edges: (typeof EDGE_CUTS)[number];
  /** Keeps what lies within so many edges of this place, whichever way they point. */
  readonly around?: { readonly place: number; readonly steps: number };
}

function keptEdges({ states, reweighted }: NetworkData, { edges }: Cut): number[] {
  const all = [...states.keys()];
  if (edges === "Only differences") return all.filter((edge) => states[edge] !== EDGE.conserved || reweighted?.[edge]);
  return edges === "Conserved part" ? all.filter((edge) => states[edge] === EDGE.conserved) : all;
}

function keptPlaces({ x, from, to }: NetworkData, cut: Cut, edges: readonly number[]): Set<number> {
  if (!cut.around)
    return new Set(cut.edges === "Conserved part" ? edges.flatMap((edge) => [from[edge], to[edge]]) : x.keys());
  let reached = new Set([cut.around.place]);
  // What differs near a node is near it by any edge.
  const ways = cut.edges === "Conserved part" ? edges : [...from.keys()];
  for (let step = 0; step < cut.around.steps; step++) {
    const touching = ways.filter((edge) => reached.has(from[edge]) || reached.has(to[edge]));
    reached = new Set([...reached, ...touching.flatMap((edge) => [from[edge], to[edge]])]);
  }
  return reached;
}

/** The places keep their layout, and fill the frame. */
export function partOf(data: NetworkData, cut: Cut): NetworkData {
  if (cut.edges === "All edges" && !cut.around) return data;
  const wanted = keptEdges(data, cut);
  const places = [...keptPlaces(data, cut, wanted)].sort((a, b) => a - b);
  const renumbered = new Map(places.map((place, k) => [place, k]));
  const edges = wanted.filter((edge) => renumbered.has(data.from[edge]) && renumbered.has(data.to[edge]));
  const ofPlaces = (values: ArrayLike<number>): Numbers => Float64Array.from(places, (place) => values[place]);
  const ofEdges = (values: Numbers): Numbers => Float64Array.from(edges, (edge) => values[edge]);
  const bySide = ({ source, target }: NetworkData["widths"], pick: typeof ofEdges): NetworkData["widths"] => ({
    source: source && pick(source),
    target: target && pick(target),
  });
  const [[x, spanX], [y, spanY]] = [data.x, data.y].map(ofPlaces).map((along): [Numbers, number] => {
    const [least = 0, most = 0] = extent(along);
    return [along.map((value) => value - least), most - least];
  });
  const [from, to] = [data.from, data.to].map((ends) => ofEdges(ends).map((place) => renumbered.get(place) as number));
  const [source, target] = [data.names.source, data.names.target].map((names) => places.map((place) => names[place]));
  return {
    ...data,
    x,
    y,
    spanX,
    spanY,
    from,
    to,
    names: { source, target },
    states: ofEdges(data.states),
    reweighted: data.reweighted && ofEdges(data.reweighted),
    widths: bySide(data.widths, ofEdges),
    colourings: data.colourings.map((colouring) => ({ ...colouring, classes: bySide(colouring.classes, ofPlaces) })),
    degrees: Int32Array.from(ofPlaces(data.degrees)),
    pairing: data.pairing && { confidence: ofPlaces(data.pairing.confidence), truth: ofPlaces(data.pairing.truth) },
  };
}
