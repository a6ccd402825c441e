import { InputError } from "../common/errors.ts";
import { type HistoryEntry, warn } from "../common/monitor.ts";
import { combineSparse } from "../numeric/algebra/sparse.ts";
import { dot } from "../numeric/algebra/vectors.ts";
import type { AnyMatrix } from "../numeric/arguments.ts";
import { Matrix, placeOf } from "../numeric/matrix.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { type Marginals, readMarginals } from "./marginals.ts";

/** The dual variables, in the units of the costs: T = exp(β (f + g − C)), and in an exact plan f + g ≤ C. */
export interface DualPotentials {
  /** One for each row. */
  readonly f: readonly number[];
  /** One for each column. */
  readonly g: readonly number[];
}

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
  /** ⟨T, C⟩, of a transport plan. */
  readonly cost?: number;
  readonly potentials?: DualPotentials;
  /** What else the user was warned of, such as that the result is a limit. */
  readonly note?: string;
  /** Why it did not converge, as the end of a sentence. */
  readonly failure?: string;
}

/** A solver's result, before it is handed to the user. */
export interface Outcome<Held = Matrix> extends Omit<Report, "seconds" | "cost"> {
  readonly plan: Held;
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

/** The plan of a large sparse matrix. It has the methods of a dense one, but `data` and `row` give a copy. */
export class SparsePlan extends SparseMatrix {
  readonly #report: Report;
  readonly #marginals?: Marginals;
  #dense?: Matrix;

  constructor({ rows, cols, starts, indices, values }: SparseMatrix, report: Report, marginals?: Marginals) {
    super(rows, cols, starts, indices, values);
    this.#report = Object.freeze(report);
    this.#marginals = marginals;
  }

  get report(): Report {
    return this.#report;
  }

  get marginals(): Marginals | undefined {
    return this.#marginals;
  }

  get data(): Float64Array {
    this.#dense ??= super.toDense();
    return this.#dense.data;
  }

  override toDense(): Plan {
    return new Plan(super.toDense(), this.#report, this.#marginals);
  }

  set(row: number, col: number, value: number): void {
    const place = placeOf(this, row, col);
    if (this.#dense) this.#dense.data[place] = value;
    const slot = this.find(row, col);
    if (slot >= 0) this.values[slot] = value;
    else if (value !== 0) {
      // New arrays, since other matrices may share the pattern.
      const entry = SparseMatrix.fromTriplets(this.rows, this.cols, { rows: [row], cols: [col], values: [value] });
      const { starts, indices, values } = combineSparse(this, entry, (old, added) => old + added);
      Object.assign(this, { starts, indices, values });
    }
  }

  row(index: number): Float64Array {
    return this.data.subarray(index * this.cols, (index + 1) * this.cols);
  }

  map(change: (value: number, row: number, col: number) => number): Matrix {
    return super.toDense().map(change);
  }

  clone(): Matrix {
    return super.toDense();
  }

  toArray(): number[][] {
    return this.toJSON();
  }
}

export function isPlan(value: unknown): value is Plan | SparsePlan {
  return value instanceof Plan || value instanceof SparsePlan;
}

export function reportOf(value: unknown): Report | undefined {
  return isPlan(value) ? value.report : undefined;
}

export function report(S: AnyMatrix): Report {
  if (isPlan(S)) return S.report;
  throw new InputError("report: S must come straight from a solver, such as sinkhorn, softassign or transport.");
}

/** ⟨T, C⟩. A forbidden pair carries nothing, and so costs nothing. */
export function costOf(plan: Matrix, { data }: Matrix): number {
  const cost = dot(plan.data, data);
  return Number.isNaN(cost) ? plan.data.reduce((sum, mass, k) => (mass === 0 ? sum : sum + mass * data[k]), 0) : cost;
}

/** The marginals that are given, else those that S was made for, else all 1. */
export function marginalsOfPlan(caller: string, S: Matrix, given: { a?: unknown; b?: unknown }): Marginals {
  const own = given.a === undefined && given.b === undefined && S instanceof Plan ? S.marginals : undefined;
  return own ?? readMarginals(caller, S, given);
}

/** Runs a solver, and warns of anything that the user must not miss. */
export function reported<Held>(caller: string, solve: () => Outcome<Held>): { plan: Held; report: Report } {
  const started = performance.now();
  const { plan, converged, iterations, residual, beta, history, potentials, note, failure } = solve();
  const seconds = (performance.now() - started) / 1000;
  const cause = failure ?? `after ${iterations} iterations the sums are still off by ${residual.toPrecision(2)}.`;
  if (note) warn(`${caller}: ${note}`);
  if (!converged) warn(`${caller} did not converge: ${cause}`);
  const extras = { ...(potentials && { potentials }), ...(note && { note }), ...(!converged && { failure: cause }) };
  return { plan, report: { converged, iterations, residual, beta, seconds, history, ...extras } };
}

interface Posed {
  readonly caller: string;
  readonly marginals?: Marginals;
  readonly matrix?: Matrix;
  readonly holds?: string;
}

export function planOf({ caller, marginals, matrix, holds }: Posed, solve: () => Outcome): Plan {
  const { plan, report } = reported(caller, solve);
  return new Plan(plan, matrix && holds === "costs" ? { ...report, cost: costOf(plan, matrix) } : report, marginals);
}
