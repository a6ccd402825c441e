// The relaxed problem on some nodes of each graph. The pairs already decided enter it as a linear term.

import { submatrix } from "../../numeric/algebra/sparse.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Workspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { type Gradient, gradientOf, type Term } from "../fixedPoint/gradient.ts";
import type { Links } from "./graphPair.ts";
import type { Search } from "./search.ts";
import { compress } from "./softPlan.ts";

/** Never more sources than targets; both ascending. */
export interface Region {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

const POWER_STEPS = 8;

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
  const radius = ({ matrix, backward }: Links, nodes: Int32Array): number =>
    spectralRadius(submatrix(matrix, nodes, (link) => Math.SQRT1_2 * (matrix.values[link] + backward[link])));
  return targets.length / (radius(pair.a, sources) * radius(pair.b, targets));
}

/**
 * f(A N) Ãᵀ + what the anchors and the nodes' own scores add. With f the identity that is the paper's gradient.
 * A logarithm for f weighs each neighbour as evidence: faint support from every one of them outweighs strong support
 * from a few. `compression` gives its strength at the time.
 */
export function gradientAmong(
  workspace: Workspace,
  { pair, instance }: Search,
  { sources, targets }: Region,
  anchors: Int32Array,
  compression: () => number,
): Gradient {
  const term = (weightsOf: (links: Links) => Float64Array, factor: number): Term => {
    const among = (links: Links, nodes: Int32Array, weights = weightsOf(links)): SparseMatrix =>
      submatrix(links.matrix, nodes, (link) => Math.fround(factor * weights[link]));
    return [among(pair.a, sources), among(pair.b, targets)];
  };
  const forward = term((links) => links.matrix.values, instance.directed ? 1 : Math.SQRT2);
  const isAnchored = pair.hasNodeScores || anchors.some((target) => target !== UNMATCHED);
  const linear = isAnchored ? workspace.block(sources.length, targets.length, 32) : undefined;
  if (linear) pair.anchoredGainsInto(linear, anchors, sources, targets);
  return gradientOf(workspace, {
    terms: instance.directed ? [forward, term((links) => links.backward, 1)] : [forward],
    linear,
    reshape: (half) => compression() > 1 && compress(half, compression()),
  });
}
