import { ADAPTIVE_OPTIONS } from "../../sinkhorn/adaptiveSoftassign.ts";
import { EXACT_OPTIONS, exactTransport } from "../../sinkhorn/exactTransport.ts";
import { IPOT_OPTIONS, ipot } from "../../sinkhorn/ipot.ts";
import { WARM_OPTIONS } from "../../sinkhorn/options.ts";
import { partialTransport, RELAXED_OPTIONS, unbalancedTransport } from "../../sinkhorn/relaxedTransport.ts";
import { adaptiveTransport, transport } from "../../sinkhorn/transport.ts";
import { type CellFunction, plain } from "../cellFunction.ts";

const PROBLEM = [
  { name: "a", type: "number[]", summary: "The mass of each row; 0 is allowed." },
  { name: "b", type: "number[]", summary: "The mass of each column, with the same total as `a`." },
  {
    name: "C",
    type: "Matrix",
    summary: "The cost of moving a unit of mass from each row to each column; `Inf` forbids it.",
  },
];
const FREE_PROBLEM = [
  ...PROBLEM.with(1, { name: "b", type: "number[]", summary: "The mass of each column, with any total." }),
  { name: "beta", type: "number", summary: "β, above 0. POT's `reg` is 1 / β." },
];
const EXAMPLE = "[0.5, 0.5], [0.2, 0.3, 0.5], [0, 1, 4; 4, 1, 0]";

export const TRANSPORT_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "transport",
    summary: "The entropic optimal transport plan, with row sums `a` and column sums `b`.",
    formula: "T^β = D(u) exp(−βC) D(v) = argmin ⟨T, C⟩ − H(T) / β",
    parameters: [...PROBLEM, { name: "beta", type: "number", summary: "β, 0 or more. POT's `reg` is 1 / β." }],
    options: WARM_OPTIONS,
    returns: "Matrix",
    example: `transport(${EXAMPLE}, 2)`,
    run: plain(transport),
  },
  {
    name: "adaptiveTransport",
    summary: "Raises β until the transport plan settles. `report` gives the β that it chose.",
    formula: "T^β for the first β = β₀ + kΔβ with ‖T^β − T^(β−Δβ)‖₁ < ε max(b)",
    parameters: PROBLEM,
    options: ADAPTIVE_OPTIONS,
    returns: "Matrix",
    example: `adaptiveTransport(${EXAMPLE}, {epsilon: 0.01})`,
    run: plain(adaptiveTransport),
  },
  {
    name: "ipot",
    summary: "The exact optimal transport plan, with no entropy, by the proximal point method.",
    formula: "T ← P(T ∘ exp(−step · C)), which tends to argmin ⟨T, C⟩",
    parameters: PROBLEM,
    options: IPOT_OPTIONS,
    returns: "Matrix",
    example: `ipot(${EXAMPLE})`,
    run: plain(ipot),
  },
  {
    name: "exactTransport",
    summary: "The exact optimal transport plan, by the network simplex method. `report` gives its cost and potentials.",
    formula: "argmin ⟨T, C⟩ over T ≥ 0 with T1 = a and Tᵀ1 = b",
    parameters: PROBLEM,
    options: EXACT_OPTIONS,
    returns: "Matrix",
    example: `T = exactTransport(${EXAMPLE})\nreport(T).cost`,
    run: plain(exactTransport),
  },
  {
    name: "unbalancedTransport",
    summary: "The entropic transport plan whose sums may stray from `a` and `b`, at a price.",
    formula: "argmin ⟨T, C⟩ + Σ (T ln T − T) / β + ρ D(T1, a) + ρ D(Tᵀ1, b)",
    parameters: [...FREE_PROBLEM, { name: "rho", type: "number", summary: "ρ, the price of straying: POT's `reg_m`." }],
    options: RELAXED_OPTIONS,
    returns: "Matrix",
    example: `unbalancedTransport(${EXAMPLE}, 2, 1)`,
    run: plain(unbalancedTransport),
  },
  {
    name: "partialTransport",
    summary: "The entropic transport plan that moves only a given mass, and picks the cheapest.",
    formula: "argmin ⟨T, C⟩ − H(T) / β over T ≥ 0 with T1 ≤ a, Tᵀ1 ≤ b and Σ T = mass",
    parameters: [...FREE_PROBLEM, { name: "mass", type: "number", summary: "How much to move: POT's `m`." }],
    options: RELAXED_OPTIONS,
    returns: "Matrix",
    example: `partialTransport(${EXAMPLE}, 2, 0.6)`,
    run: plain(partialTransport),
  },
];
