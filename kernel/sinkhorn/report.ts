import { InputError } from "../common/errors.ts";
import { type HistoryEntry, warn } from "../common/monitor.ts";
import type { Matrix } from "../numeric/matrix.ts";

/** How a solver's result came about. */
export interface Report {
  readonly converged: boolean;
  readonly iterations: number;
  /** The largest error of a row or column sum, as a share of the largest wanted sum. */
  readonly residual: number;
  /** The β of the result; 1 for a function that has none. */
  readonly beta: number;
  readonly seconds: number;
  readonly history: readonly HistoryEntry[];
  /** What else the user was warned of, such as that the result is a limit. */
  readonly note?: string;
  /** Why it did not converge, as the end of a sentence. */
  readonly failure?: string;
}

/** A solver's result, before it is handed to the user. */
export interface Outcome extends Omit<Report, "seconds"> {
  readonly plan: Matrix;
}

const reports = new WeakMap<object, Report>();

export function reportOf(matrix: Matrix): Report | undefined {
  return reports.get(matrix);
}

export function report(S: Matrix): Report {
  const found = reportOf(S);
  if (found) return found;
  throw new InputError("report: S must come straight from a solver, such as sinkhorn, softassign or transport.");
}

/** Runs a solver, files its report, and warns of anything that the user must not miss. */
export function reported(caller: string, solve: () => Outcome): Matrix {
  const started = performance.now();
  const { plan, converged, iterations, residual, beta, history, note, failure } = solve();
  const seconds = (performance.now() - started) / 1000;
  const cause = failure ?? `after ${iterations} iterations the sums are still off by ${residual.toPrecision(2)}.`;
  if (note) warn(`${caller}: ${note}`);
  if (!converged) warn(`${caller} did not converge: ${cause}`);
  const remarks = { ...(note && { note }), ...(!converged && { failure: cause }) };
  reports.set(plan, Object.freeze({ converged, iterations, residual, beta, seconds, history, ...remarks }));
  return plan;
}
