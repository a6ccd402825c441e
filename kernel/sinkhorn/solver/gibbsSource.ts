// Where the entropic dual gets its Gibbs matrix from: dense scores, or the entries of a sparse matrix.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { type GibbsVectors, gibbsInto } from "../../numeric/algebra/gibbs.ts";
import { applyScalings } from "../../numeric/algebra/scaling.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { type Block, toMatrix, type Workspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { denseGibbs, type GibbsMatrix, SparseGibbs, sparseBlockGibbs } from "./gibbsMatrix.ts";

/** Dropping entries pays only in a large matrix, and if few are left. */
const SPARSE_FROM_ENTRIES = 20_000;
const SPARSE_SHARE = 1 / 6;
/** Entries and factors within e to this power of 1 multiply with no underflow. */
const SAFE_EXPONENT = 150;

export interface GibbsSource<Held> {
  /** With every entry. */
  readonly whole: GibbsMatrix;
  /** Computes `whole` as `gibbsInto` does. Gives it, or a copy without the entries at or below their column's floor. */
  compute(beta: number, vectors: GibbsVectors, floors: Float64Array): GibbsMatrix;
  /** D(r) K D(c). It overwrites K to save memory. */
  scaled(r: Float64Array, c: Float64Array): Held;
}

/** Below `sparseFromBeta` no entry is negligible, so looking for them would be wasted. */
export function denseSource(workspace: Workspace, scores: Block, sparseFromBeta: number): GibbsSource<Matrix> {
  const block = workspace.block(scores.rows, scores.cols, 64);
  const whole = denseGibbs(block);
  let thinned: SparseGibbs | undefined;
  return {
    whole,
    compute(beta, vectors, floors) {
      gibbsInto(block, scores, beta, vectors);
      if (beta < sparseFromBeta || block.data.length < SPARSE_FROM_ENTRIES) return whole;
      thinned ??= new SparseGibbs(block.rows, Math.ceil(SPARSE_SHARE * block.data.length));
      return thinned.takeAbove(block.data, floors) ? thinned : whole;
    },
    scaled(r, c) {
      applyScalings(block, r, c);
      return toMatrix(block);
    },
  };
}

/** The scores are the logarithms of the entries, which must be positive. */
export function sparseSource(
  workspace: Workspace,
  entries: SparseMatrix,
): GibbsSource<SparseMatrix> & { readonly widestRowRange: number } {
  const { rows, starts, indices, values: given } = entries;
  const values = workspace.uninitialised(Float64Array, given.length);
  const pattern = { starts: workspace.copy(Int32Array, starts), indices: workspace.copy(Int32Array, indices) };
  const whole = sparseBlockGibbs({ rows, cols: entries.cols, ...pattern, values });
  const tops = new Float64Array(rows);
  let widestRowRange = 0;
  for (let i = 0; i < rows; i++) {
    let low = Number.POSITIVE_INFINITY;
    let high = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      if (given[k] < low) low = given[k];
      if (given[k] > high) high = given[k];
    }
    tops[i] = high;
    widestRowRange = Math.max(widestRowRange, Math.log(high) - Math.log(low));
  }

  function multiplyRow(i: number, factors: Float64Array): number {
    let peak = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      values[k] = (given[k] / tops[i]) * factors[indices[k]];
      if (values[k] > peak) peak = values[k];
    }
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) values[k] /= peak;
    return Math.log(peak) + Math.log(tops[i]);
  }

  function exponentiateRow(i: number, beta: number, shifts: Float64Array): number {
    let peak = Number.NEGATIVE_INFINITY;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      values[k] = beta * Math.log(given[k]) + shifts[indices[k]];
      if (values[k] > peak) peak = values[k];
    }
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) values[k] = Math.exp(values[k] - peak);
    return peak;
  }

  return {
    whole,
    widestRowRange,
    compute(beta, { potential, offset, logPeaks }) {
      const shifts = potential.map((value, j) => beta * value + offset[j]);
      // The usual case needs no logarithm or exponential of each entry.
      const isSafe = beta === 1 && widestRowRange < SAFE_EXPONENT && shifts.every((x) => Math.abs(x) < SAFE_EXPONENT);
      const factors = isSafe ? shifts.map(Math.exp) : undefined;
      throwIfInterrupted();
      for (let i = 0; i < rows; i++) logPeaks[i] = factors ? multiplyRow(i, factors) : exponentiateRow(i, beta, shifts);
      return whole;
    },
    scaled(r, c) {
      for (let i = 0; i < rows; i++)
        for (let k = starts[i], end = starts[i + 1]; k < end; k++) values[k] = values[k] * c[indices[k]] * r[i];
      return entries.withValues(values.slice());
    },
  };
}
