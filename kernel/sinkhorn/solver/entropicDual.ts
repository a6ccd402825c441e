// Sinkhorn's scalings, absorbed into potentials before they grow large, on a Gibbs matrix without its negligible entries
// (Schmitzer, "Stabilized sparse scaling algorithms for entropy regularized transport problems", 2019).
import type { GibbsVectors } from "../../numeric/algebra/gibbs.ts";
import type { ScalingVectors } from "../../numeric/algebra/scaling.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Curvature, Dual } from "./dual.ts";
import type { GibbsMatrix } from "./gibbsMatrix.ts";
import type { GibbsSource } from "./gibbsSource.ts";
import { Potentials } from "./potentials.ts";

/** How far apart the logarithms of the scalings may drift before the Gibbs matrix is computed anew. */
const DENSE_DRIFT = 60;
const SPARSE_DRIFT = 12;
/** An entry this small, beside its row's largest, stays below 10⁻¹⁶ of it for as long as the Gibbs matrix is in use. */
const UNSEEN = 1e-16;
const NEGLIGIBLE = UNSEEN * Math.exp(-SPARSE_DRIFT);
/** The most that an entry which has underflowed can be, beside its row's largest. */
export const UNDERFLOWED = Math.exp(DENSE_DRIFT - 700);

/** The plan D(r) K D(c), where K = exp(β (X + potentials)) D(wanted), each row divided by its largest entry. */
export class EntropicDual<Held> implements Dual {
  readonly columnSums: Float64Array;
  private readonly potentials: Potentials;
  private readonly logC: Float64Array;
  private readonly vectors: GibbsVectors & Record<keyof ScalingVectors, Float64Array>;
  private gibbs: GibbsMatrix;
  private beta = 1;

  constructor(
    workspace: Workspace,
    private readonly source: GibbsSource<Held>,
    rowMass: Float64Array,
    readonly wanted: Float64Array,
  ) {
    const [rows, cols] = [rowMass.length, wanted.length];
    const vector = (length: number): Float64Array => workspace.zeros(Float64Array, length);
    this.columnSums = new Float64Array(cols);
    this.potentials = new Potentials(cols);
    this.logC = new Float64Array(cols);
    this.vectors = {
      rowMass: workspace.copy(Float64Array, rowMass),
      r: vector(rows),
      logPeaks: vector(rows),
      c: vector(cols),
      columnTotals: vector(cols),
      potential: vector(cols),
      offset: vector(cols),
    };
    this.gibbs = source.whole;
  }

  reset(): void {
    this.potentials.clear();
    this.logC.fill(0);
  }

  /** Takes the column potentials of a plan that was balanced at this β. */
  startFrom(g: Float64Array, beta: number): void {
    this.reset();
    this.potentials.add(
      g.map((value, j) => value - Math.log(this.wanted[j]) / beta),
      1,
    );
  }

  setBeta(beta: number, step?: Float64Array): void {
    if (this.beta > 0) this.potentials.add(this.logC, this.beta);
    if (step) this.potentials.add(step, beta);
    this.logC.fill(0);
    this.beta = beta;
    this.computeGibbs();
    this.balanceRows();
  }

  move(step: Float64Array, length: number): void {
    const { logC } = this;
    let lowest = 0;
    let highest = 0;
    for (let j = 0; j < logC.length; j++) {
      logC[j] += length * step[j];
      lowest = Math.min(lowest, logC[j]);
      highest = Math.max(highest, logC[j]);
    }
    if (highest - lowest > (this.gibbs === this.source.whole ? DENSE_DRIFT : SPARSE_DRIFT)) this.setBeta(this.beta);
    else this.balanceRows();
  }

  /** A column may hold more than its sum shows, in entries that were dropped. A step that ignored them would overshoot. */
  columnStep(): Float64Array {
    const { wanted, columnSums } = this;
    const mass = total(wanted);
    const isWhole = this.gibbs === this.source.whole;
    const step = new Float64Array(wanted.length);
    for (let j = 0; j < step.length; j++) {
      const unseen = mass * (isWhole ? UNDERFLOWED : wanted[j] * UNSEEN);
      step[j] = Math.log(wanted[j] / Math.max(columnSums[j], unseen));
    }
    return step;
  }

  curvature(): Curvature {
    const { r, c, rowMass } = this.vectors;
    return { gibbs: this.gibbs, r, c, rowSums: rowMass, columnSums: this.columnSums };
  }

  /** The whole plan times `mass`, dropped entries included. `columnSums` are then those of the whole plan too. */
  plan(mass: number): Held {
    if (this.gibbs !== this.source.whole) {
      this.gibbs = this.source.whole;
      this.balanceRows();
    }
    const { r, c } = this.vectors;
    return withWorkspace((workspace) => {
      const rowFactors = workspace.copy(
        Float64Array,
        r.map((value) => value * mass),
      );
      // The Gibbs matrix is overwritten to save memory: only `setBeta` may follow.
      return this.source.scaled(rowFactors, c);
    });
  }

  /** ln r and ln c, where the plan is D(r) exp(βX) D(c). */
  logScalings(): { logR: Float64Array; logC: Float64Array } {
    const { r, logPeaks, potential, offset } = this.vectors;
    return {
      logR: r.map((value, i) => Math.log(value) - logPeaks[i]),
      logC: this.logC.map((value, j) => value + this.beta * potential[j] + offset[j]),
    };
  }

  private computeGibbs(): void {
    const { potentials, vectors, wanted, beta } = this;
    vectors.potential.set(potentials.coarse);
    for (let j = 0; j < wanted.length; j++) vectors.offset[j] = beta * potentials.fine[j] + Math.log(wanted[j]);
    const floors = wanted.map((sum) => sum * NEGLIGIBLE);
    this.gibbs = this.source.compute(beta, vectors, floors);
  }

  private balanceRows(): void {
    const { c, columnTotals } = this.vectors;
    for (let j = 0; j < c.length; j++) c[j] = Math.exp(this.logC[j]);
    this.gibbs.pass(this.vectors);
    for (let j = 0; j < c.length; j++) this.columnSums[j] = c[j] * columnTotals[j];
  }
}
