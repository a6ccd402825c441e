// The problem in the form that the search works on: the smaller graph first, nodes by falling degree, weights near 1.

import type { Random } from "../../common/random.ts";
import type { Graph } from "../../graph/graph.ts";
import { affine, rowsAt } from "../../numeric/algebra/dense.ts";
import { largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Problem } from "../method.ts";
import type { Links, PairParts } from "./graphPair.ts";
import { canCountTriangles, linkTriangles } from "./structure.ts";
import { centred, rootMeanSquare, temperatureOf } from "./weights.ts";

export interface Instance extends PairParts {
  readonly directed: boolean;
  /** Whether `a` is the problem's second graph. */
  readonly flipped: boolean;
  /** What each graph's weights were divided by. */
  readonly units: readonly number[];
  /** How many triangles each link of a graph is in; all 0 in one too dense to count them. */
  triangles(side: 0 | 1): Float64Array;
  /** The loss of score that makes a matching e times less likely. */
  readonly temperature: number;
  /** What the nodes carry, free of λ and of any scaling, for the learnt score. Traits are attributes, then loops. */
  readonly given: {
    readonly weighted: boolean;
    readonly traitNames: readonly string[];
    readonly features?: readonly Matrix[];
    readonly traits: readonly (readonly Float64Array[])[];
    readonly scores?: SparseMatrix;
  };
  /** Converts pairs from the problem's numbering, and back. */
  inward(pairing: Int32Array | undefined): Int32Array;
  outward(pairing: Int32Array): Int32Array;
  outwardMatrix(matrix: SparseMatrix): SparseMatrix;
  /** Of values for the nodes of both graphs, those of the problem's first. */
  outwardValues(values: readonly Float64Array[]): Float64Array;
  /** Of a pair's two nodes, the name of the one in the problem's first graph. */
  nameOf(source: number, target: number): string;
}

/** Node scores beyond this would drown the edges anyway, and then overflow float32. */
const LARGEST_NODE_WEIGHT = 1e12;

/** Ties fall at random, so that the order of a file can never inform the matching. */
function byFallingDegree({ adjacency, nodes, directed }: Graph, random: Random): Int32Array {
  const degrees = Int32Array.from({ length: nodes }, (_, node) => adjacency.rowLength(node));
  if (directed) for (const head of adjacency.indices) degrees[head]++;
  return random.permutation(nodes).sort((u, v) => degrees[v] - degrees[u]);
}

function relabelled(matrix: SparseMatrix, rowOf: Int32Array, colOf: Int32Array, factor = 1): SparseMatrix {
  const rows = new Int32Array(matrix.entryCount);
  for (let row = 0; row < matrix.rows; row++) rows.fill(rowOf[row], matrix.starts[row], matrix.starts[row + 1]);
  const entries = {
    rows,
    cols: matrix.indices.map((col) => colOf[col]),
    values: matrix.values.map((value) => value * factor),
  };
  return SparseMatrix.fromTriplets(matrix.rows, matrix.cols, entries);
}

/** An undirected edge shares its weight between forward and backward, so that it earns w · w̃ as a directed one does. */
function linksOf(
  { adjacency, directed, nodes }: Graph,
  rank: Int32Array,
  unit: number,
): Pick<Links, "matrix" | "backward"> {
  const size = (directed ? 2 : 1) * adjacency.entryCount;
  const [rows, cols, values] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  let count = 0;
  const add = (from: number, to: number, weight: number): void => {
    rows[count] = rank[from];
    cols[count] = rank[to];
    values[count++] = weight;
  };
  adjacency.forEachEntry((from, to, weight) => {
    if (from === to) return;
    add(from, to, ((directed ? 1 : Math.SQRT1_2) * weight) / unit);
    if (directed) add(to, from, 0);
  });
  const matrix = SparseMatrix.fromTriplets(nodes, nodes, {
    rows: rows.subarray(0, count),
    cols: cols.subarray(0, count),
    values,
  });
  return { matrix, backward: directed ? matrix.transpose().values : matrix.values };
}

function rowsInOrder(table: Matrix | undefined, order: Int32Array): Matrix {
  return table ? rowsAt(table, order) : new Matrix(order.length, 0);
}

function loopWeights({ adjacency }: Graph, order: Int32Array): Float64Array {
  return Float64Array.from(order, (node) => adjacency.get(node, node));
}

/** Counts them when first asked. */
export function trianglesOf(graphs: readonly Links[]): Instance["triangles"] {
  const counted: Float64Array[] = [];
  return (side) => {
    const { matrix } = graphs[side];
    counted[side] ??= canCountTriangles(matrix) ? linkTriangles(matrix) : new Float64Array(matrix.entryCount);
    return counted[side];
  };
}

export function instanceOf(problem: Problem, random: Random): Instance {
  const { similarity, lambda } = problem;
  const flipped = (problem.a.nodes - problem.b.nodes || problem.a.edges - problem.b.edges) > 0;
  const oriented = <Part>([first, second]: readonly [Part, Part]): Part[] =>
    flipped ? [second, first] : [first, second];
  const [smaller, larger] = oriented([problem.a, problem.b]);
  const graphs = [smaller.nodes === larger.nodes ? centred(smaller) : smaller, centred(larger)];
  const { directed } = problem.a;
  const orders = graphs.map((graph) => byFallingDegree(graph, random));
  const ranks = orders.map((order) => invert(order, order.length));
  const units = graphs.map(({ adjacency }) => rootMeanSquare(adjacency.values));
  // Z counts a directed edge as ½ and an undirected one as 1; the search counts either as 1.
  const scale = units[0] * units[1] * (directed ? 0.5 : 1);

  const features = similarity?.features && oriented(similarity.features);
  const featureUnits = features?.map(({ data }) => rootMeanSquare(data)) ?? [1, 1];
  const weightOf = (unit: number): number => Math.min((lambda * unit) / scale || 0, LARGEST_NODE_WEIGHT);
  const featureWeight = Math.sqrt(weightOf(featureUnits[0] * featureUnits[1]));
  const loops = graphs.map((graph, side) => loopWeights(graph, orders[side]));
  const withLoops = loops.every((weights) => weights.some(Boolean));

  const [a, b] = graphs.map((graph, side): Links => {
    const given = rowsInOrder(features?.[side], orders[side]);
    // Two loops earn the product of their weights, as one more feature would.
    const feature = (node: number, k: number): number =>
      k < given.cols
        ? (given.get(node, k) * featureWeight) / featureUnits[side]
        : ((directed ? 1 : Math.SQRT1_2) * loops[side][node]) / units[side];
    return {
      ...linksOf(graph, ranks[side], units[side]),
      features: Matrix.build(graph.nodes, given.cols + Number(withLoops), feature),
      attributes: rowsInOrder(similarity?.attributes && oriented(similarity.attributes)[side], orders[side]),
    };
  });
  const scores = flipped ? similarity?.scores?.transpose() : similarity?.scores;
  const scoreUnit = (scores && largestMagnitudeOf(scores.values)) || 1;
  const renumbered = (pairing: Int32Array, sources: Int32Array, targets: Int32Array): Int32Array =>
    sources.map((source) => (pairing[source] === UNMATCHED ? UNMATCHED : targets[pairing[source]]));

  return {
    a,
    b,
    directed,
    flipped,
    units,
    triangles: trianglesOf([a, b]),
    temperature: temperatureOf(graphs),
    plain: !directed && !graphs.some(({ weighted }) => weighted),
    attributeWeight: weightOf(1),
    scores: scores && relabelled(scores, ranks[0], ranks[1], weightOf(scoreUnit) / scoreUnit),
    given: {
      weighted: graphs.some(({ weighted }) => weighted),
      traitNames: [
        ...(lambda > 0 ? (similarity?.attributeNames ?? []) : []).map((name) => `The values of "${name}"`),
        "Loops",
      ],
      // One unit for both keeps equal features equal, and any within the range of float32.
      features:
        lambda > 0
          ? features?.map((table, side) => affine(rowsAt(table, orders[side]), 1 / featureUnits[0]))
          : undefined,
      traits: [a, b].map(({ attributes }, side) => [
        ...Array.from({ length: lambda > 0 ? attributes.cols : 0 }, (_, k) =>
          Float64Array.from(orders[side], (_, node) => attributes.get(node, k)),
        ),
        ...(withLoops ? [loops[side]] : []),
      ]),
      scores: lambda > 0 ? scores && relabelled(scores, ranks[0], ranks[1]) : undefined,
    },
    inward(pairing) {
      if (!pairing) return new Int32Array(graphs[0].nodes).fill(UNMATCHED);
      return renumbered(flipped ? invert(pairing, graphs[0].nodes) : pairing, orders[0], ranks[1]);
    },
    outward(pairing) {
      const original = renumbered(pairing, ranks[0], orders[1]);
      return flipped ? invert(original, graphs[1].nodes) : original;
    },
    outwardValues: (values) => Float64Array.from(ranks[Number(flipped)], (node) => values[Number(flipped)][node]),
    nameOf: (source, target) => problem.a.names[flipped ? orders[1][target] : orders[0][source]],
    outwardMatrix(matrix) {
      const original = relabelled(matrix, orders[0], orders[1]);
      return flipped ? original.transpose() : original;
    },
  };
}
