// Graphs and matchings as drawings of a bounded size.

import { quantile } from "d3-array";
import { drawnName } from "../figures/networkData.ts";
import { EDGE_WIDTHS } from "../figures/networkStyle.ts";
import { formatCount } from "../figures/numbers.ts";
import { sampleEdges } from "../figures/sampleEdges.ts";
import type { Graph } from "../graph/graph.ts";
import { layersOf } from "../graph/layers.ts";
import { weightsDiffer } from "../matching/differences/compare.ts";
import type { Matching } from "../matching/result.ts";
import { invert, UNMATCHED } from "../numeric/assignment/pairing.ts";
import { type Packed, pack, packJson } from "../protocol/packed.ts";
import { EDGE, type Network, type PairedNetwork, TRUTH } from "../protocol/views.ts";
import { colouringsOf } from "./colourings.ts";
import { coreOf } from "./layout/core.ts";
import { hilbertIndex } from "./layout/hilbert.ts";
import { layout } from "./layout/layout.ts";

/** A node of each graph. Either may be `UNMATCHED`. */
type Place = readonly [source: number, target: number];

/** For each graph, the column and the row of each node that was drawn. */
export type Spots = readonly Map<number, readonly number[]>[];

interface Edges {
  readonly from: number[];
  readonly to: number[];
  readonly states: number[];
}

/** A graph is drawn whole up to this many nodes, and beyond that a third as many are. */
const WHOLE_NODES = 6000;
const MOST_EDGES = 125_000;
/** Of a denser adjacency matrix, only a block of about this size is looked at. */
const MOST_ENTRIES = 1_000_000;
const GRID = 65535;
/** The quantile of the weights that gets the widest line, and the ratio of two graphs' beyond which each has its own. */
const HEAVY = 0.98;
const OTHER_UNITS = 20;

function sidesOf(places: readonly Place[]): [sources: number[], targets: number[]] {
  return [places.map(([source]) => source), places.map(([, target]) => target)];
}

function nodesToDraw({ nodes, names, adjacency }: Graph, room: number): number[] {
  const byNodes = nodes <= WHOLE_NODES * room ? nodes : (WHOLE_NODES * room) / 3;
  const byEdges = nodes * Math.sqrt(MOST_ENTRIES / (adjacency.entryCount || 1));
  const limit = Math.ceil(Math.min(byNodes, byEdges));
  return limit === nodes ? [...names.keys()] : coreOf(adjacency, limit);
}

/** Visits the graph's edges among the places, an undirected one once. */
function forEachEdgeAmong(graph: Graph, nodes: readonly number[], visit: (from: number, to: number) => void): void {
  const { starts, indices } = graph.adjacency;
  const placeOf = new Int32Array(graph.nodes).fill(-1);
  for (const [place, node] of nodes.entries()) if (node !== UNMATCHED) placeOf[node] = place;
  for (const [place, node] of nodes.entries()) {
    if (node === UNMATCHED) continue;
    for (let k = starts[node]; k < starts[node + 1]; k++) {
      if (placeOf[indices[k]] >= (graph.directed ? 0 : place)) visit(place, placeOf[indices[k]]);
    }
  }
}

function edgesAmong(places: readonly Place[], source: Graph, target?: Graph): Edges {
  const edges: Edges = { from: [], to: [], states: [] };
  const add = (from: number, to: number, state: number): void => {
    edges.from.push(from);
    edges.to.push(to);
    edges.states.push(state);
  };
  const [sources, targets] = sidesOf(places);
  const joins = ({ adjacency }: Graph, a: number, b: number): boolean =>
    a !== UNMATCHED && b !== UNMATCHED && adjacency.find(a, b) >= 0;
  forEachEdgeAmong(source, sources, (from, to) =>
    add(from, to, !target || joins(target, targets[from], targets[to]) ? EDGE.conserved : EDGE.sourceOnly),
  );
  if (!target) return edges;
  forEachEdgeAmong(target, targets, (from, to) => {
    if (!joins(source, sources[from], sources[to])) add(from, to, EDGE.targetOnly);
  });
  return edges;
}

/** Noise edges would pull any drawing into a ball, so the sparser graph shapes it. The other places what is left. */
function shapingEdges({ from, to, states }: Edges, places: number): [number[], number[]] {
  const counts = [0, 0, 0];
  for (const state of states) counts[state]++;
  const noisy = counts[EDGE.sourceOnly] > counts[EDGE.targetOnly] ? EDGE.sourceOnly : EDGE.targetOnly;
  const isHeld = new Uint8Array(places);
  for (let k = 0; k < states.length; k++) if (states[k] !== noisy) isHeld[from[k]] = isHeld[to[k]] = 1;
  const isShaping = (_: number, k: number): boolean => states[k] !== noisy || !isHeld[from[k]] || !isHeld[to[k]];
  return [from.filter(isShaping), to.filter(isShaping)];
}

function sampled(edges: Edges, limit: number): Edges {
  if (edges.from.length <= limit) return edges;
  const kept = sampleEdges([...edges.from.keys()], edges.states, limit);
  const pick = (values: readonly number[]): number[] => kept.map((edge) => values[edge]);
  return { from: pick(edges.from), to: pick(edges.to), states: pick(edges.states) };
}

/** A column and a row for each place. */
function laidOut(places: readonly Place[], edges: Edges): number[][] {
  const { x, y } = layout(places.length, ...shapingEdges(edges, places.length));
  const span = [...x, ...y].reduce((most, value) => Math.max(most, value), 0) || 1;
  return places.map((_, k) => [x[k], y[k]].map((value) => Math.round((GRID * value) / span)));
}

/** Sorts the places along a curve through the layout: clusters then show as blocks in a matrix. */
function arrange(places: readonly Place[], known: Spots): { places: Place[]; x: number[]; y: number[] } {
  const spots = places.flatMap((place) => {
    const [column, row] = known[0].get(place[0]) ?? known[1].get(place[1]) ?? [];
    return column === undefined ? [] : { place, column, row, along: hilbertIndex(column, row) };
  });
  spots.sort((a, b) => a.along - b.along);
  return {
    places: spots.map(({ place }) => place),
    x: spots.map(({ column }) => column),
    y: spots.map(({ row }) => row),
  };
}

function namesOf({ names }: Graph, nodes: readonly number[]): Network["names"] {
  return packJson(nodes.map((node) => (node === UNMATCHED ? null : drawnName(names[node]))));
}

/**
 * By the root of each weight, over that of a heavy edge. Two graphs share the scale unless their weights are plainly in
 * different units.
 */
function widthsOf(graphs: readonly Graph[], places: readonly Place[], { from, to }: Edges): Network["widths"] {
  const sizes = graphs.map(({ adjacency }, side) =>
    from.map((start, k) => {
      const [u, v] = [places[start][side], places[to[k]][side]];
      return u === UNMATCHED || v === UNMATCHED ? 0 : Math.abs(adjacency.get(u, v));
    }),
  );
  const heavy = sizes.map((own) => quantile(own.filter(Boolean), HEAVY) ?? 1);
  const top = Math.max(...heavy);
  if (!graphs.some(({ weighted }) => weighted)) return undefined;
  return graphs.map(({ weighted }, side) => {
    const unit = heavy[side] * OTHER_UNITS < top ? heavy[side] : top;
    const classes = sizes[side].map((size) =>
      Math.min(Math.floor(EDGE_WIDTHS.length * Math.sqrt(size / unit)), EDGE_WIDTHS.length - 1),
    );
    return weighted ? pack("u8", classes) : null;
  });
}

/** It fills `spots` if they are empty, and otherwise keeps to them. */
function draw(
  chosen: readonly Place[],
  allPlaces: number,
  room: number,
  graphs: readonly Graph[],
  spots: Spots = [new Map(), new Map()],
): { network: Network; places: Place[]; edges: Edges } {
  const [source, target] = graphs;
  const limit = Math.ceil(MOST_EDGES * room);
  if (spots[0].size === 0)
    for (const [k, spot] of laidOut(chosen, sampled(edgesAmong(chosen, source, target), limit)).entries())
      for (const [side, node] of chosen[k].entries()) if (node !== UNMATCHED) spots[side].set(node, spot);
  const { places, x, y } = arrange(chosen, spots);
  const all = edgesAmong(places, source, target);
  const kept = sampled(all, limit);
  const { from, to } = kept;
  const notes = [
    places.length < allPlaces &&
      `This shows a well-connected part: ${formatCount(places.length)} of ${formatCount(allPlaces)} nodes.`,
    from.length < all.from.length &&
      `${formatCount(from.length)} of ${formatCount(all.from.length)} edges were kept for it.`,
  ];
  const network = {
    x: pack("u16", x),
    y: pack("u16", y),
    from: pack("u16", from),
    to: pack("u16", to),
    names: namesOf(source, sidesOf(places)[0]),
    directed: source.directed,
    widths: widthsOf(graphs, places, kept),
    colourings: colouringsOf(graphs, sidesOf(places)),
    note: notes.filter(Boolean).join(" ") || undefined,
  };
  return { network, places, edges: kept };
}

export function networkOf(graph: Graph, room: number): Network {
  const places = nodesToDraw(graph, room).map((node): Place => [node, UNMATCHED]);
  return draw(places, graph.nodes, room, [graph]).network;
}

export function truthOf({ pairs }: Matching, source: number): number {
  const correct = pairs[source]?.correct;
  return correct === undefined ? TRUTH.unknown : correct ? TRUTH.right : TRUTH.wrong;
}

function reweightedOf({ source, target }: Matching, places: readonly Place[], { from, to }: Edges): Packed | undefined {
  if (!source.weighted || !target.weighted) return undefined;
  const layers = [layersOf(source), layersOf(target)];
  const flags = from.map((start, k) => {
    const [[u, x], [v, y]] = [places[start], places[to[k]]];
    if ([u, x, v, y].includes(UNMATCHED)) return 0;
    return +layers[0].some(({ adjacency }, layer) =>
      weightsDiffer(adjacency.get(u, v), layers[1][layer].adjacency.get(x, y)),
    );
  });
  return flags.includes(1) ? pack("u8", flags) : undefined;
}

export function pairedNetworkOf(matching: Matching, room: number, spots?: Spots): PairedNetwork {
  const { source, target, image: pairing, confidence } = matching;
  const sourceOf = invert(pairing, target.nodes);
  const allPlaces = source.nodes + sourceOf.filter((node) => node === UNMATCHED).length;
  // A large target keeps only the nodes without a partner that are in its own core.
  const leftOver = nodesToDraw(target, room).filter((node) => sourceOf[node] === UNMATCHED);
  const chosen = [
    ...nodesToDraw(source, room).map((node): Place => [node, pairing[node]]),
    ...leftOver.map((node): Place => [UNMATCHED, node]),
  ];
  const { network, places, edges } = draw(chosen, allPlaces, room, [source, target], spots);
  const [sources, targets] = sidesOf(places);
  const chances = sources.map((node) => confidence[node] ?? 0);
  const truth = sources.map((node) => truthOf(matching, node));
  return {
    ...network,
    partners: namesOf(target, targets),
    confidence: pack("f32", chances),
    truth: pack("u8", truth),
    states: pack("u8", edges.states),
    reweighted: reweightedOf(matching, places, edges),
  };
}
