import { greedy } from "../../sinkhorn/greedy.ts";
import { hungarian } from "../../sinkhorn/hungarian.ts";
import { STOPPING_OPTIONS } from "../../sinkhorn/options.ts";
import { project } from "../../sinkhorn/project.ts";
import { type CellFunction, plain } from "../cellFunction.ts";

const SCORES = { name: "X", type: "Matrix", summary: "Scores of any shape; higher is better." };

export const PROJECTION_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "hungarian",
    summary: "The assignment of greatest total score, as a 0/1 matrix.",
    formula: "argmax ⟨M, X⟩ over permutation matrices M",
    parameters: [SCORES],
    returns: "Matrix",
    example: "hungarian([10, 9; 9, 1])",
    run: plain(hungarian),
  },
  {
    name: "greedy",
    summary: "The 0/1 matrix that takes the largest score, strikes out its row and column, and repeats.",
    parameters: [SCORES],
    returns: "Matrix",
    example: "greedy([10, 9; 9, 1])",
    run: plain(greedy),
  },
  {
    name: "project",
    summary: "The nearest doubly stochastic matrix.",
    formula: "argmin ‖S − X‖ = max(0, X + u 1ᵀ + 1 vᵀ)",
    parameters: [{ name: "X", type: "Matrix", summary: "A square matrix." }],
    options: STOPPING_OPTIONS,
    returns: "Matrix",
    example: "project([1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1])",
    run: plain(project),
  },
];
