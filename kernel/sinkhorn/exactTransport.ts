import { count, type Options, readOptions } from "../common/options.ts";
import { largest, largestDifference, total } from "../numeric/algebra/vectors.ts";
import type { MatrixLike, VectorLike } from "../numeric/arguments.ts";
import { cheapestShipment } from "../numeric/assignment/networkSimplex.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { centred, potentialsOn } from "./dualPotentials.ts";
import { type Marginals, WeightedPart } from "./marginals.ts";
import { STOPPING_OPTIONS } from "./options.ts";
import { type DualPotentials, type Plan, planOf } from "./plan.ts";
import { transportProblem } from "./transport.ts";

export const EXACT_OPTIONS = { maxIterations: count(100_000_000, "The pivots after which it gives up, and warns.") };

function residualOf(plan: Matrix, { a, b }: Marginals): number {
  const rowSums = a.map((_, i) => total(plan.row(i)));
  const columnSums = new Float64Array(plan.cols);
  for (let i = 0, k = 0; i < plan.rows; i++) for (let j = 0; j < plan.cols; j++) columnSums[j] += plan.data[k++];
  return Math.max(largestDifference(rowSums, a), largestDifference(columnSums, b)) / largest(b);
}

/** A row or column with no weight gets the largest potential for which f + g ≤ C. */
function completed({ f, g }: DualPotentials, C: Matrix): DualPotentials {
  const fill = (own: readonly number[], other: readonly number[], cost: (k: number, l: number) => number): number[] =>
    own.map((value, k) => {
      if (Number.isFinite(value)) return value;
      const most = -largest(other.map((potential, l) => potential - cost(k, l)));
      return Number.isFinite(most) ? most : 0;
    });
  const ofRows = fill(f, g, (i, j) => C.get(i, j));
  return { f: ofRows, g: fill(g, ofRows, (j, i) => C.get(i, j)) };
}

/** The plan with row sums a and column sums b that minimises ⟨T, C⟩. It has fewer entries than rows and columns. */
export function exactTransport(
  a: VectorLike,
  b: VectorLike,
  C: MatrixLike,
  options?: Options<typeof EXACT_OPTIONS>,
): Plan {
  const problem = transportProblem("exactTransport", a, b, C);
  const { maxIterations } = readOptions(problem.caller, EXACT_OPTIONS, options);
  const { marginals, matrix } = problem;
  return planOf(problem, () => {
    const part = new WeightedPart(marginals);
    const supply = Float64Array.from(part.rows, (i) => marginals.a[i]);
    const demand = Float64Array.from(part.cols, (j) => marginals.b[j]);
    const shipment = cheapestShipment(supply, demand, part.restrict(matrix), maxIterations);
    const plan = part.extend(shipment.plan);
    const residual = residualOf(plan, marginals);
    return {
      plan,
      converged: shipment.optimal && residual <= STOPPING_OPTIONS.tolerance.default,
      iterations: shipment.pivots,
      residual,
      beta: Number.POSITIVE_INFINITY,
      history: [{ iteration: shipment.pivots, residual }],
      potentials: completed(potentialsOn(part, ...centred(part, shipment.f, shipment.g)), matrix),
      failure: shipment.optimal ? undefined : `after ${shipment.pivots} pivots the plan is not yet the cheapest.`,
    };
  });
}
