// Brings edge weights of any magnitude to where float32 and one fixed temperature serve.

import type { Graph } from "../../graph/graph.ts";
import { largestMagnitudeOf, total } from "../../numeric/algebra/vectors.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Links } from "./graphPair.ts";
import { ANNEAL, COMPLETE } from "./tuning.ts";

/** 1 where there is nothing to measure. */
export function rootMeanSquare(values: Float64Array): number {
  const largest = largestMagnitudeOf(values) || 1;
  let squares = 0;
  for (let k = 0; k < values.length; k++) squares += (values[k] / largest) * (values[k] / largest);
  return largest * Math.sqrt(squares / values.length) || 1;
}

function missingLinks({ adjacency, nodes }: Graph): number {
  return nodes * (nodes - 1) - (adjacency.entryCount - loopCount(adjacency));
}

/** Whether it is weighted and lacks next to no edge, as distances do where two points coincide. */
export function isNearlyComplete(graph: Graph): boolean {
  return graph.weighted && missingLinks(graph) <= COMPLETE.missing * graph.nodes * (graph.nodes - 1);
}

/** A nearly complete graph with its missing edges at the weight 0; any other as it is. */
export function completed(graph: Graph): Graph {
  if (!isNearlyComplete(graph) || missingLinks(graph) === 0) return graph;
  const { adjacency, nodes } = graph;
  const starts = new Int32Array(nodes + 1).map((_, node) => node * nodes);
  const indices = new Int32Array(nodes * nodes);
  for (let node = 0; node < nodes; node++) indices[node] = node;
  for (let node = 1; node < nodes; node++) indices.copyWithin(node * nodes, 0, nodes);
  return graph.with({ adjacency: new SparseMatrix(nodes, nodes, starts, indices, adjacency.toDense().data) });
}

function loopCount(adjacency: SparseMatrix): number {
  let loops = 0;
  for (let node = 0; node < adjacency.rows; node++) if (adjacency.find(node, node) >= 0) loops++;
  return loops;
}

/**
 * A complete graph with its mean weight taken off every edge, so that only the differences remain; any other as it is.
 * That shifts the objective by a constant, provided that every node of the other graph is matched.
 */
export function centred(graph: Graph): Graph {
  const { adjacency, nodes, weighted } = graph;
  const { values } = adjacency;
  if (!weighted || nodes < 3 || missingLinks(graph) > 0) return graph;
  const loops = Array.from({ length: nodes }, (_, node) => adjacency.find(node, node)).filter((slot) => slot >= 0);
  const mean = (total(values) - total(loops.map((slot) => values[slot]))) / (nodes * (nodes - 1));
  const shifted = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) shifted[k] = values[k] - mean;
  for (const slot of loops) shifted[slot] = values[slot];
  return graph.with({ adjacency: adjacency.withValues(shifted) });
}

/** Where all edges weigh about the same and few are absent, the small differences between weights must decide. */
export function temperatureOf(graphs: readonly Graph[], units: readonly number[]): number {
  const contrasts = graphs.map(({ adjacency: { values }, nodes, weighted }, side) =>
    weighted ? 1 - (total(values) / units[side]) ** 2 / (values.length * nodes * nodes) : 1,
  );
  return ANNEAL.temperature * Math.min(Math.max(2 * Math.min(...contrasts), 1e-4), 1);
}

/** A few heavy edges would drown the rest, and their roots do not. A complete graph is centred already, and stays. */
export function withRootWeights(links: Links): Links {
  const { matrix, backward } = links;
  if (matrix.entryCount === matrix.rows * (matrix.rows - 1)) return links;
  const root = (weight: number): number => Math.sign(weight) * Math.sqrt(Math.abs(weight));
  const factor = rootMeanSquare(matrix.values) / rootMeanSquare(matrix.values.map(root));
  const rooted = (values: Float64Array): Float64Array => values.map((weight) => factor * root(weight));
  const forward = rooted(matrix.values);
  return {
    ...links,
    matrix: matrix.withValues(forward),
    backward: backward === matrix.values ? forward : rooted(backward),
  };
}
