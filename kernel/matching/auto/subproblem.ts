// The relaxed problem on some nodes of each graph. The pairs already decided enter it as a linear term.

import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { type Gradient, gradientOf, type Term } from "../fixedPoint/gradient.ts";
import { type LinkBlock, linksAmong } from "./linkBlock.ts";
import type { Search } from "./search.ts";
import { compress } from "./softPlan.ts";
import { COMPLETE } from "./tuning.ts";

/** Never more sources than targets; both ascending. */
export interface Region {
  readonly sources: Int32Array;
  readonly targets: Int32Array;
}

/** The β above which a uniform plan is unstable. Tightly knit graphs have a low one, and freeze wrongly far above it. */
export function criticalBeta({ pair }: Search, { sources, targets }: Region): number {
  // Sinkhorn cancels the constant direction, so that does not count.
  const radius = (links: LinkBlock, nodes: Int32Array): number =>
    withWorkspace((workspace) => {
      const { starts, indices, values } = linksAmong(workspace, links, nodes, Math.SQRT1_2, Math.SQRT1_2);
      const scratch = workspace.floats(2 * nodes.length, 32).byteOffset;
      return routines().spectralRadius(
        nodes.length,
        starts.byteOffset,
        indices.byteOffset,
        values?.byteOffset ?? 0,
        scratch,
      );
    });
  return targets.length / (radius(pair.links[0], sources) * radius(pair.links[1], targets));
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
  const term = (ahead: number, behind: number): Term => [
    linksAmong(workspace, pair.links[0], sources, ahead, behind),
    linksAmong(workspace, pair.links[1], targets, ahead, behind),
  ];
  const isAnchored = pair.hasNodeScores || anchors.some((target) => target !== UNMATCHED);
  const linear = isAnchored ? workspace.block(sources.length, targets.length, 32) : undefined;
  if (linear) pair.anchoredGainsInto(linear, anchors, sources, targets);
  return gradientOf(workspace, {
    terms: instance.directed ? [term(1, 0), term(0, 1)] : [term(Math.SQRT2, 0)],
    linear,
    ...(instance.isDense
      ? { approximation: COMPLETE }
      : { reshape: (half) => compression() > 1 && compress(half, compression()) }),
  });
}
