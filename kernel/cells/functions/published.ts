import { ASM_OPTIONS, asm } from "../../matching/asm.ts";
import { COMPARE_OPTIONS } from "../../matching/compareMethods.ts";
import { FIXED_POINT_OPTIONS, fixedPoint } from "../../matching/fixedPoint/own.ts";
import {
  gradient,
  MATCHING_ERROR_OPTIONS,
  matchingError,
  OBJECTIVE_OPTIONS,
  objective,
  optimalStep,
} from "../../matching/objective.ts";
import { compareMethods } from "../../outputs/drawnResults.ts";
import { type CellFunction, type Parameter, plain } from "../cellFunction.ts";

const GRAPHS: readonly Parameter[] = [
  { name: "A", type: "Graph | Matrix", summary: "The first graph, or its adjacency matrix." },
  { name: "B", type: "Graph | Matrix", summary: "The second graph: the paper's Ã." },
];

const plan = (name: string, summary: string): Parameter => ({ name, type: "Matrix | Matching", summary });
const PLAN = plan("M", "A matching, or a matrix with a row for each node of A and a column for each of B.");

const NOISY_PAIR = "A = barabasiAlbert(60, 3); B = shuffle(perturb(A, {add: 0.1}));";
const PATH = "A = [0, 1, 0; 1, 0, 1; 0, 1, 0];";

export const PUBLISHED_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "asm",
    summary: "Matches two graphs by adaptive softassign matching, the paper's Algorithm 3.",
    formula: "N ← (1 − α) N + α · adaptiveSoftassign(X / max |X|), where X = A N Ã + λK",
    parameters: GRAPHS,
    options: ASM_OPTIONS,
    returns: "Matching",
    example: `${NOISY_PAIR}\nasm(A, B)`,
    run: plain(asm),
  },
  {
    name: "fixedPoint",
    summary: "Matches two graphs by the paper's loop, with a projection and a step of your own.",
    formula: "N ← (1 − α) N + α · project(A N Ã + λK)",
    parameters: GRAPHS,
    options: FIXED_POINT_OPTIONS,
    returns: "Matching",
    example: `${NOISY_PAIR}\np(X) = softassign(X / max(X), 60);\nfixedPoint(A, B, {project: p})`,
    run: plain(fixedPoint),
  },
  {
    name: "compareMethods",
    summary: "Runs several methods on one pair of graphs, for a table and a plot of accuracy against time.",
    parameters: GRAPHS,
    options: COMPARE_OPTIONS,
    returns: "MethodResult[]",
    example: `${NOISY_PAIR}\ncompareMethods(A, B, {methods: ["auto", "asm", "dspfp", "faq"]})`,
    run: plain(compareMethods),
  },
  {
    name: "objective",
    summary: "The score that the matchers maximise. On plain graphs, a matching scores 1 for each conserved edge.",
    formula: "Z(M) = ½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K)",
    parameters: [...GRAPHS, PLAN],
    options: OBJECTIVE_OPTIONS,
    returns: "number",
    example: `${PATH}\nobjective(A, A, [0, 0, 1; 0, 1, 0; 1, 0, 0])`,
    run: plain(objective),
  },
  {
    name: "gradient",
    summary: "The gradient of the objective. For directed graphs, A M Ã becomes ½ (A M Ãᵀ + Aᵀ M Ã).",
    formula: "∇Z(M) = A M Ã + λK",
    parameters: [...GRAPHS, PLAN],
    options: OBJECTIVE_OPTIONS,
    returns: "Matrix",
    example: `${PATH}\ngradient(A, A, [1, 1, 1; 1, 1, 1; 1, 1, 1] / 3)`,
    run: plain(gradient),
  },
  {
    name: "optimalStep",
    summary: "The best step size from the plan N towards D.",
    formula: "α* = argmax over 0 ≤ α ≤ 1 of Z((1 − α) N + α D)",
    parameters: [...GRAPHS, plan("N", "The current plan."), plan("D", "The projected gradient.")],
    options: OBJECTIVE_OPTIONS,
    returns: "number",
    example: `${PATH}\noptimalStep(A, A, [0, 1, 0; 1, 0, 0; 0, 0, 1], [1, 0, 0; 0, 0, 1; 0, 1, 0])`,
    run: plain(optimalStep),
  },
  {
    name: "matchingError",
    summary: "How far apart a matching leaves the edges and the node features: the measure of the paper's Table 4.",
    formula: "¼ ‖A − M Ã Mᵀ‖² + ‖F − M F̃‖²",
    parameters: [...GRAPHS, PLAN],
    options: MATCHING_ERROR_OPTIONS,
    returns: "number",
    example: `${NOISY_PAIR}\nmatchingError(A, B, asm(A, B))`,
    run: plain(matchingError),
  },
];
