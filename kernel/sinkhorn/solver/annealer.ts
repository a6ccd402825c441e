import { type HistoryEntry, progress } from "../../common/monitor.ts";
import type { Outcome } from "../plan.ts";
import { type Dual, residualOf } from "./dual.ts";
import { Newton } from "./newton.ts";

export interface Limits {
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly accelerate: boolean;
}

/** The factor by which one transition raises β. */
const GROWTH = 4;
/** A β on the way serves only as the start of the next, so it is balanced roughly. */
const ROUGH_TOLERANCE = 1e-2;
/** Newton steps take over once a pass leaves more than this share of the residual. */
const SLOW_PASS = 0.6;
/** The Newton steps that may pass without halving the residual. */
const HASTY_PATIENCE = 20;
const CAREFUL_PATIENCE = 500;
/** A residual that rounding alone may keep from shrinking. */
const ROUNDING = 1e-14;

/** Balances a dual at any β, by transitions from a β at which that is easy. */
export class Annealer {
  private history: HistoryEntry[] = [];
  /** The last β that was balanced, or 0. */
  private beta = 0;
  /** The potentials tend to βg + k. This estimates −k, the part of them that a transition should not magnify. */
  private trend?: Float64Array;

  constructor(
    private readonly task: string,
    private readonly dual: Dual,
    private readonly easyBeta: number,
    private readonly limits: Limits,
  ) {}

  /** `solvedBeta` is a β at which the dual's potentials are right already. */
  solve(beta: number, solvedBeta?: number): void {
    const { dual, limits, easyBeta } = this;
    this.history = [];
    if (solvedBeta === undefined) this.reset();
    else this.beta = solvedBeta;
    if (!limits.accelerate) {
      this.balanceAt(beta, limits.tolerance, HASTY_PATIENCE);
      return;
    }
    const start = Math.max(easyBeta, GROWTH * this.beta);
    if (this.climb(start, beta, Math.max(ROUGH_TOLERANCE, limits.tolerance), HASTY_PATIENCE)) return;
    if (!this.exhausted && !(residualOf(dual) <= ROUNDING)) {
      // Rough stages can overlook a small misplaced mass until β is too large to move it. Exact ones cannot.
      this.reset();
      if (this.climb(easyBeta, beta, Math.max(limits.tolerance, ROUNDING), CAREFUL_PATIENCE)) return;
    }
    // Even a result that has not converged must be one for the β that was asked for.
    dual.setBeta(beta);
  }

  outcome(beta: number): Omit<Outcome, "plan"> {
    const { history, dual, limits } = this;
    const residual = residualOf(dual);
    return { converged: residual <= limits.tolerance, iterations: history.length, residual, beta, history };
  }

  private get exhausted(): boolean {
    return this.history.length >= this.limits.maxIterations;
  }

  private reset(): void {
    this.dual.reset();
    this.beta = 0;
    this.trend = undefined;
  }

  private climb(start: number, end: number, tolerance: number, patience: number): boolean {
    for (let beta = start; beta < end; beta *= GROWTH) if (!this.balanceAt(beta, tolerance, patience)) return false;
    return this.balanceAt(end, this.limits.tolerance, patience);
  }

  private balanceAt(beta: number, tolerance: number, patience: number): boolean {
    if (this.exhausted) return false;
    const rise = beta / this.beta - 1;
    const forecast = this.trend?.map((rate) => rate * rise);
    this.dual.setBeta(beta, forecast);
    const travel = forecast ?? new Float64Array(this.dual.wanted.length);
    const followsTrend = this.limits.accelerate && this.beta > 0 && rise > 0;
    this.beta = beta;
    const balanced = this.iterate(tolerance, patience, travel);
    this.trend = followsTrend ? travel.map((move) => move / rise) : undefined;
    return balanced;
  }

  /** Passes, with a Newton step before each once they slow down. Every step is added to `travel`. */
  private iterate(tolerance: number, patience: number, travel: Float64Array): boolean {
    const { dual } = this;
    let residual = this.record();
    let newton: Newton | undefined;
    let best = Number.POSITIVE_INFINITY;
    for (let idle = 0; residual > tolerance && idle < patience && !this.exhausted; ) {
      const before = residual;
      const leap = newton?.step();
      const step = dual.columnStep();
      dual.move(step, 1);
      for (let j = 0; j < step.length; j++) travel[j] += step[j] + (leap?.[j] ?? 0);
      residual = this.record();
      if (this.limits.accelerate && residual > SLOW_PASS * before) newton ??= new Newton(dual);
      if (residual < best / 2) [best, idle] = [residual, 0];
      else if (newton) idle++;
    }
    return residual <= tolerance;
  }

  private record(): number {
    const { task, history, beta } = this;
    const residual = residualOf(this.dual);
    history.push({ iteration: history.length + 1, residual, beta });
    progress({ task, history });
    return residual;
  }
}
