// The kinds of edge in a problem. The learnt score weighs each apart; the search sees them as one weighted graph.
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Graph } from "../../graph/graph.ts";
import { layersOf } from "../../graph/layers.ts";
import { combineSparse } from "../../numeric/algebra/sparse.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { invert } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { type Edges, linkTriangles, loadLinks } from "./linkBlock.ts";
import { rootMeanSquare } from "./weights.ts";

/** How many triangles each link of a graph is in; nothing for one too dense to count them. */
export type Triangles = (side: 0 | 1) => Float32Array | undefined;

export interface Layer {
  readonly name?: string;
  /** Where its edges cross from one graph to the other, both sides are one graph on the sources and then the targets. */
  readonly sides: readonly Edges[];
  readonly crosses: boolean;
  readonly directed: boolean;
  readonly weighted: boolean;
  readonly triangles: Triangles;
}

/** The transpose of a matrix without its diagonal, with the nodes numbered by `rank`. Taking the rows in their new order sorts it. */
function renumberedTranspose(
  { rows, starts, indices, values }: SparseMatrix,
  rank: Int32Array,
  unit: number,
): SparseMatrix {
  const ends = new Int32Array(rows + 2);
  for (let node = 0; node < rows; node++) {
    throwIfInterrupted();
    for (let k = starts[node]; k < starts[node + 1]; k++) if (indices[k] !== node) ends[rank[indices[k]] + 2]++;
  }
  for (let row = 0; row < rows; row++) ends[row + 2] += ends[row + 1];
  const [neighbours, weights] = [new Int32Array(ends[rows + 1]), new Float64Array(ends[rows + 1])];
  const order = invert(rank, rows);
  for (let column = 0; column < rows; column++) {
    throwIfInterrupted();
    for (let node = order[column], k = starts[node]; k < starts[node + 1]; k++) {
      if (indices[k] === node) continue;
      const slot = ends[rank[indices[k]] + 1]++;
      neighbours[slot] = column;
      weights[slot] = values[k] / unit;
    }
  }
  return new SparseMatrix(rows, rows, ends.subarray(0, rows + 1), neighbours, weights);
}

/** An undirected edge shares its weight between forward and backward, so that it earns w · w̃ as a directed one does. */
export function linksOf({ adjacency, directed }: Graph, rank: Int32Array, unit: number): Edges {
  const incoming = renumberedTranspose(adjacency, rank, directed ? unit : Math.SQRT2 * unit);
  return directed ? bothDirections(incoming.transpose(), incoming) : { matrix: incoming, backward: incoming.values };
}

/** Merges each node's edges out with its edges in. */
function bothDirections(out: SparseMatrix, into: SparseMatrix): Edges {
  const { rows, entryCount } = out;
  const [starts, neighbours] = [new Int32Array(rows + 1), new Int32Array(2 * entryCount)];
  const [forward, backward] = [new Float64Array(2 * entryCount), new Float64Array(2 * entryCount)];
  let count = 0;
  for (let node = 0, p = 0, q = 0; node < rows; starts[++node] = count) {
    throwIfInterrupted();
    for (; p < out.starts[node + 1] || q < into.starts[node + 1]; count++) {
      const head = p < out.starts[node + 1] ? out.indices[p] : rows;
      const tail = q < into.starts[node + 1] ? into.indices[q] : rows;
      neighbours[count] = Math.min(head, tail);
      if (head <= tail) forward[count] = out.values[p++];
      if (tail <= head) backward[count] = into.values[q++];
    }
  }
  const matrix = new SparseMatrix(rows, rows, starts, neighbours.subarray(0, count), forward.subarray(0, count));
  return { matrix, backward: backward.subarray(0, count) };
}

/** Counts them when first asked. */
export function trianglesOf(graphs: readonly Edges[]): Triangles {
  const counted: (Float32Array | undefined)[] = [];
  return (side) => {
    if (!(side in counted))
      counted[side] = withWorkspace((workspace) =>
        linkTriangles(workspace, loadLinks(workspace, graphs[side], true))?.slice(),
      );
    return counted[side];
  };
}

/** The layers of two graphs, or of the one that joins them, with the nodes numbered by `ranks`. */
export function layersAmong(graphs: readonly Graph[], ranks: readonly Int32Array[]): Layer[] {
  const names = [...(graphs[0].layers?.keys() ?? [])];
  const all = graphs.map(layersOf);
  return all[0].map(({ directed }, k) => {
    const parts = all.map((layers, side) =>
      linksOf(layers[k], ranks[side], rootMeanSquare(layers[k].adjacency.values)),
    );
    const sides = [parts[0], parts[1] ?? parts[0]];
    const weighted = all.some((layers) => layers[k].weighted);
    return { name: names[k], sides, crosses: graphs.length === 1, directed, weighted, triangles: trianglesOf(sides) };
  });
}

/** One graph's degrees in the layer, and its sums of weights each way. `sizes` are those of both graphs. */
export function degreesIn(layer: Layer, side: 0 | 1, sizes: readonly number[]): Float64Array[] {
  const { matrix, backward } = layer.sides[side];
  const starts = matrix.starts.subarray(layer.crosses ? side * sizes[0] : 0);
  const degrees = new Float64Array(sizes[side]).map((_, node) => starts[node + 1] - starts[node]);
  const directions = layer.weighted ? [matrix.values, ...(layer.directed ? [backward] : [])] : [];
  const sums = directions.map((values) =>
    degrees.map((_, node) => total(values.subarray(starts[node], starts[node + 1]))),
  );
  return [degrees, ...sums];
}

/**
 * The graph in units of its typical weight, with each layer at a height of its own. Products of weights are then largest
 * where like edges meet, and no two sets of layers add up alike.
 */
export function flattened(graph: Graph): Graph {
  const parts = layersOf(graph).map(({ adjacency }, k, { length }) => {
    const factor = (2 * Math.PI) ** (k / length) / rootMeanSquare(adjacency.values);
    return adjacency.withValues(adjacency.values.map((weight) => factor * weight));
  });
  return graph.with({ adjacency: parts.reduce((sum, part) => combineSparse(sum, part, (x, y) => x + y)) });
}
