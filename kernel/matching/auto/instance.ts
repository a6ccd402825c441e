// The problem in the form that the search works on: the smaller graph first, nodes by falling degree, weights near 1.

import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import type { Graph } from "../../graph/graph.ts";
import { affine, rowsAt } from "../../numeric/algebra/dense.ts";
import { combineSparse } from "../../numeric/algebra/sparse.ts";
import { largest, largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Problem } from "../method.ts";
import type { Links, PairParts } from "./graphPair.ts";
import { flattened, type Layer, layersAmong, linksOf, type Triangles, trianglesOf } from "./layers.ts";
import { isComplete } from "./linkBlock.ts";
import { COMPLETE } from "./tuning.ts";
import { centred, completed, rootMeanSquare, temperatureOf } from "./weights.ts";

export interface Instance extends PairParts {
  readonly directed: boolean;
  /** Whether `a` is the problem's second graph. */
  readonly flipped: boolean;
  /** What each graph's weights were divided by. */
  readonly units: readonly number[];
  readonly triangles: Triangles;
  /** Whether anything but edges and seeds speaks for a pair. Forbidden pairs lower `scores`, but are no such clue. */
  readonly hasClues: boolean;
  readonly forbidden?: SparseMatrix;
  /** The loss of score that makes a matching e times less likely. */
  readonly temperature: number;
  /** The edges by kind, and what the nodes carry, free of λ and of any scaling, for the learnt score. Traits are attributes, then loops. */
  readonly given: {
    readonly weighted: boolean;
    readonly layers: readonly Layer[];
    readonly traitNames: readonly string[];
    readonly features?: readonly Matrix[];
    readonly traits: readonly (readonly Float64Array[])[];
    readonly scores?: SparseMatrix;
  };
  /** Converts pairs from the problem's numbering, and back. */
  inward(pairing: Int32Array | undefined): Int32Array;
  outward(pairing: Int32Array): Int32Array;
  outwardMatrix(matrix: SparseMatrix): SparseMatrix;
  /** Converts values for the nodes of both graphs. */
  outwardValues(values: readonly Float64Array[]): Float64Array[];
  /** Converts a list of `depth` nodes of the other graph for each node of the problem's first. */
  outwardLists(lists: Int32Array, depth: number): Int32Array;
  /** Of a pair's two nodes, the name of the one in the problem's first graph. */
  nameOf(source: number, target: number): string;
}

/** Node scores beyond this would drown the edges anyway, and then overflow float32. */
const LARGEST_NODE_WEIGHT = 1e12;
/** In edges: more than a pair can earn, and little enough for float32 to keep the rest. */
const FORBIDDEN_COST = 1e4;

/** Ties fall at random, so that the order of a file can never inform the matching. */
function byFallingDegree({ adjacency, nodes, directed }: Graph, random: Random): Int32Array {
  const { starts, indices } = adjacency;
  throwIfInterrupted();
  const degrees = starts.subarray(1).map((end, node) => end - starts[node]);
  for (let k = 0; directed && k < indices.length; k++) degrees[indices[k]]++;
  // A counting sort: `places` has, for each degree, how many nodes have a higher one.
  const places = new Int32Array(largest(degrees) + 2);
  for (let node = 0; node < nodes; node++) if (degrees[node] > 0) places[degrees[node] - 1]++;
  for (let degree = places.length - 2; degree >= 0; degree--) places[degree] += places[degree + 1];
  const [order, shuffled] = [new Int32Array(nodes), random.permutation(nodes)];
  for (let k = 0; k < nodes; k++) order[places[degrees[shuffled[k]]]++] = shuffled[k];
  return order;
}

function relabelled(matrix: SparseMatrix, rowOf: Int32Array, colOf: Int32Array): SparseMatrix {
  throwIfInterrupted();
  const rows = new Int32Array(matrix.entryCount);
  for (let row = 0; row < matrix.rows; row++) rows.fill(rowOf[row], matrix.starts[row], matrix.starts[row + 1]);
  const entries = {
    rows,
    cols: matrix.indices.map((col) => colOf[col]),
    values: matrix.values,
  };
  return SparseMatrix.fromTriplets(matrix.rows, matrix.cols, entries);
}

function rowsInOrder(table: Matrix | undefined, order: Int32Array): Matrix {
  return table ? rowsAt(table, order) : new Matrix(order.length, 0);
}

function loopWeights({ adjacency }: Graph, order: Int32Array): Float64Array {
  throwIfInterrupted();
  return new Float64Array(order).map((node) => adjacency.get(node, node));
}

export function instanceOf(problem: Problem, random: Random): Instance {
  const { similarity, lambda } = problem;
  throwIfInterrupted();
  const flipped = (problem.a.nodes - problem.b.nodes || problem.a.edges - problem.b.edges) > 0;
  const oriented = <Part>([first, second]: readonly [Part, Part]): Part[] =>
    flipped ? [second, first] : [first, second];
  const sides = oriented([0, 1]);
  const originals = oriented([problem.a, problem.b]);
  const [smaller, larger] = originals.map((graph) => completed(graph.layers ? flattened(graph) : graph));
  const graphs = [smaller.nodes === larger.nodes ? centred(smaller) : smaller, centred(larger)];
  const { directed } = problem.a;
  const orders = graphs.map((graph) => byFallingDegree(graph, random));
  const ranks = orders.map((order) => invert(order, order.length));
  const units = graphs.map(({ adjacency, weighted }) => (weighted ? rootMeanSquare(adjacency.values) : 1));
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
  const inward = (matrix: SparseMatrix): SparseMatrix =>
    relabelled(flipped ? matrix.transpose() : matrix, ranks[0], ranks[1]);
  const scores = similarity?.scores && inward(similarity.scores);
  const forbidden = problem.forbidden && inward(problem.forbidden);
  const scoreUnit = (scores && largestMagnitudeOf(scores.values)) || 1;
  const [earnings, penalties] = [
    scores?.withValues(scores.values.map((score) => (score * weightOf(scoreUnit)) / scoreUnit)),
    forbidden?.withValues(forbidden.values.map(() => -FORBIDDEN_COST)),
  ];
  const triangles = trianglesOf([a, b]);
  const weighted = graphs.some((graph) => graph.weighted);
  const numbers = (side: number): number[] => Array.from(ranks[side], (rank) => side * smaller.nodes + rank);
  const layers = [
    ...(problem.a.layers
      ? layersAmong(originals, ranks)
      : [{ sides: [a, b], crosses: false, directed, weighted, triangles }]),
    ...(problem.between ? layersAmong([problem.between], [Int32Array.from(sides.flatMap(numbers))]) : []),
  ];
  const renumbered = (pairing: Int32Array, sources: Int32Array, targets: Int32Array): Int32Array =>
    sources.map((source) => (pairing[source] === UNMATCHED ? UNMATCHED : targets[pairing[source]]));

  return {
    a,
    b,
    directed,
    flipped,
    units,
    isDense: weighted && smaller.nodes >= COMPLETE.large && isComplete(a.matrix) && isComplete(b.matrix),
    triangles,
    hasClues: a.features.cols + a.attributes.cols > 0 || scores !== undefined,
    forbidden,
    temperature: temperatureOf(graphs, units),
    plain: !directed && !weighted,
    attributeWeight: weightOf(1),
    scores:
      earnings && penalties
        ? combineSparse(earnings, penalties, (earning, penalty) => penalty || earning)
        : (earnings ?? penalties),
    given: {
      weighted,
      layers,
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
      scores: lambda > 0 ? scores : undefined,
    },
    inward(pairing) {
      if (!pairing) return new Int32Array(graphs[0].nodes).fill(UNMATCHED);
      return renumbered(flipped ? invert(pairing, graphs[0].nodes) : pairing, orders[0], ranks[1]);
    },
    outward(pairing) {
      const original = renumbered(pairing, ranks[0], orders[1]);
      return flipped ? invert(original, graphs[1].nodes) : original;
    },
    outwardValues: (values) => sides.map((side) => new Float64Array(ranks[side]).map((node) => values[side][node])),
    outwardLists: (lists, depth) =>
      lists.map(
        (_, k) => orders[sides[1]][lists[ranks[sides[0]][Math.floor(k / depth)] * depth + (k % depth)]] ?? UNMATCHED,
      ),
    nameOf: (source, target) => problem.a.names[flipped ? orders[1][target] : orders[0][source]],
    outwardMatrix(matrix) {
      const original = relabelled(matrix, orders[0], orders[1]);
      return flipped ? original.transpose() : original;
    },
  };
}
