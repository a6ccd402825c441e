import { ADAPTIVE_OPTIONS } from "../../sinkhorn/adaptiveSoftassign.ts";
import { IPOT_OPTIONS, ipot } from "../../sinkhorn/ipot.ts";
import { BALANCE_OPTIONS } from "../../sinkhorn/options.ts";
import { adaptiveTransport, transport } from "../../sinkhorn/transport.ts";
import { type CellFunction, plain } from "../cellFunction.ts";

const PROBLEM = [
  { name: "a", type: "number[]", summary: "The mass of each row; 0 is allowed." },
  { name: "b", type: "number[]", summary: "The mass of each column, with the same total as `a`." },
  { name: "C", type: "Matrix", summary: "The cost of moving a unit of mass from each row to each column." },
];
const EXAMPLE = "[0.5, 0.5], [0.2, 0.3, 0.5], [0, 1, 4; 4, 1, 0]";

export const TRANSPORT_FUNCTIONS: readonly CellFunction[] = [
  {
    name: "transport",
    summary: "The entropic optimal transport plan, with row sums `a` and column sums `b`.",
    formula: "T^β = D(u) exp(−βC) D(v) = argmin ⟨T, C⟩ − H(T) / β",
    parameters: [...PROBLEM, { name: "beta", type: "number", summary: "β, 0 or more. POT's `reg` is 1 / β." }],
    options: BALANCE_OPTIONS,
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
];
