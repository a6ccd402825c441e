// From samples of groupings to one grouping, and the chance of each membership.
import { selectEntries } from "../../numeric/algebra/sparse.ts";
import { mean } from "../../numeric/algebra/vectors.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { likeliestPairs } from "../auto/choose.ts";
import type { Constraints } from "./constraints.ts";
import type { Member, Partition } from "./partition.ts";
import type { ManyProblem } from "./problem.ts";
import { DOUBT } from "./tuning.ts";

export interface Posterior {
  readonly samples: readonly Partition[];
  /** By graph and node; see `Family.steadiness`. */
  readonly steadiness: readonly Float64Array[];
  /** By two graphs; see `trustBetween`. */
  readonly trust: readonly (readonly number[])[];
}

/** By graph and node: the share of the samples in which it is alone. */
function loneShares(samples: readonly Partition[]): Float64Array[] {
  const shares = samples[0].groupOf.map(({ length }) => new Float64Array(length));
  for (const sample of samples) {
    const sizes = sample.sizes();
    for (const [graph, groups] of sample.groupOf.entries())
      for (const [node, group] of groups.entries()) if (sizes[group] === 1) shares[graph][node] += 1 / samples.length;
  }
  return shares;
}

/** By node of the graph and group of `others`: the share of the other graphs in which it is with that group's node, over the samples. */
function meetings(graph: number, others: Partition, samples: readonly Partition[]): SparseMatrix {
  const entries = { rows: [] as number[], cols: [] as number[], values: [] as number[] };
  const counts = new Map<number, number>();
  for (const node of samples[0].groupOf[graph].keys()) {
    for (const { groupOf, nodeIn } of samples)
      for (let other = 0; other < nodeIn.length; other++) {
        const mate = nodeIn[other][groupOf[graph][node]];
        if (other === graph || mate === UNMATCHED) continue;
        counts.set(others.groupOf[other][mate], (counts.get(others.groupOf[other][mate]) ?? 0) + 1);
      }
    for (const [group, count] of counts) {
      entries.rows.push(node);
      entries.cols.push(group);
      entries.values.push(count / samples.length / (others.groupOf.length - 1));
    }
    counts.clear();
  }
  return SparseMatrix.fromTriplets(samples[0].groupOf[graph].length, others.count, entries);
}

/** Each graph in turn puts its nodes where they were most often, which gets more pairs right than any one sample. */
export function likeliestGroups(
  { constraints, partial }: ManyProblem,
  start: Partition,
  samples: readonly Partition[],
): Partition {
  const lone = loneShares(samples);
  let partition = start;
  for (const graph of [...start.groupOf.keys(), ...start.groupOf.keys()]) {
    const others = partition.without(graph);
    const { pinned, allows } = constraints.freedomOf(graph, others);
    const open = selectEntries(
      meetings(graph, others, samples),
      (node, group) => allows(node, group) && !(partial && lone[graph][node] > 0.5),
    );
    partition = others.with(graph, likeliestPairs(open, pinned, pinned));
  }
  return partition;
}

function chanceTogether(one: Member, other: Member, { seeds }: Constraints, posterior: Posterior): number {
  const { samples, steadiness, trust } = posterior;
  const areTogether = ({ groupOf }: Partition): boolean =>
    groupOf[one.graph][one.node] === groupOf[other.graph][other.node];
  if (areTogether(seeds)) return 1;
  const share = samples.filter(areTogether).length / samples.length;
  const [x, y] = [one, other].map(({ graph, node }) => steadiness[graph][node]);
  // These doubts overlap, and two graphs that are both mirrored agree again, so they do not multiply.
  return Math.min(share, x, y, trust[one.graph][other.graph]);
}

/** By graph and node: the mean chance that another node of its group is its partner; for a node alone, that it has none. */
export function confidencesOf(partition: Partition, constraints: Constraints, posterior: Posterior): Float64Array[] {
  const confidences = loneShares(posterior.samples).map((shares, graph) => {
    const ceiling = Math.max(DOUBT.unrelated, ...posterior.trust[graph].filter((_, other) => other !== graph));
    return shares.map((share) => Math.min(share, ceiling));
  });
  for (let group = 0; group < partition.count; group++) {
    const members = partition.members(group);
    for (const one of members.length > 1 ? members : []) {
      const mates = members.filter((other) => other !== one);
      confidences[one.graph][one.node] = mean(mates.map((mate) => chanceTogether(one, mate, constraints, posterior)));
    }
  }
  return confidences;
}
