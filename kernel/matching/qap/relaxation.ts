// A first solution, from the paper's iteration N ← (1 − α) N + α softassign(−∇cost(N), β) with β rising.
// It finds structure that swaps stumble on only by luck, such as a hidden copy of one matrix in the other.
import { progress } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { affineInto, combineInto, expInto } from "../../numeric/algebra/elementwise.ts";
import { multiplyInto, transposeInto } from "../../numeric/algebra/products.ts";
import { columnSums, innerProduct, rowSums } from "../../numeric/algebra/reductions.ts";
import { applyScalings, sinkhornPass } from "../../numeric/algebra/scaling.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { type Block, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { type AssignmentCosts, gradientTerms } from "./swapSearch.ts";

/** In standard deviations of the gradient. */
const FIRST_BETA = 1.2;
const LAST_BETA = 6;
const SWEEPS = 20;
/** Keeps the entries of the plan clear of subnormal numbers, which are very slow. */
const LEAST_EXPONENT = -30;
const NOISE = 0.1;

class Relaxation {
  readonly plan: Block;
  private readonly gradient: Block;
  private readonly direction: Block;
  private readonly curvature: Block;
  private readonly products: readonly [Block, Block];
  private readonly terms: readonly (readonly [Block, Block])[];

  constructor(workspace: Workspace, costs: AssignmentCosts, random: Random) {
    const block = (): Block => workspace.block(costs.size, costs.size, 32);
    this.plan = block();
    this.direction = block();
    this.curvature = block();
    this.products = [block(), block()];
    this.terms = gradientTerms(costs).map(({ flow, distance }) => {
      const flowTransposed = block();
      transposeInto(flowTransposed, workspace.load(flow, 32));
      return [flowTransposed, workspace.load(distance, 32)];
    });
    // The uniform plan is a fixed point wherever the problem is symmetric.
    for (let k = 0; k < this.plan.data.length; k++)
      this.plan.data[k] = (1 + NOISE * (random.uniform() - 0.5)) / costs.size;
    this.gradient = workspace.load(costs.linear, 32);
    this.quadraticGradientInto(this.curvature, this.plan);
    combineInto(this.gradient, 1, this.gradient, 1, this.curvature);
  }

  private quadraticGradientInto(out: Block, plan: Block): void {
    const [half, whole] = this.products;
    out.data.fill(0);
    for (const [flowTransposed, distance] of this.terms) {
      multiplyInto(half, flowTransposed, plan);
      multiplyInto(whole, half, distance);
      combineInto(out, 1, out, 1, whole);
    }
  }

  step(beta: number): void {
    const { plan, gradient, direction, curvature } = this;
    cheapestSoftly(direction, gradient, beta);
    combineInto(direction, 1, direction, -1, plan);
    this.quadraticGradientInto(curvature, direction);
    const [slope, bend] = [innerProduct(gradient, direction), innerProduct(curvature, direction)];
    // The cost along the direction is a parabola, so the best step has a closed form.
    const alpha = bend > 0 ? Math.min(Math.max(-slope / bend, 0), 1) : 1;
    combineInto(plan, 1, plan, alpha, direction);
    combineInto(gradient, 1, gradient, alpha, curvature);
  }
}

/** Takes each row's and each column's mean away, which changes no assignment's rank, and scales to a deviation of 1. */
function standardiseInto(out: Block, x: Block): void {
  const { rows: size, data } = x;
  const [byRow, byColumn] = [rowSums(x), columnSums(x)];
  const mean = byRow.reduce((a, b) => a + b) / size;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) out.data[i * size + j] = data[i * size + j] - (byRow[i] + byColumn[j] - mean) / size;
  }
  affineInto(out, out, size / (Math.sqrt(innerProduct(out, out)) || 1));
}

/** out = softassign(−costs, β), roughly balanced. */
function cheapestSoftly(out: Block, costs: Block, beta: number): void {
  const { rows: size, data } = out;
  standardiseInto(out, costs);
  for (let i = 0; i < size; i++) {
    let least = Infinity;
    for (let k = i * size; k < (i + 1) * size; k++) least = Math.min(least, data[k]);
    for (let k = i * size; k < (i + 1) * size; k++) data[k] = Math.max(beta * (least - data[k]), LEAST_EXPONENT);
  }
  expInto(out, out);
  withWorkspace((workspace) => {
    const [r, c, columnTotals] = [0, 1, 2].map(() => workspace.floats(size, 32).fill(1));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let j = 0; j < size; j++) c[j] = 1 / columnTotals[j];
      sinkhornPass(out, { c, r, columnTotals });
    }
    applyScalings(out, out, r, c);
  });
}

export function relaxedPlaces(costs: AssignmentCosts, steps: number, random: Random): Int32Array {
  return withWorkspace((workspace) => {
    const relaxation = new Relaxation(workspace, costs, random);
    for (let k = 1; k <= steps; k++) {
      progress({ task: "qap: relaxing", fraction: k / steps });
      relaxation.step(FIRST_BETA * (LAST_BETA / FIRST_BETA) ** (k / steps));
    }
    return bestAssignment(relaxation.plan);
  });
}
