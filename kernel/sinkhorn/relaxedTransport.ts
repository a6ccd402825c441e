// Transport that need not move all the mass. Unbalanced: Chizat, Peyré, Schmitzer and Vialard, Math. Comp. 87, 2018.
// Partial: Benamou, Carlier, Cuturi, Nenna and Peyré, SIAM J. Sci. Comput. 37, 2015.
import { InputError } from "../common/errors.ts";
import { type Options, readOptions, type Settings } from "../common/options.ts";
import { affineInto } from "../numeric/algebra/elementwise.ts";
import { widestRowRange } from "../numeric/algebra/gibbs.ts";
import { total } from "../numeric/algebra/vectors.ts";
import { asVector, type MatrixLike, type VectorLike } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { type Block, type Workspace, withWorkspace } from "../numeric/runtime/workspace.ts";
import { asPositive, asScores } from "./arguments.ts";
import { potentialsOn, readStart, START_OPTION, startOn } from "./dualPotentials.ts";
import { MASS_TOLERANCE, type Marginals, readFreeMarginals, WeightedPart } from "./marginals.ts";
import { STOPPING_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import { Annealer } from "./solver/annealer.ts";
import { easyBetaOf } from "./solver/entropicSolver.ts";
import { Flow } from "./solver/flow.ts";
import { PartialDual } from "./solver/partialDual.ts";
import type { RelaxedDual } from "./solver/relaxedDual.ts";
import { UnbalancedDual } from "./solver/unbalancedDual.ts";
import { allowedPairs } from "./support.ts";

export const RELAXED_OPTIONS = { ...STOPPING_OPTIONS, ...START_OPTION };

/** The rows and columns that can carry mass, with their costs and weights. */
interface RelaxedProblem {
  readonly caller: string;
  readonly matrix: Matrix;
  readonly part: WeightedPart;
  readonly weights: Marginals;
  readonly hasForbidden: boolean;
}

function relaxedProblem(caller: string, a: VectorLike, b: VectorLike, C: MatrixLike): RelaxedProblem {
  const given = { a: asVector(a, `${caller}: a`), b: asVector(b, `${caller}: b`) };
  const { matrix, forbidden } = asScores(C, `${caller}: C`, "costs");
  const all = readFreeMarginals(caller, matrix, given);
  const first = new WeightedPart(all);
  const isOpen = (i: number, j: number): boolean => matrix.get(i, j) !== forbidden;
  const part = new WeightedPart({
    a: all.a.map((weight, i) => (first.cols.some((j) => isOpen(i, j)) ? weight : 0)),
    b: all.b.map((weight, j) => (first.rows.some((i) => isOpen(i, j)) ? weight : 0)),
  });
  if (part.rows.length === 0) throw new InputError(`${caller}: no allowed pair has weight at both ends.`);
  const weights = {
    a: Float64Array.from(part.rows, (i) => all.a[i]),
    b: Float64Array.from(part.cols, (j) => all.b[j]),
  };
  return { caller, matrix, part, weights, hasForbidden: forbidden !== undefined };
}

function solve(
  { caller, matrix, part }: RelaxedProblem,
  beta: number,
  settings: Settings<typeof RELAXED_OPTIONS>,
  dualOf: (workspace: Workspace, scores: Block) => RelaxedDual,
): Plan {
  const start = readStart(caller, settings.start, matrix.cols);
  return planOf({ caller, matrix, holds: "costs" }, () =>
    withWorkspace((workspace) => {
      const scores = workspace.load(part.restrict(matrix));
      affineInto(scores, scores, -1);
      const dual = dualOf(workspace, scores);
      // Rows compete for mass here, so their costs count against each other's.
      const range = widestRowRange({ ...scores, rows: 1, cols: scores.data.length });
      const annealer = new Annealer(caller, dual, easyBetaOf(range), { ...settings, accelerate: true });
      if (start) dual.startFrom(startOn(part, start));
      annealer.solve(beta, start && Math.min(start.beta ?? beta, beta));
      const potentials = potentialsOn(part, ...dual.potentials());
      const plan = part.extend(dual.plan());
      if (Number.isFinite(total(plan.data))) return { plan, ...annealer.outcome(beta), potentials };
      throw new InputError(`${caller}: costs this far below 0 make the plan too large for floating-point numbers.`);
    }),
  );
}

/** The T ≥ 0 that minimises ⟨T, C⟩ + Σ (T ln T − T) / β + ρ D(T1, a) + ρ D(Tᵀ1, b). */
export function unbalancedTransport(
  a: VectorLike,
  b: VectorLike,
  C: MatrixLike,
  beta: number,
  rho: number,
  options?: Options<typeof RELAXED_OPTIONS>,
): Plan {
  const problem = relaxedProblem("unbalancedTransport", a, b, C);
  asPositive(beta, "unbalancedTransport: beta");
  asPositive(rho, "unbalancedTransport: rho");
  const settings = readOptions(problem.caller, RELAXED_OPTIONS, options);
  return solve(problem, beta, settings, (...where) => new UnbalancedDual(...where, problem.weights, rho));
}

/** The T ≥ 0 of total `mass`, with T1 ≤ a and Tᵀ1 ≤ b, that minimises ⟨T, C⟩ − H(T) / β. */
export function partialTransport(
  a: VectorLike,
  b: VectorLike,
  C: MatrixLike,
  beta: number,
  mass: number,
  options?: Options<typeof RELAXED_OPTIONS>,
): Plan {
  const problem = relaxedProblem("partialTransport", a, b, C);
  const { caller, matrix, part, weights, hasForbidden } = problem;
  asPositive(beta, "partialTransport: beta");
  asPositive(mass, "partialTransport: mass");
  const settings = readOptions(caller, RELAXED_OPTIONS, options);
  const most = hasForbidden
    ? new Flow(allowedPairs(part.restrict(matrix)), weights).sent
    : Math.min(total(weights.a), total(weights.b));
  if (mass > most * (1 + MASS_TOLERANCE)) {
    const limit = hasForbidden ? "what the allowed pairs can carry" : "the lesser total of a and b";
    throw new InputError(`${caller}: mass must be at most ${Number(most.toPrecision(12))}, ${limit}; got ${mass}.`);
  }
  return solve(problem, beta, settings, (...where) => new PartialDual(...where, weights, Math.min(mass, most)));
}
