import { innerProduct } from "../../numeric/algebra/reductions.ts";
import { largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { Block, Workspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { marginalsWithSlack, type SinkhornLimits, Softassigner } from "../../sinkhorn/softassigner.ts";
import type { Problem } from "../method.ts";
import type { FreeProblem } from "./freeProblem.ts";
import { dividedBy, edgeTerms, type Gradient, gradientBytes, gradientOf } from "./gradient.ts";

function withIsolatedNode({ rows, starts, indices, values }: SparseMatrix): SparseMatrix {
  const longer = new Int32Array(rows + 2).fill(indices.length);
  longer.set(starts);
  return new SparseMatrix(rows + 1, rows + 1, longer, indices, values);
}

/** Z(N) = ½ tr(Nᵀ A N Ãᵀ) + λ tr(Nᵀ K) on doubly stochastic plans N, in float32. */
export class Relaxation {
  /** The smaller graph's nodes; a plan may have the slack row below them. */
  readonly rows: number;
  readonly cols: number;
  /** How many rows the slack row stands for. */
  readonly slack: number;
  /** Gradients are in this unit, in which no product of two weights and no entry of λK is above 1. */
  readonly unit: number;
  /** ∇Z(N) = A N Ã + λK */
  readonly gradientInto: Gradient;
  private readonly linear?: Block;

  constructor(
    private readonly workspace: Workspace,
    readonly free: FreeProblem,
  ) {
    const { A, B, rows, cols, directed } = free;
    this.rows = rows;
    this.cols = cols;
    this.slack = cols - rows;
    const L = free.linearTerm()?.data;
    const [unitA, unitB] = [largestMagnitudeOf(A.values), largestMagnitudeOf(B.values) || 1];
    this.unit = (L ?? new Float64Array()).reduce((most, x) => Math.max(most, Math.abs(x)), unitA * unitB) || 1;
    const scaledA = dividedBy(this.slack > 0 ? withIsolatedNode(A) : A, this.unit / unitB);
    if (L) {
      this.linear = this.newPlan();
      for (let k = 0; k < L.length; k++) this.linear.data[k] = L[k] / this.unit;
    }
    this.gradientInto = gradientOf(workspace, {
      ...edgeTerms(scaledA, dividedBy(B, unitB), directed),
      linear: this.linear,
    });
  }

  /** The workspace for a relaxation and this many plans. */
  static bytes({ a, b, similarity, seeds }: Problem, plans: number): number {
    const planBytes = 4 * (Math.min(a.nodes, b.nodes) + 1) * Math.max(a.nodes, b.nodes);
    // The float64 copies of the result and of K are outside the workspace, but they take memory all the same.
    const copies = 2 + (similarity || seeds ? 5 : 0);
    return (plans + copies) * planBytes + gradientBytes(a.adjacency, b.adjacency, a.directed);
  }

  /** The paper's ln n, kept above 0 for a single node. */
  get logSize(): number {
    return Math.log(Math.max(this.cols, 2));
  }

  /** Filled with zeros. */
  newPlan(): Block {
    const plan = this.workspace.block(this.rows + Math.min(this.slack, 1), this.cols, 32);
    plan.data.fill(0);
    return plan;
  }

  /** N⁽⁰⁾: 1 for each pair of a warm start, and uniform over the other rows and columns. */
  firstPlan(): Block {
    const { cols } = this;
    const start = this.free.start();
    const taken = new Set(start.filter((column) => column !== UNMATCHED));
    const uniform = Float32Array.from({ length: cols }, (_, j) => (taken.has(j) ? 0 : 1 / (cols - taken.size)));
    const plan = this.newPlan();
    start.forEach((column, row) => {
      if (column === UNMATCHED) plan.data.set(uniform, row * cols);
      else plan.data[row * cols + column] = 1;
    });
    return plan;
  }

  softassigner(limits: SinkhornLimits): Softassigner {
    return new Softassigner(marginalsWithSlack(this.rows, this.cols), limits);
  }

  /** Z(N) = ½ ⟨N, ∇Z(N) + λK⟩, in the units of the graphs. */
  objective(plan: Block, gradient: Block): number {
    const twice = innerProduct(plan, gradient) + (this.linear ? innerProduct(plan, this.linear) : 0);
    return (this.unit * twice) / 2 + this.free.seededObjective;
  }
}
