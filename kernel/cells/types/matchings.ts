import type { Fields, ResultTypes } from "./resultType.ts";

const NOTES: Fields = { notes: ["readonly string[]", "What you must know of the result."] };
const SECONDS: Fields = { seconds: ["number", "The time of the solve alone."] };
const [ACCURACY, EC, S3, OBJECTIVE] = [
  "With the truth: the share of nodes that have their true partner.",
  "Edge correctness: conserved edges over the edges of the graph with fewer nodes.",
  "Symmetric substructure score: conserved edges over the union of the edges that `ec` and `ics` divide by.",
  "Z(M) = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K)",
].map((summary) => ["number", summary] as const);

export const MATCHING_TYPES: ResultTypes = {
  Matching: {
    summary: "A partner in the second graph for the nodes of the first.",
    fields: {
      pairs: ["readonly MatchedPair[]", "One for each node of the first graph, in its order."],
      metrics: ["MatchingMetrics", "How good it is."],
      matrix: ["Matrix | SparseMatrix", "The 0/1 matrix M."],
      soft: ["Matrix | SparseMatrix", "The chance of each pair, or the relaxed plan N."],
      confidence: ["Float64Array", "The confidence of each pair."],
      image: ["Int32Array", "For each node of the first graph, a node of the second, from 0, or -1."],
      source: ["Graph", "The first graph."],
      target: ["Graph", "The second graph."],
      method: ["string", "The method that found it."],
      history: ["readonly HistoryEntry[]", "The measures of each iteration."],
      converged: ["boolean", "Whether the method met its stopping rule."],
      model: ["readonly string[]", "What the method learnt of the two graphs."],
      ...NOTES,
      ...SECONDS,
    },
    internal: ["candidates", "noPartner"],
  },
  MatchedPair: {
    summary: "A node of the first graph, with its partner.",
    fields: {
      source: ["string", "Its name."],
      target: ["string | null", "Its partner's name; null for a node left over."],
      confidence: ["number", "The chance that the pair is right, or its entry in the relaxed plan."],
      runnersUp: ["readonly RunnerUp[]", "The next likeliest partners, best first."],
      "noPartner?": ["number", "The chance that it has no partner at all, from a method that weighs this."],
      "correct?": ["boolean", "With the truth: whether the pair is right."],
    },
  },
  RunnerUp: {
    summary: "Another partner that a node may have.",
    fields: { target: ["string", "Its name."], confidence: ["number", "The confidence of that pair."] },
  },
  MatchingMetrics: {
    summary: "How good a matching is.",
    fields: {
      "accuracy?": ACCURACY,
      "estimatedAccuracy?": ["number", "The mean confidence, where confidences are chances. It needs no truth."],
      conservedEdges: ["number", "The edges of the first graph that land on an edge of the second."],
      ec: EC,
      ics: [
        "number",
        "Induced conserved structure: conserved edges over the edges among the other graph's matched nodes.",
      ],
      s3: S3,
      objective: OBJECTIVE,
      "correctPairs?": ["number", "With the truth: how many pairs are right."],
      "hitsAt10?": ["number", "With the truth and `candidates`: the share of true partners among the ten likeliest."],
      "mrr?": ["number", "With the truth and `candidates`: the mean of 1 / the true partner's rank."],
      "overlap?": ["number", "Σ min(w, w̃) over the conserved edges, where that was the objective."],
      "cost?": ["number", "What `qap` minimises."],
    },
  },
  MethodResult: {
    summary: "A row of `compareMethods`. A method that refused the graphs has only its name and a note.",
    fields: {
      method: ["string", "Its name, or its label."],
      "accuracy?": ACCURACY,
      "ec?": EC,
      "s3?": S3,
      "objective?": OBJECTIVE,
      "seconds?": SECONDS.seconds,
      "iterations?": ["number", "How many iterations it took."],
      "converged?": ["boolean", "Whether it met its stopping rule."],
      "note?": ["string", "Its warnings and notes, or why it refused."],
    },
  },
  Grouping: {
    summary: "The nodes of several graphs, in groups.",
    fields: {
      groups: ["readonly NodeGroup[]", "The largest first, and among those the surest."],
      metrics: ["GroupingMetrics", "How good it is."],
      consensus: ["Graph", "A node for each group, and the edges that most graphs have."],
      graphs: ["readonly Graph[]", "The graphs that were matched."],
      ...NOTES,
      ...SECONDS,
    },
  },
  NodeGroup: {
    summary: "Nodes that belong together. Its lists have an entry for each graph, which is null where it has no node.",
    fields: {
      group: ["number", "Its number, from 1, which is also its name in the consensus graph."],
      nodes: ["readonly (string | null)[]", "Its node in each graph."],
      confidence: ["readonly (number | null)[]", "For each node, the chance that it belongs here."],
      "correct?": ["boolean", "With the truth: whether all its nodes belong together."],
    },
  },
  GroupingMetrics: {
    summary: "How good a grouping is.",
    fields: {
      groups: ["number", "The number of groups."],
      completeGroups: ["number", "How many have a node of every graph."],
      edgeAgreement: ["number", "How often an edge of one graph is in another that has both its groups."],
      estimatedAccuracy: ["number", "The mean chance of the pairs of nodes that share a group. It needs no truth."],
      "accuracy?": ["number", "With the truth: the share of its pairs that are made."],
      "precision?": ["number", "With the truth: the share of the pairs made that are true."],
      "correctPairs?": ["number", "With the truth: how many pairs are right."],
    },
  },
  Differences: {
    summary: "What differs between two graphs. Each list has its surest entries first.",
    fields: {
      lost: ["readonly DifferingEdge[]", "The edges that only the first graph has."],
      gained: ["readonly DifferingEdge[]", "The edges that only the second graph has."],
      changed: ["readonly DifferingEdge[]", "The edges that both have, with different weights."],
      onlyInA: ["readonly LoneNode[]", "The nodes of the first graph that have no partner."],
      onlyInB: ["readonly LoneNode[]", "The nodes of the second graph that have no partner."],
      conserved: ["number", "How many edges both graphs have with one weight."],
      "weightAgreement?": [
        "number",
        "Where both have weights: Σ min / Σ max over the shared edges, so 1 if all are equal.",
      ],
      summary: ["string", "The counts of lost, gained and changed edges, in a line."],
      matching: ["Matching", "The pairs under which the graphs were compared."],
      ...NOTES,
    },
  },
  DifferingEdge: {
    summary:
      "An edge that is lost, gained or changed. It is named as in the graph that has it, or in the first if both do.",
    fields: {
      source: ["string", "The node that it starts at."],
      target: ["string", "The node that it ends at."],
      sourcePartner: ["string | null", "Its start in the other graph; null if that has no partner."],
      targetPartner: ["string | null", "Its end in the other graph; null if that has no partner."],
      "layer?": ["string", "Its type, where edges have types."],
      weightA: ["number | null", "Its weight in the first graph; null if that lacks it."],
      weightB: ["number | null", "Its weight in the second graph; null if that lacks it."],
      sourceConfidence: ["number", "The chance that its start has the right partner, or rightly none."],
      targetConfidence: ["number", "The chance that its end has the right partner, or rightly none."],
      confidence: ["number", "The lesser of those two chances."],
    },
  },
  LoneNode: {
    summary: "A node with no partner.",
    fields: { node: ["string", "Its name."], confidence: ["number", "The chance that it has none indeed."] },
  },
};
