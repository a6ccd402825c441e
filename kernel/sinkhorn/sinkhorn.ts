// Sinkhorn and Knopp, "Concerning nonnegative matrices and doubly stochastic matrices", Pacific J. Math. 21, 1967.

import { type Options, readOptions } from "../common/options.ts";
import { DENSE_ENTRIES } from "../numeric/algebra/sparse.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { withWorkspace } from "../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { asNonNegativeMatrix, requireNonNegativeEntries } from "./arguments.ts";
import { balance } from "./balance.ts";
import { readMarginals, WeightedPart } from "./marginals.ts";
import { SINKHORN_OPTIONS } from "./options.ts";
import { type Plan, planOf, reported, SparsePlan } from "./plan.ts";
import { Annealer } from "./solver/annealer.ts";
import { EntropicDual } from "./solver/entropicDual.ts";
import { easyBetaOf } from "./solver/entropicSolver.ts";
import { sparseSource } from "./solver/gibbsSource.ts";
import { sparseSupportOf, supportOf } from "./support.ts";

type SinkhornOptions = Options<typeof SINKHORN_OPTIONS>;
const caller = "sinkhorn";

function sparseSinkhorn(X: SparseMatrix, options?: SinkhornOptions): Plan | SparsePlan {
  requireNonNegativeEntries(X, "sinkhorn: X");
  const settings = readOptions(caller, SINKHORN_OPTIONS, options);
  const marginals = readMarginals(caller, X, settings);
  const { plan, report } = reported(caller, () => {
    const part = new WeightedPart(marginals);
    const entries = part.restrictSparse(X);
    const { matrix, note } = sparseSupportOf(caller, entries, part);
    const limits = { ...settings, accelerate: settings.accelerate && settings.stable };
    return withWorkspace((workspace) => {
      const source = sparseSource(workspace, settings.stable ? matrix : entries);
      const dual = new EntropicDual(workspace, source, part.a, part.b);
      const annealer = new Annealer(caller, dual, easyBetaOf(source.widestRowRange), limits);
      annealer.solve(1);
      return { plan: part.extendSparse(dual.plan(part.unit)), ...annealer.outcome(1), note };
    });
  });
  const result = new SparsePlan(plan, report, marginals);
  return X.rows * X.cols > DENSE_ENTRIES ? result : result.toDense();
}

/** P(X) = D(r) X D(c), with r and c such that every row and column sums to 1, or to the marginals. */
export function sinkhorn(X: Exclude<MatrixLike, SparseMatrix>, options?: SinkhornOptions): Plan;
export function sinkhorn(X: MatrixLike, options?: SinkhornOptions): Plan | SparsePlan;
export function sinkhorn(X: MatrixLike, options?: SinkhornOptions): Plan | SparsePlan {
  if (X instanceof SparseMatrix) return sparseSinkhorn(X, options);
  const entries = asNonNegativeMatrix(X, "sinkhorn: X");
  const settings = readOptions(caller, SINKHORN_OPTIONS, options);
  const marginals = readMarginals(caller, entries, settings);
  return planOf({ caller, marginals }, () => {
    const { matrix, note } = supportOf(caller, entries, marginals);
    // The printed iteration is left to creep towards a limit by itself.
    const start = settings.stable ? matrix : entries;
    return { ...balance({ caller, matrix: start, holds: "entries", marginals }, 1, settings), note };
  });
}
