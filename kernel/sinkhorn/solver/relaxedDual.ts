import { type GibbsVectors, gibbsInto } from "../../numeric/algebra/gibbs.ts";
import { applyScalings, type ScalingVectors, sinkhornPass } from "../../numeric/algebra/scaling.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { type Block, toMatrix, type Workspace } from "../../numeric/runtime/workspace.ts";
import { LEAST_WEIGHT } from "../marginals.ts";
import type { Curvature, Dual } from "./dual.ts";
import { UNDERFLOWED } from "./entropicDual.ts";

/** A plan exp(β (f + g + X)) whose sums depend on its potentials. A subclass says how. */
export abstract class RelaxedDual implements Dual {
  readonly wanted: Float64Array;
  readonly columnSums: Float64Array;
  protected beta = 1;
  /** g = coarse + fine / β. Moves go to the fine part, where they keep their digits at any β. */
  protected readonly coarse: Float64Array;
  protected readonly fine: Float64Array;
  /** They have a spare row at the end, with no mass, for `curvature` to use. */
  protected readonly block: Block;
  protected readonly vectors: GibbsVectors & Record<keyof ScalingVectors, Float64Array>;
  /** For each row, ln Σ exp(β (g + X)). */
  protected readonly logTotals: Float64Array;
  protected logRowSums: Float64Array = new Float64Array();
  private readonly gibbs: Block;

  constructor(
    workspace: Workspace,
    private readonly scores: Block,
  ) {
    const { rows, cols } = scores;
    const vector = (length: number): Float64Array => workspace.zeros(Float64Array, length);
    this.wanted = new Float64Array(cols);
    this.coarse = new Float64Array(cols);
    this.fine = new Float64Array(cols);
    this.logTotals = new Float64Array(rows);
    this.columnSums = vector(cols);
    this.vectors = {
      rowMass: vector(rows + 1),
      r: vector(rows + 1),
      logPeaks: vector(rows),
      c: vector(cols).fill(1),
      columnTotals: this.columnSums,
      potential: vector(cols),
      offset: vector(cols),
    };
    this.block = workspace.block(rows + 1, cols, 64);
    this.gibbs = { ...this.block, rows, data: this.block.data.subarray(0, rows * cols) };
  }

  abstract columnStep(): Float64Array;
  abstract curvature(): Curvature;
  /** ln of the mass that a sum of 1 stands for. */
  protected abstract logUnit: number;
  /** Sets `wanted`, and the row sums through `spread`, from the potentials. */
  protected abstract update(): void;

  reset(): void {
    this.coarse.fill(0);
    this.fine.fill(0);
  }

  startFrom(g: Float64Array): void {
    this.reset();
    this.coarse.set(g);
  }

  setBeta(beta: number, step?: Float64Array): void {
    const { coarse, fine } = this;
    for (let j = 0; j < coarse.length; j++) coarse[j] += fine[j] / this.beta + (step?.[j] ?? 0) / beta;
    fine.fill(0);
    this.beta = beta;
    this.update();
  }

  move(step: Float64Array, length: number): void {
    for (let j = 0; j < step.length; j++) this.fine[j] += length * step[j];
    this.update();
  }

  /** It overwrites the Gibbs matrix, so nothing may follow. */
  plan(): Matrix {
    const { r, c } = this.vectors;
    for (let i = 0; i < r.length; i++) r[i] *= Math.exp(this.logUnit);
    applyScalings(this.gibbs, r, c);
    return toMatrix(this.gibbs);
  }

  potentials(): [f: Float64Array, g: Float64Array] {
    const { potential, offset } = this.vectors;
    return [
      this.logTotals.map((logTotal, i) => (this.logRowSums[i] + this.logUnit - logTotal) / this.beta),
      potential.map((value, j) => value + offset[j] / this.beta),
    ];
  }

  /** The Gibbs matrix and `logTotals`, for the potentials in `vectors`. */
  protected computeGibbs(): void {
    const { gibbs, vectors, logTotals } = this;
    gibbsInto(gibbs, this.scores, this.beta, vectors);
    vectors.rowMass.fill(1);
    sinkhornPass(gibbs, vectors);
    for (let i = 0; i < gibbs.rows; i++) logTotals[i] = vectors.logPeaks[i] - Math.log(vectors.r[i]);
  }

  /** Gives the rows these sums, and finds those of the columns. */
  protected spread(logRowSums: Float64Array): void {
    this.logRowSums = logRowSums;
    this.vectors.rowMass.set(logRowSums.map((value) => Math.max(Math.exp(value), LEAST_WEIGHT)));
    sinkhornPass(this.gibbs, this.vectors);
  }

  /** ln(sums / columnSums), and no more than entries that have underflowed allow. */
  protected logShortfall(sums: Float64Array): Float64Array {
    const unseen = total(this.columnSums) * UNDERFLOWED;
    return sums.map((sum, j) => Math.log(sum / Math.max(this.columnSums[j], unseen)));
  }
}
