import { check, decay, forall, laws } from "../../outputs/drawnResults.ts";
import { CHECK_OPTIONS } from "../../sinkhorn/check.ts";
import { DECAY_OPTIONS } from "../../sinkhorn/decay.ts";
import { FORALL_OPTIONS } from "../../sinkhorn/forall.ts";
import { LAWS_OPTIONS } from "../../sinkhorn/laws.ts";
import { type CellFunction, plain } from "../cellFunction.ts";

const SCORES = { name: "X", type: "Matrix", summary: "A square matrix." };

export const LAW_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "check",
    summary: "Whether two sides are equal. It shows both, and their difference.",
    formula: "difference = max |leftᵢⱼ − rightᵢⱼ|",
    parameters: [
      { name: "left", type: "Matrix | number", summary: "A matrix, a list or a number." },
      { name: "right", type: "Matrix | number", summary: "One of the same shape, or a number for every entry." },
    ],
    options: CHECK_OPTIONS,
    returns: "CheckResult",
    example: "X = rand(3);\ncheck(sinkhorn(X .^ 6), sinkhorn(sinkhorn(X .^ 2) .^ 3))",
    run: plain(check),
  },
  {
    name: "forall",
    summary: "Tries a claim on seeded random matrices, and gives the smallest counterexample that it finds.",
    parameters: [
      {
        name: "claim",
        type: "(...matrices: Matrix[]) => unknown",
        summary: "A function of one or more matrices that gives `check(left, right)`, or true or false.",
      },
    ],
    options: FORALL_OPTIONS,
    returns: "ForallResult",
    example: "claim(X, Y) = check(sinkhorn(X + Y), sinkhorn(sinkhorn(X) + Y));\nforall(claim)",
    run: plain(forall),
  },
  {
    name: "laws",
    summary: "Tries every law of the paper on X: Propositions 1 to 4, the lemmas, the transition and the error bound.",
    parameters: [SCORES],
    options: LAWS_OPTIONS,
    returns: "LawsResult",
    example: "laws([1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1])",
    run: plain(laws),
  },
  {
    name: "decay",
    summary: "Plots how the softassign nears its limit as β grows, and fits c and μ (Propositions 1 and 2).",
    formula: "‖S^β − S^∞‖ ≤ (c/μ) e^(−μβ),  ‖S^β − S^(β+Δβ)‖ ≤ (1 − e^(−μΔβ)) (c/μ) e^(−μβ)",
    parameters: [SCORES],
    options: DECAY_OPTIONS,
    returns: "Decay",
    example: "decay([1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1])",
    run: plain(decay),
  },
];
