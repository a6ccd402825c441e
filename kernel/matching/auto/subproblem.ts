// The relaxed problem on some nodes of each graph. The pairs already decided enter it as a linear term.

import { combineInto } from "../../numeric/algebra/elementwise.ts";
import { sparseProductTransposedInto } from "../../numeric/algebra/products.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Block, SparseBlock, Workspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Links } from "./graphPair.ts";
import type { Search } from "./search.ts";
import { compress } from "./softPlan.ts";

/** Never more sources than targets; both ascending. */
export interface Region {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

const POWER_STEPS = 8;

function among(
  { matrix: { starts, indices, rows } }: Links,
  weights: Float64Array,
  nodes: Int32Array,
  factor: number,
): SparseMatrix {
  const position = invert(nodes, rows);
  const room = nodes.reduce((sum, node) => sum + starts[node + 1] - starts[node], 0);
  const kept = {
    starts: new Int32Array(nodes.length + 1),
    indices: new Int32Array(room),
    values: new Float64Array(room),
  };
  let count = 0;
  nodes.forEach((node, row) => {
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      if (position[indices[link]] === UNMATCHED || weights[link] === 0) continue;
      kept.indices[count] = position[indices[link]];
      kept.values[count++] = Math.fround(weights[link] * factor);
    }
    kept.starts[row + 1] = count;
  });
  return new SparseMatrix(
    nodes.length,
    nodes.length,
    kept.starts,
    kept.indices.subarray(0, count),
    kept.values.subarray(0, count),
  );
}

/** The largest eigenvalue, in magnitude, once the constant direction is taken out; Sinkhorn cancels that one. */
function spectralRadius({ rows, starts, indices, values }: SparseMatrix): number {
  let vector = Float64Array.from({ length: rows }, (_, node) => Math.cos(node * node) + 1 / (1 + node));
  let radius = 0;
  for (let step = 0; step < POWER_STEPS; step++) {
    const mean = total(vector) / rows;
    radius = Math.sqrt(total(vector.map((entry) => (entry - mean) ** 2)));
    const unit = vector.map((entry) => (entry - mean) / radius || 0);
    vector = unit.map((_, node) => {
      let sum = 0;
      for (let link = starts[node]; link < starts[node + 1]; link++) sum += values[link] * unit[indices[link]];
      return sum;
    });
  }
  return radius;
}

/** The β above which a uniform plan is unstable. Tightly knit graphs have a low one, and freeze wrongly far above it. */
export function criticalBeta({ pair }: Search, { sources, targets }: Region): number {
  const radius = (links: Links, nodes: Int32Array): number =>
    spectralRadius(
      among(
        links,
        links.backward.map((weight, link) => weight + links.matrix.values[link]),
        nodes,
        Math.SQRT1_2,
      ),
    );
  return targets.length / (radius(pair.a, sources) * radius(pair.b, targets));
}

export class Subproblem {
  /** A and Ã; for directed graphs, their transposes too. */
  private readonly layers: SparseBlock[][];
  private readonly linear?: Block;
  private readonly laterLayer?: Block;

  constructor(workspace: Workspace, { pair, instance }: Search, { sources, targets }: Region, anchors: Int32Array) {
    const layer = (weightsOf: (links: Links) => Float64Array, factor: number): SparseBlock[] =>
      [among(pair.a, weightsOf(pair.a), sources, factor), among(pair.b, weightsOf(pair.b), targets, factor)].map(
        (matrix) => workspace.loadSparse(matrix, 32),
      );
    this.layers = [layer((links) => links.matrix.values, instance.directed ? 1 : Math.SQRT2)];
    if (instance.directed) {
      this.layers.push(layer((links) => links.backward, 1));
      this.laterLayer = workspace.block(sources.length, targets.length, 32);
    }
    if (pair.hasNodeScores || anchors.some((target) => target !== UNMATCHED)) {
      this.linear = workspace.block(sources.length, targets.length, 32);
      pair.anchoredGainsInto(this.linear, anchors, sources, targets);
    }
  }

  /**
   * gain = f(A N) Ãᵀ + the linear term. With f the identity that is the paper's gradient. A logarithm for f weighs
   * each neighbour as evidence: faint support from every one of them outweighs strong support from a few.
   */
  gradientInto(gain: Block, plan: Block, scratch: Block, compression: number): void {
    const half = { ...scratch, rows: plan.cols, cols: plan.rows, data: scratch.data.subarray(0, plan.data.length) };
    this.layers.forEach(([A, B], layer) => {
      const out = layer > 0 && this.laterLayer ? this.laterLayer : gain;
      sparseProductTransposedInto(half, A, plan);
      if (compression > 1) compress(half, compression);
      sparseProductTransposedInto(out, B, half);
      if (out !== gain) combineInto(gain, 1, gain, 1, out);
    });
    if (this.linear) combineInto(gain, 1, gain, 1, this.linear);
  }
}
