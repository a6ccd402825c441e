import { throwIfInterrupted } from "../../../common/monitor.ts";
import type { Matrix } from "../../matrix.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import {
  columnOf,
  type Reflection,
  reflectColumns,
  reflectionOf,
  reflectRows,
  transposedProduct,
} from "./orthogonal.ts";

/**
 * Overwrites A with H = Qᵀ A Q, which is 0 below its subdiagonal, and gives Qᵀ. For a symmetric A only the diagonal
 * and subdiagonal of H are kept right.
 */
export function reduceToHessenberg(workspace: Workspace, A: Matrix, isSymmetric: boolean): Matrix {
  const reflections: Reflection[] = [];
  for (let k = 0; k + 2 < A.rows; k++) {
    throwIfInterrupted();
    const reflection = reflectionOf(columnOf(A, k, k + 1), k + 1);
    if (!reflection) continue;
    reflectRows(A, reflection, k);
    reflectColumns(A, reflection, isSymmetric ? k + 1 : 0);
    for (let i = k + 2; i < A.rows; i++) A.set(i, k, 0);
    reflections.push(reflection);
  }
  return transposedProduct(workspace, reflections, A.rows, A.rows);
}
