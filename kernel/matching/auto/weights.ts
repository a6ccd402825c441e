// Brings edge weights of any magnitude to where float32 and one fixed temperature serve.

import type { Graph } from "../../graph/graph.ts";
import { largestMagnitudeOf, total } from "../../numeric/algebra/vectors.ts";
import type { Links } from "./graphPair.ts";
import { ANNEAL } from "./tuning.ts";

/** 1 where there is nothing to measure. */
export function rootMeanSquare(values: Float64Array): number {
  const largest = largestMagnitudeOf(values) || 1;
  let squares = 0;
  for (let k = 0; k < values.length; k++) squares += (values[k] / largest) ** 2;
  return largest * Math.sqrt(squares / values.length) || 1;
}

/**
 * A complete graph with its mean weight taken off every edge, so that only the differences remain; any other as it is.
 * That shifts the objective by a constant, provided that every node of the other graph is matched.
 */
export function centred(graph: Graph): Graph {
  const { rows, starts, indices, values } = graph.adjacency;
  if (!graph.weighted || rows < 3 || values.length < rows * (rows - 1)) return graph;
  const between = new Float64Array(values.length);
  for (let node = 0; node < rows; node++) {
    for (let k = starts[node]; k < starts[node + 1]; k++) between[k] = Number(indices[k] !== node);
  }
  if (total(between) < rows * (rows - 1)) return graph;
  const mean = total(values.map((weight, k) => weight * between[k])) / total(between);
  const shifted = values.map((weight, k) => weight - mean * between[k]);
  return graph.with({ adjacency: graph.adjacency.withValues(shifted) });
}

/** Where all edges weigh about the same and few are absent, the small differences between weights must decide. */
export function temperatureOf(graphs: readonly Graph[]): number {
  const contrasts = graphs.map(({ adjacency: { values }, nodes, weighted }) =>
    weighted ? 1 - (total(values) / rootMeanSquare(values)) ** 2 / (values.length * nodes * nodes) : 1,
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
