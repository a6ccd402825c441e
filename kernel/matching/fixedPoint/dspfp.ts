// DSPFP: Lu, Huang and Liu, "A fast projected fixed-point algorithm for large graph matching", Pattern Recognition 60, 2016.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { count, fraction, positive } from "../../common/options.ts";
import { blendInto, type Sums, shiftAndClip } from "../../numeric/algebra/plans.ts";
import { columnSums, maximum, rowSums } from "../../numeric/algebra/reductions.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import type { Block } from "../../numeric/runtime/workspace.ts";
import { fixedPointMethod, ROUNDING_OPTION, ROUNDINGS, stoppingOptions } from "./method.ts";

/** This projection depends on the size of the weights. Tiny ones would leave it uniform, and huge ones overflow. */
const usable = (unit: number): number => Math.min(Math.max(unit, 1), 1e20);

/**
 * Alternates between the nearest matrix whose sums are all 1, Y += (1 + ΣY / n − row sum − column sum) / n,
 * and the nearest without a negative entry. The last row counts `slack` times, if that is above 0.
 */
function projectAlternately(Y: Block, slack: number, tolerance: number, maxSweeps: number): void {
  const n = Y.cols;
  const lastRow = Y.data.subarray((Y.rows - 1) * n);
  let sums: Sums = { rows: Float32Array.from(rowSums(Y)), columns: Float32Array.from(columnSums(Y)) };
  for (let pass = 0; pass < maxSweeps; pass++) {
    throwIfInterrupted();
    const columns = sums.columns.map((sum, j) => sum + Math.max(slack - 1, 0) * lastRow[j]);
    const balanced = (sum: number): boolean => Math.abs(sum - 1) < tolerance;
    if (pass > 0 && columns.every(balanced) && sums.rows.every(balanced)) return;
    const common = 1 + total(columns) / n;
    const [down, across] = [sums.rows.map((sum) => (common - sum) / n), columns.map((sum) => -sum / n)];
    sums = shiftAndClip(Y, down, across);
  }
}

export const DSPFP = fixedPointMethod({
  name: "dspfp",
  summary: "Doubly stochastic projected fixed point: alternating projections, and a fixed step.",
  options: {
    alpha: fraction(0.5, "The step size α."),
    ...stoppingOptions(0.01, 200),
    projectionTolerance: positive(0.01, "Each projection stops once every row and column sum is this close to 1."),
    maxSweeps: count(30, "The most passes in each projection."),
    rounding: ROUNDING_OPTION,
  },
  recipe: (Z, settings) => ({
    ...settings,
    project(D, gradient) {
      blendInto(D, usable(Z.unit), gradient, 0, gradient);
      projectAlternately(D, Z.slack, settings.projectionTolerance, settings.maxSweeps);
      return {};
    },
    adjust: (N) => blendInto(N, 1 / (maximum(N) || 1), N, 0, N),
    round: ROUNDINGS[settings.rounding],
  }),
});
