import { max } from "d3-array";
import { type Numbers, type Packed, unpack, unpackJson } from "../protocol/packed.ts";
import type { Colouring, Network, PairedNetwork, Side } from "../protocol/views.ts";
import { shorten } from "./numbers.ts";

/** A colouring, with each place's class for each side that has the attribute. */
export interface NodeClasses extends Omit<Colouring, "classes"> {
  readonly classes: Partial<Record<Side, Numbers>>;
}

export interface NetworkData {
  readonly x: Numbers;
  readonly y: Numbers;
  /** The greatest x and y. */
  readonly spanX: number;
  readonly spanY: number;
  /** A graph alone has a source side only. */
  readonly names: Readonly<Record<Side, readonly (string | null)[]>>;
  readonly from: Numbers;
  readonly to: Numbers;
  readonly states: Numbers;
  /** For a side that has weights, each edge's place in `EDGE_WIDTHS`. */
  readonly widths: Partial<Record<Side, Numbers>>;
  readonly reweighted?: Numbers;
  readonly colourings: readonly NodeClasses[];
  readonly degrees: Int32Array;
  readonly directed: boolean;
  readonly pairing?: { readonly confidence: Numbers; readonly truth: Numbers };
  readonly note?: string;
}

export const drawnName = (name: string): string => shorten(name, 80);

function bySide(packed: readonly (Packed | null)[], length: number): Partial<Record<Side, Numbers>> {
  const [source, target] = packed.map((own) => (own ? unpack(own, length) : undefined));
  return { source, target };
}

export function networkData(network: Network | PairedNetwork): NetworkData {
  const source = unpackJson(network.names);
  const places = source.length;
  const from = unpack(network.from);
  const to = unpack(network.to, from.length);
  const degrees = new Int32Array(places);
  for (let edge = 0; edge < from.length; edge++) {
    if (!(from[edge] < places && to[edge] < places)) throw new Error("an edge leads to no node");
    degrees[from[edge]]++;
    degrees[to[edge]]++;
  }
  const { directed, note } = network;
  const [x, y] = [unpack(network.x, places), unpack(network.y, places)];
  const shared = {
    widths: bySide(network.widths ?? [], from.length),
    colourings: (network.colourings ?? []).map((colouring) => ({
      ...colouring,
      classes: bySide(colouring.classes, places),
    })),
    x,
    y,
    spanX: max(x) ?? 0,
    spanY: max(y) ?? 0,
    from,
    to,
    degrees,
    directed,
    note,
  };
  if (!("partners" in network))
    return { ...shared, names: { source, target: [] }, states: new Uint8Array(from.length) };
  return {
    ...shared,
    names: { source, target: unpackJson(network.partners) },
    states: unpack(network.states, from.length),
    reweighted: network.reweighted && unpack(network.reweighted, from.length),
    pairing: { confidence: unpack(network.confidence, places), truth: unpack(network.truth, places) },
  };
}

export function edgesAt({ from, to }: NetworkData, place: number): number[] {
  const edges: number[] = [];
  for (let edge = 0; edge < from.length; edge++) if (from[edge] === place || to[edge] === place) edges.push(edge);
  return edges;
}
