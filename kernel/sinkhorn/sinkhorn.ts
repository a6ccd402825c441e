// Sinkhorn and Knopp, "Concerning nonnegative matrices and doubly stochastic matrices", Pacific J. Math. 21, 1967.

import { type Options, readOptions } from "../common/options.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { asNonNegativeMatrix } from "./arguments.ts";
import { balance } from "./balance.ts";
import { readMarginals } from "./marginals.ts";
import { SINKHORN_OPTIONS } from "./options.ts";
import { type Plan, planOf } from "./plan.ts";
import { supportOf } from "./support.ts";

/** P(X) = D(r) X D(c), with r and c such that every row and column sums to 1, or to the marginals. */
export function sinkhorn(X: MatrixLike, options?: Options<typeof SINKHORN_OPTIONS>): Plan {
  const caller = "sinkhorn";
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
