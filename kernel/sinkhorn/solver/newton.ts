// Damped Newton steps on the dual (Brauer, Clason, Lorenz and Wirth, "A Sinkhorn-Newton method for entropic
// optimal transport", 2017). They move whole groups of columns at once, which passes take very long to do.
import { conjugateGradient, type LinearMap } from "../../numeric/algebra/conjugateGradient.ts";
import { dot } from "../../numeric/algebra/vectors.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { type Curvature, type Dual, residualOf } from "./dual.ts";
import { laplacianPreconditioner } from "./preconditioner.ts";

/** By how much a step should shrink the gradient. Solving more exactly costs more than it saves. */
const FORCING = 0.05;
const DIAGONAL_ITERATIONS = 30;
const FACTORISED_ITERATIONS = 100;
/** The Hessian is singular, and known only to rounding error. */
const LEAST_DAMPING = 1e-14;
const SHORTEST_REACH = 1;
const FIRST_REACH = 4;
const LONGEST_REACH = 1e6;
const MAX_HALVINGS = 20;

/** x ↦ (Hessian + D(damping)) x */
function dampedHessian(workspace: Workspace, curvature: Curvature, damping: Float64Array): LinearMap {
  const { gibbs, r, c, rowSums, columnSums } = curvature;
  const weights = workspace.copy(
    Float64Array,
    r.map((value, i) => (value / rowSums[i]) * value),
  );
  const scaled = workspace.uninitialised(Float64Array, c.length);
  const product = workspace.uninitialised(Float64Array, c.length);
  return (x, out) => {
    for (let j = 0; j < c.length; j++) scaled[j] = c[j] * x[j];
    gibbs.gramProduct(product, weights, scaled);
    for (let j = 0; j < c.length; j++) out[j] = (columnSums[j] + damping[j]) * x[j] - c[j] * product[j];
  };
}

export class Newton {
  /** How far a potential may move in one step. It grows while steps succeed. */
  private reach = FIRST_REACH;
  private diagonalSuffices = true;

  constructor(private readonly dual: Dual) {}

  /** Makes one step, and gives it. */
  step(): Float64Array {
    const shortfall = this.shortfall();
    const direction = this.direction(shortfall);
    const length = this.search(direction, shortfall);
    const reach = length === 1 ? 4 * this.reach : (length * this.reach) / 2;
    this.reach = Math.min(Math.max(reach, SHORTEST_REACH), LONGEST_REACH);
    return direction.map((move) => length * move);
  }

  /** The negative gradient. */
  private shortfall(): Float64Array {
    const { wanted, columnSums } = this.dual;
    return wanted.map((sum, j) => sum - columnSums[j]);
  }

  private direction(shortfall: Float64Array): Float64Array {
    const { dual, reach } = this;
    const curvature = dual.curvature();
    // The Hessian is a Laplacian, so by the maximum principle this damping keeps every move within reach.
    const damping = shortfall.map((gap, j) => Math.abs(gap) / reach + LEAST_DAMPING * dual.wanted[j]);
    const direction = withWorkspace((workspace) => {
      const hessian = dampedHessian(workspace, curvature, damping);
      if (this.diagonalSuffices) {
        const divide: LinearMap = (x, out) => {
          for (let j = 0; j < x.length; j++) out[j] = x[j] / (curvature.columnSums[j] + damping[j]);
        };
        const { solution, converged } = conjugateGradient(hessian, divide, shortfall, FORCING, DIAGONAL_ITERATIONS);
        if (converged) return solution;
        this.diagonalSuffices = false;
      }
      const precondition = laplacianPreconditioner(curvature, damping, (1e-3 * residualOf(dual)) / reach);
      return conjugateGradient(hessian, precondition, shortfall, FORCING, FACTORISED_ITERATIONS).solution;
    });
    return direction.map((move) => Math.min(Math.max(move, -reach), reach));
  }

  /** Halves the step until it does not overshoot. It goes by slopes, since the objective's changes drown in rounding. */
  private search(direction: Float64Array, before: Float64Array): number {
    const descent = dot(before, direction);
    let length = 1;
    this.dual.move(direction, length);
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      const after = this.shortfall();
      const remaining = dot(after, direction);
      if (remaining >= 0 || (remaining >= -descent / 2 && dot(after, after) < dot(before, before))) break;
      length /= 2;
      this.dual.move(direction, -length);
    }
    return length;
  }
}
