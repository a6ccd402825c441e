import { InputError } from "../common/errors.ts";
import { type HistoryEntry, warn } from "../common/monitor.ts";
import { Matrix } from "../numeric/matrix.ts";
import { type Marginals, readMarginals } from "./marginals.ts";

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

/** A solver's result: a matrix that knows how it came about, and what it was made for. Any copy of it is a plain one. */
export class Plan extends Matrix {
  readonly #report: Report;
  readonly #marginals?: Marginals;

  constructor({ rows, cols, data }: Matrix, report: Report, marginals?: Marginals) {
    super(rows, cols, data);
    this.#report = Object.freeze(report);
    this.#marginals = marginals;
  }

  get report(): Report {
    return this.#report;
  }

  /** A later transition or proximal step keeps them. Absent where the result is no scaling of a matrix to its sums. */
  get marginals(): Marginals | undefined {
    return this.#marginals;
  }
}

export function reportOf(value: unknown): Report | undefined {
  return value instanceof Plan ? value.report : undefined;
}

export function report(S: Matrix): Report {
  if (S instanceof Plan) return S.report;
  throw new InputError("report: S must come straight from a solver, such as sinkhorn, softassign or transport.");
}

/** The marginals that are given, else those that S was made for, else all 1. */
export function marginalsOfPlan(caller: string, S: Matrix, given: { a?: unknown; b?: unknown }): Marginals {
  const own = given.a === undefined && given.b === undefined && S instanceof Plan ? S.marginals : undefined;
  return own ?? readMarginals(caller, S, given);
}

/** Runs a solver, and warns of anything that the user must not miss. */
export function planOf({ caller, marginals }: { caller: string; marginals?: Marginals }, solve: () => Outcome): Plan {
  const started = performance.now();
  const { plan, converged, iterations, residual, beta, history, note, failure } = solve();
  const seconds = (performance.now() - started) / 1000;
  const cause = failure ?? `after ${iterations} iterations the sums are still off by ${residual.toPrecision(2)}.`;
  if (note) warn(`${caller}: ${note}`);
  if (!converged) warn(`${caller} did not converge: ${cause}`);
  const remarks = { ...(note && { note }), ...(!converged && { failure: cause }) };
  return new Plan(plan, { converged, iterations, residual, beta, seconds, history, ...remarks }, marginals);
}
