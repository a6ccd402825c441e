import { largest } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { Curvature, Dual } from "./dual.ts";
import { SparseGibbs } from "./gibbsMatrix.ts";
import { Potentials } from "./potentials.ts";

/** The τ for which Σ max(0, x − τ) = 1 (Michelot, J. Optim. Theory Appl. 50, 1986). It overwrites `values`. */
function simplexThreshold(values: Float64Array): number {
  let threshold = largest(values) - 1;
  for (let count = values.length; ; ) {
    let sum = 0;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      if (values[k] < threshold) continue;
      sum += values[k];
      values[kept++] = values[k];
    }
    const raised = (sum - 1) / kept;
    if (!(raised > threshold)) return threshold;
    [threshold, count] = [raised, kept];
  }
}

/** The plan whose rows are those of βX + potentials, each projected onto the simplex. */
export class QuadraticDual implements Dual {
  readonly plan: Matrix;
  readonly wanted: Float64Array;
  readonly columnSums: Float64Array;
  /** The plan before its negative entries are cut off. Moves go straight into it, where nothing large cancels. */
  private readonly shifted: Matrix;
  private readonly potentials: Potentials;
  private readonly moved: Float64Array;
  private beta = 1;

  constructor(private readonly target: Matrix) {
    const size = target.rows;
    this.plan = new Matrix(size, size);
    this.shifted = new Matrix(size, size);
    this.wanted = new Float64Array(size).fill(1);
    this.columnSums = new Float64Array(size);
    this.potentials = new Potentials(size);
    this.moved = new Float64Array(size);
  }

  reset(): void {
    this.potentials.clear();
    this.moved.fill(0);
  }

  setBeta(beta: number, step?: Float64Array): void {
    const { potentials, target, moved } = this;
    potentials.add(moved, this.beta);
    if (step) potentials.add(step, beta);
    moved.fill(0);
    this.beta = beta;
    for (let i = 0; i < target.rows; i++) {
      const [source, row] = [target.row(i), this.shifted.row(i)];
      for (let j = 0; j < row.length; j++) row[j] = source[j] + potentials.coarse[j];
      const top = largest(row);
      for (let j = 0; j < row.length; j++) row[j] = beta * (row[j] - top + potentials.fine[j]);
    }
    this.move(moved, 0);
  }

  move(step: Float64Array, length: number): void {
    const { shifted, plan, columnSums, moved } = this;
    const size = plan.rows;
    const scratch = new Float64Array(size);
    columnSums.fill(0);
    for (let i = 0; i < size; i++) {
      const [row, planRow] = [shifted.row(i), plan.row(i)];
      for (let j = 0; j < size; j++) scratch[j] = row[j] += length * step[j];
      const threshold = simplexThreshold(scratch);
      for (let j = 0; j < size; j++) {
        row[j] -= threshold;
        planRow[j] = Math.max(row[j], 0);
        columnSums[j] += planRow[j];
      }
    }
    for (let j = 0; j < size; j++) moved[j] += length * step[j];
  }

  columnStep(): Float64Array {
    const { data, rows } = this.shifted;
    const column = new Float64Array(rows);
    return this.wanted.map((_, j) => {
      for (let i = 0; i < rows; i++) column[i] = data[i * rows + j];
      return -simplexThreshold(column);
    });
  }

  /** Each positive entry ties its row to its column with a weight of 1. */
  curvature(): Curvature {
    const { data, rows } = this.plan;
    let positives = 0;
    for (let k = 0; k < data.length; k++) if (data[k] > 0) positives++;
    const gibbs = new SparseGibbs(rows, positives + rows);
    gibbs.takeAbove(data, new Float64Array(rows));
    gibbs.values.fill(1);
    const columnSums = new Float64Array(rows);
    for (let k = 0; k < positives; k++) columnSums[gibbs.indices[k]]++;
    const rowSums = columnSums.map((_, i) => gibbs.starts[i + 1] - gibbs.starts[i]);
    return { gibbs, r: this.wanted, c: this.wanted, rowSums, columnSums };
  }
}
