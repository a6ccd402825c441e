// Theorem 1 and Algorithm 2 of Shen, Niu and Zhu, "Adaptive Softassign via Hadamard-Equipped Sinkhorn", CVPR 2024.
import { type HistoryEntry, progress } from "../common/monitor.ts";
import { type Options, readOptions } from "../common/options.ts";
import { powerInto } from "../numeric/algebra/elementwise.ts";
import { applyScalings, sinkhornPass } from "../numeric/algebra/scaling.ts";
import { largest } from "../numeric/algebra/vectors.ts";
import { asNumber, type MatrixLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../numeric/runtime/workspace.ts";
import { asNonNegativeMatrix, asPositive } from "./arguments.ts";
import type { Marginals } from "./marginals.ts";
import { type BalanceSettings, SINKHORN_OPTIONS } from "./options.ts";
import { marginalsOfPlan, type Outcome, type Plan, planOf } from "./plan.ts";
import { type Problem, withSolver } from "./solver/entropicSolver.ts";
import { supportedPlan } from "./support.ts";

const LOST_ENTRIES = "S has entries of 0, which stay 0. If they underflowed, the result differs from a direct one.";

/**
 * Algorithm 2 as printed, with no safeguard. The marginals a and b stand where the paper has 1.
 *
 *     1  Ŝ = S^∘(β₂/β₁)
 *     2  until convergence:
 *     3    r = a ⊘ Ŝ c
 *     4    c = b ⊘ Ŝᵀ r
 *     6  return D(r) Ŝ D(c)
 *
 * `nextC` holds the first c, and is left holding the one that a further pass would use.
 */
export function printedTransition(
  { caller, matrix: S, marginals: { a, b } }: Omit<Problem, "holds">,
  exponent: number,
  { tolerance, maxIterations }: Pick<BalanceSettings, "tolerance" | "maxIterations">,
  nextC: Float64Array = b.map(() => 1),
): Outcome {
  return withWorkspace((workspace) => {
    const powered = workspace.load(S);
    const [rowMass, r, c, columnTotals] = [a, a, b, b].map((values) => workspace.copy(Float64Array, values));
    const history: HistoryEntry[] = [];
    let residual: number;

    powerInto(powered, powered, exponent); // 1
    do {
      c.set(nextC);
      sinkhornPass(powered, { c, rowMass, r, columnTotals }); // 3, and Ŝᵀ r
      nextC.set(b.map((sum, j) => sum && sum / columnTotals[j])); // 4
      residual = largest(b.map((sum, j) => Math.abs(c[j] * columnTotals[j] - sum))) / largest(b);
      history.push({ iteration: history.length + 1, residual });
      progress({ task: caller, history });
    } while (residual > tolerance && history.length < maxIterations); // 2
    const failure = Number.isFinite(residual) ? undefined : breakdown(powered.data.includes(Number.POSITIVE_INFINITY));
    applyScalings(powered, r, c); // 6

    const converged = residual <= tolerance;
    return {
      plan: toMatrix(powered),
      converged,
      iterations: history.length,
      residual,
      beta: exponent,
      history,
      failure,
    };
  });
}

function breakdown(overflowed: boolean): string {
  const cause = overflowed ? "entries overflowed to infinity" : "entries underflowed, and a sum of 0 was divided by";
  return `${cause}. Leave out {stable: false}, or raise β in smaller transitions.`;
}

/**
 * S^β₂ = P((S^β₁)^∘(β₂/β₁)). A transport plan keeps its marginals.
 * By default the solver takes the same power on logarithms, where nothing underflows.
 */
export function transition(
  S: MatrixLike,
  beta1: number,
  beta2: number,
  options?: Options<typeof SINKHORN_OPTIONS>,
): Plan {
  const caller = "transition";
  const earlier = asNonNegativeMatrix(S, "transition: S");
  asPositive(beta1, "transition: beta1");
  const exponent = asNumber(asPositive(beta2, "transition: beta2") / beta1, "transition: beta2 / beta1");
  const settings = readOptions(caller, SINKHORN_OPTIONS, options);
  const marginals = marginalsOfPlan(caller, earlier, settings);
  return planOf({ caller, marginals }, () => {
    const problem: Problem = { caller, matrix: supportedPlan(caller, earlier, marginals), holds: "entries", marginals };
    const outcome = settings.stable
      ? withSolver(problem, settings, (solver) => solver.solve(exponent, 1))
      : printedTransition(problem, exponent, settings);
    const history = outcome.history.map((entry) => ({ ...entry, beta: beta1 * (entry.beta ?? exponent) }));
    const note = exponent < 1 && hasLostEntries(earlier, marginals) ? LOST_ENTRIES : undefined;
    return { ...outcome, beta: beta2, history, note };
  });
}

function hasLostEntries({ data, cols }: Matrix, { a, b }: Marginals): boolean {
  return data.some((value, k) => value === 0 && a[Math.floor(k / cols)] > 0 && b[k % cols] > 0);
}
