// A first solution, from the paper's iteration N ← (1 − α) N + α softassign(−∇cost(N), β) with β rising.
// It finds structure that swaps stumble on only by luck, such as a hidden copy of one matrix in the other.
import { progress } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { affine } from "../../numeric/algebra/dense.ts";
import { affineInto } from "../../numeric/algebra/elementwise.ts";
import { columnSums, innerProduct, rowSums } from "../../numeric/algebra/reductions.ts";
import { mean } from "../../numeric/algebra/vectors.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { type Block, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { marginalsWithSlack, Softassigner } from "../../sinkhorn/softassigner.ts";
import { gradientOf, type Term } from "../fixedPoint/gradient.ts";
import { fixedPoint } from "../fixedPoint/loop.ts";
import { type AssignmentCosts, gradientTerms } from "./swapSearch.ts";

/** In standard deviations of the gradient. */
const FIRST_BETA = 1.2;
const LAST_BETA = 6;
const LIMITS = { sinkhornTolerance: 1e-3, maxSweeps: 20 };
const NOISE = 0.1;

/** Takes each row's and each column's mean away, which changes no assignment's rank, and scales to a deviation of 1. */
function standardiseInto(out: Block, x: Block): void {
  const { rows: size, data } = x;
  const [byRow, byColumn] = [rowSums(x), columnSums(x)];
  const common = mean(byRow);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++)
      out.data[i * size + j] = data[i * size + j] - (byRow[i] + byColumn[j] - common) / size;
  }
  affineInto(out, out, size / (Math.sqrt(innerProduct(out, out)) || 1));
}

export function relaxedPlaces(costs: AssignmentCosts, steps: number, random: Random): Int32Array {
  const { size } = costs;
  const terms = gradientTerms(costs).map(
    ({ flow, distance }): Term => [
      SparseMatrix.fromDense(affine(flow, -1)).transpose(),
      SparseMatrix.fromDense(distance).transpose(),
    ],
  );
  return withWorkspace((workspace) => {
    const [plan, scores] = [0, 1].map(() => workspace.block(size, size, 32));
    // The uniform plan is a fixed point wherever the problem is symmetric.
    for (let k = 0; k < plan.data.length; k++) plan.data[k] = (1 + NOISE * (random.uniform() - 0.5)) / size;
    const softassigner = new Softassigner(marginalsWithSlack(size, size), LIMITS);
    let beta = FIRST_BETA;
    fixedPoint(plan, gradientOf(workspace, { terms, linear: workspace.load(affine(costs.linear, -1), 32) }), {
      project(D, gradient) {
        beta *= (LAST_BETA / FIRST_BETA) ** (1 / steps);
        standardiseInto(scores, gradient);
        softassigner.softassignInto(D, scores, beta);
      },
      alpha: "optimal",
      carryOn({ iteration }) {
        progress({ task: "qap: relaxing", fraction: iteration / steps });
        return iteration < steps;
      },
    });
    return bestAssignment(plan);
  });
}
