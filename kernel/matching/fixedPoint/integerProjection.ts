import { count, type Option, positive } from "../../common/options.ts";
import { differenceProduct, topRows } from "../../numeric/algebra/plans.ts";
import type { Scores } from "../../numeric/assignment/exact.ts";
import type { Block } from "../../numeric/runtime/workspace.ts";
import type { Relaxation } from "./relaxation.ts";

/** Overwrites D with the 0/1 matrix of the gradient's assignment, and returns that assignment. */
export function assignInto(
  D: Block,
  gradient: Block,
  Z: Relaxation,
  assign: (scores: Scores) => Int32Array,
): Int32Array {
  const columns = assign(topRows(gradient, Z.rows));
  D.data.fill(0);
  columns.forEach((column, row) => {
    D.data[row * D.cols + column] = 1;
  });
  return columns;
}

/** ‖N − N′‖ / √n. Steps towards 0/1 matrices keep moving single entries, so the whole plan is the better measure. */
export function frobeniusMove(plan: Block, previous: Block): number {
  const squared = differenceProduct(plan, previous, plan) - differenceProduct(plan, previous, previous);
  return Math.sqrt(Math.max(squared, 0) / plan.rows);
}

export const FROBENIUS_STOP: Record<"tolerance" | "maxIterations", Option<number>> = {
  tolerance: positive(0.03, "Stop once the plan moves less than this times √n, in the Frobenius norm."),
  maxIterations: count(100, "The most iterations."),
};
