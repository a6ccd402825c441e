import type { Fields, ResultTypes } from "./resultType.ts";

const CHECKED: Fields = {
  holds: ["boolean", "Whether the two sides are equal, within the tolerance."],
  difference: ["number", "The largest difference between two entries in the same place."],
};

export const SOLVER_TYPES: ResultTypes = {
  SolverReport: {
    summary: "How a solver's result came about.",
    fields: {
      converged: ["boolean", "Whether the solver met its tolerance."],
      iterations: ["number", "How many iterations it took."],
      residual: ["number", "The largest error of a row or column sum, as a share of the largest wanted sum."],
      beta: ["number", "The β of the result; 1 for a function that has none."],
      seconds: ["number", "The time of the solve."],
      history: ["HistoryEntry[]", "The measures of each iteration."],
      "cost?": ["number", "⟨T, C⟩, of a transport plan."],
      "potentials?": ["DualPotentials", "The dual variables, which the option `start` takes."],
      "note?": ["string", "What else was warned of, such as that the result is a limit."],
      "failure?": ["string", "Why it did not converge."],
    },
  },
  HistoryEntry: {
    summary: "One iteration. Each solver records the measures that it has.",
    fields: {
      iteration: ["number", "Its number."],
      "residual?": ["number", "What the stopping rule measured."],
      "objective?": ["number", "The objective after it."],
      "beta?": ["number", "The β that it used."],
      "alpha?": ["number", "The size of its step."],
    },
  },
  DualPotentials: {
    summary: "In the units of the costs: T = exp(β (f + g − C)), and in an exact plan f + g ≤ C.",
    fields: { f: ["number[]", "One for each row."], g: ["number[]", "One for each column."] },
  },
  Scalings: {
    summary: "The factors in P(X) = D(r) X D(c).",
    fields: {
      r: ["number[]", "The factor of each row."],
      c: ["number[]", "The factor of each column."],
      SK: ["Matrix", "r ⊗ cᵀ, so that P(X) = X ∘ SK."],
    },
  },
  CheckResult: { summary: "Two sides compared.", fields: CHECKED },
  ForallResult: {
    summary: "A claim tried on random matrices.",
    fields: {
      holds: ["boolean", "Whether it held in every case."],
      trials: ["number", "The cases tried, up to the first that failed."],
      "counterexample?": ["any[]", "The claim's arguments in the simplest case found to fail."],
      "check?": ["any", "What the claim gave there."],
    },
  },
  LawsResult: {
    summary: "The paper's laws, tried on one matrix.",
    fields: {
      holds: ["boolean", "Whether all of them hold."],
      beta: ["number", "The β that they were tried at."],
      laws: ["LawResult[]", "A row for each."],
      "note?": ["string", "Present if some were tried on a changed matrix."],
    },
  },
  LawResult: {
    summary: "One law, tried.",
    fields: { law: ["string", "Its name in the paper."], statement: ["string", "Its formula."], ...CHECKED },
  },
  Decay: {
    summary: "How the softassign nears its limit.",
    fields: {
      c: ["number", "The least c for which both bounds hold at these points."],
      mu: ["number", "The rate μ, fitted to the later half of the errors."],
      step: ["number", "Δβ"],
      beta: ["number[]", "The β of each point."],
      error: ["number[]", "‖S^β − S^∞‖ at each point, in the Frobenius norm."],
      change: ["number[]", "‖S^β − S^(β + Δβ)‖ at each point."],
      limit: ["Matrix", "S^∞"],
    },
  },
};
