// The dual of unbalanced transport, always at the best common shift of the potentials (Séjourné, Vialard and Peyré,
// "Faster unbalanced optimal transport: translation invariant Sinkhorn and 1-D Frank-Wolfe", AISTATS 2022).
import { largest, logSumExp } from "../../numeric/algebra/vectors.ts";
import type { Block, Workspace } from "../../numeric/runtime/workspace.ts";
import { LEAST_WEIGHT, type Marginals } from "../marginals.ts";
import type { Curvature } from "./dual.ts";
import { denseGibbs } from "./gibbsMatrix.ts";
import { RelaxedDual } from "./relaxedDual.ts";

/** At the optimum the rows sum to a exp(−f / ρ), and the columns to b exp(−g / ρ). */
export class UnbalancedDual extends RelaxedDual {
  protected logUnit = 0;
  private shift = 0;

  constructor(
    workspace: Workspace,
    scores: Block,
    private readonly weights: Marginals,
    private readonly rho: number,
  ) {
    super(workspace, scores);
  }

  columnStep(): Float64Array {
    return this.logShortfall(this.wanted).map((step) => step / (1 + this.softness));
  }

  curvature(): Curvature {
    const { softness, wanted } = this;
    const { r, c, rowMass } = this.vectors;
    const give = { rows: rowMass.map((sum) => sum * softness), columns: wanted.map((sum) => sum * softness) };
    this.block.data.fill(0, this.logTotals.length * c.length);
    const rowSums = rowMass.map((sum, i) => sum + give.rows[i]);
    const columnSums = this.columnSums.map((sum, j) => sum + give.columns[j]);
    return { gibbs: denseGibbs(this.block), r, c, rowSums, columnSums, give };
  }

  override potentials(): [Float64Array, Float64Array] {
    const [f, g] = super.potentials();
    return [f.map((value) => value - this.shift), g.map((value) => value + this.shift)];
  }

  protected update(): void {
    const { beta, rho, coarse, fine, weights, logTotals } = this;
    this.vectors.potential.set(coarse);
    this.vectors.offset.set(fine);
    this.computeGibbs();
    const yielded = 1 / (1 + beta * rho);
    const logRows = weights.a.map((weight, i) => (1 - yielded) * Math.log(weight) + yielded * logTotals[i]);
    const logColumns = weights.b.map((weight, j) => Math.log(weight) - (coarse[j] + fine[j] / beta) / rho);
    // Adding the shift to g makes rows and columns want the same total.
    const excess = logSumExp(logColumns) - logSumExp(logRows);
    const top = largest(logColumns);
    this.shift = excess / (yielded * beta + 1 / rho);
    this.logUnit = top - this.shift / rho;
    this.wanted.set(logColumns.map((value) => Math.max(Math.exp(value - top), LEAST_WEIGHT)));
    this.spread(logRows.map((value) => value + excess - top));
  }

  private get softness(): number {
    return 1 / (this.beta * this.rho);
  }
}
