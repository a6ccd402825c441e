import { accuracy } from "../../matching/accuracy.ts";
import { AUTO } from "../../matching/auto/auto.ts";
import { MATCH_OPTIONS, match } from "../../matching/match.ts";
import { REVISE_OPTIONS, revise } from "../../matching/review/revise.ts";
import { type CellFunction, plain } from "../cellFunction.ts";
import { MATCH_MANY } from "./many.ts";

const NOISY_PAIR = "A = barabasiAlbert(100, 3); B = shuffle(perturb(A, {add: 0.2}));";

export const MATCHING_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "match",
    summary:
      "Finds each node's likeliest partner, by a score that it learns from the two graphs, with a chance for each pair.",
    formula: 'With {objective: "edges"}: argmax over matchings M of Z = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K)',
    parameters: [
      { name: "A", type: "Graph | Matrix", summary: "The first graph, or its adjacency matrix." },
      { name: "B", type: "Graph | Matrix", summary: "The second graph. It may have more nodes, or fewer." },
    ],
    options: { ...MATCH_OPTIONS, ...AUTO.options },
    returns: "Matching",
    example: `${NOISY_PAIR}\nmatch(A, B)`,
    run: plain(match),
  },
  {
    name: "revise",
    summary:
      "Solves a matching again, from its pairs and with its options, with some pairs accepted and some rejected.",
    parameters: [{ name: "result", type: "Matching", summary: "What `match` or a published method returned." }],
    options: REVISE_OPTIONS,
    returns: "Matching",
    example:
      'ring = [0, 1, 0, 1; 1, 0, 1, 0; 0, 1, 0, 1; 1, 0, 1, 0];\nrevise(match(ring, ring), {seeds: [["1", "2"]], forbid: [["2", "1"]]})',
    run: plain(revise),
  },
  MATCH_MANY,
  {
    name: "accuracy",
    summary: "The share of nodes that a matching gives their true partner, from 0 to 1.",
    parameters: [
      {
        name: "result",
        type: "Matching | Matrix",
        summary: "What `match` or `asm` returned, or a matrix of your own.",
      },
      {
        name: "truth",
        type: 'Pairs | "names" | Graph | Matrix',
        summary:
          'The true pairs, or "names" if equal names belong together. `shuffle` and `perturb` remember them. After a matrix: the first graph, or the true matrix.',
        optional: true,
      },
      { name: "B", type: "Graph", summary: "After a matrix and the first graph: the second.", optional: true },
      { name: "pairs", type: 'Pairs | "names"', summary: "After the two graphs: the true pairs.", optional: true },
    ],
    returns: "number",
    example: `${NOISY_PAIR}\naccuracy(match(A, B))`,
    run: plain(accuracy),
  },
];
