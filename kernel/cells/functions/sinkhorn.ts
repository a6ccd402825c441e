import type { Matrix } from "../../numeric/matrix.ts";
import { report } from "../../outputs/drawnResults.ts";
import { ADAPTIVE_OPTIONS, adaptiveSoftassign } from "../../sinkhorn/adaptiveSoftassign.ts";
import { bregman } from "../../sinkhorn/bregman.ts";
import { entropy } from "../../sinkhorn/entropy.ts";
import { SINKHORN_OPTIONS, WARM_OPTIONS } from "../../sinkhorn/options.ts";
import type { Report } from "../../sinkhorn/plan.ts";
import { proximal } from "../../sinkhorn/proximal.ts";
import { SCALINGS_OPTIONS, scalings } from "../../sinkhorn/scalings.ts";
import { sinkhorn } from "../../sinkhorn/sinkhorn.ts";
import { softassign } from "../../sinkhorn/softassign.ts";
import { transition } from "../../sinkhorn/transition.ts";
import { type CellFunction, plain } from "../cellFunction.ts";
import { perRow } from "../math/orientation.ts";

const ENTRIES = {
  name: "X",
  type: "Matrix",
  summary: "A matrix with no negative entry; square, unless marginals are given.",
};
const SCORES = { name: "X", type: "Matrix", summary: "A square matrix of scores; higher is better." };
const PLAN = { name: "S", type: "Matrix", summary: "A matrix with no negative entry." };

function orientedReport(S: Matrix): Report {
  const found = report(S);
  perRow(found.potentials?.f);
  return found;
}

export const SINKHORN_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "sinkhorn",
    summary: "Scales the rows and columns until each sums to 1, or to the marginals `a` and `b`.",
    formula: "P(X) = D(r) X D(c)",
    parameters: [ENTRIES],
    options: SINKHORN_OPTIONS,
    returns: "Matrix",
    example: "sinkhorn([1, 2; 3, 4])",
    run: plain(sinkhorn),
  },
  {
    name: "scalings",
    summary: "The vectors that balance X, and their outer product (Proposition 3).",
    formula: "P(X) = D(r) X D(c) = X ∘ SK, where SK = r ⊗ cᵀ",
    parameters: [ENTRIES],
    options: SCALINGS_OPTIONS,
    returns: "Scalings",
    example: "X = [1, 2; 3, 4];\ncheck(sinkhorn(X), X .* scalings(X).SK)",
    run: plain((...args: Parameters<typeof scalings>) => {
      const found = scalings(...args);
      perRow(found.r);
      return found;
    }),
  },
  {
    name: "softassign",
    summary: "The entropic assignment: a doubly stochastic matrix that nears the best permutation as β grows.",
    formula: "S^β = P(exp(βX)) = argmax ⟨S, X⟩ + H(S) / β",
    parameters: [SCORES, { name: "beta", type: "number", summary: "β, 0 or more: the larger, the sharper." }],
    options: WARM_OPTIONS,
    returns: "Matrix",
    example: "softassign([1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1], 10)",
    run: plain(softassign),
  },
  {
    name: "transition",
    summary: "Takes a softassign or a transport plan to another β, with no need of X (Theorem 1, Algorithm 2).",
    formula: "S^β₂ = P((S^β₁)^∘(β₂/β₁))",
    parameters: [
      { name: "S", type: "Matrix", summary: "The result at β₁. One from `transport` keeps its marginals." },
      { name: "beta1", type: "number", summary: "β₁, the β of S." },
      { name: "beta2", type: "number", summary: "β₂, the β that is wanted." },
    ],
    options: SINKHORN_OPTIONS,
    returns: "Matrix",
    example: "transition(softassign([-99, -100; -100, -99], 2), 2, 8)",
    run: plain(transition),
  },
  {
    name: "adaptiveSoftassign",
    summary: "Raises β until the softassign settles (Algorithm 1). `report` gives the β that it chose.",
    formula: "S^β for the first β = β₀ + kΔβ with ‖S^β − S^(β−Δβ)‖₁ < ε",
    parameters: [SCORES],
    options: ADAPTIVE_OPTIONS,
    returns: "Matrix",
    example: "report(adaptiveSoftassign(rand(20), {epsilon: 0.1})).beta",
    run: plain(adaptiveSoftassign),
  },
  {
    name: "proximal",
    summary: "One step of the proximal point method. From S^β it leads to S^(β + step) (Proposition 4).",
    formula: "argmax ⟨X, T⟩ − D(T, S) / step = P(S ∘ exp(step · X))",
    parameters: [
      { name: "X", type: "Matrix", summary: "The scores; for transport, −C." },
      { name: "S", type: "Matrix", summary: "The point to start from. One from `transport` keeps its marginals." },
      { name: "step", type: "number", summary: "The length of the step, 0 or more." },
    ],
    options: SINKHORN_OPTIONS,
    returns: "Matrix",
    example: "X = rand(4);\ncheck(proximal(X, softassign(X, 2), 3), softassign(X, 5))",
    run: plain(proximal),
  },
  {
    name: "entropy",
    summary: "The entropy of a matrix: 0 for a permutation, and n ln n for the uniform doubly stochastic one.",
    formula: "H(S) = −Σ Sᵢⱼ ln Sᵢⱼ",
    parameters: [PLAN],
    returns: "number",
    example: "entropy(softassign(rand(4), 10))",
    run: plain(entropy),
  },
  {
    name: "bregman",
    summary: "The Bregman divergence of the entropy, which keeps a proximal step near its start.",
    formula: "D(S, T) = Σ Sᵢⱼ ln(Sᵢⱼ / Tᵢⱼ) − Σ Sᵢⱼ + Σ Tᵢⱼ",
    parameters: [PLAN, { name: "T", type: "Matrix", summary: "Another of the same shape." }],
    returns: "number",
    example: "X = rand(4);\nbregman(softassign(X, 5), softassign(X, 2))",
    run: plain(bregman),
  },
  {
    name: "report",
    summary: "How a solver's result came about: whether it converged, how closely, at what β, and its history.",
    parameters: [{ name: "S", type: "Matrix", summary: "A result of a solver, such as `softassign` or `transport`." }],
    returns: "SolverReport",
    example: "report(softassign(rand(30), 200))",
    run: plain(orientedReport),
  },
];
