// The network simplex method for the transportation problem, on strongly feasible trees, which cannot cycle
// (Cunningham, "A network simplex method", Mathematical Programming 11, 1976).
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { largest, largestFiniteMagnitude } from "../algebra/vectors.ts";
import { Matrix } from "../matrix.ts";
import { NONE, SpanningTree } from "./spanningTree.ts";

/** A reduced cost counts as negative below this share of the largest potential. */
const COST_ROUNDING = 2e-14;
/** A flow counts as none below this share of the largest weight. */
const FLOW_ROUNDING = 1e-14;
const PIVOTS_PER_INTERRUPT_CHECK = 64;

export interface Shipment {
  readonly plan: Matrix;
  /** f + g ≤ C, with equality where the plan ships. */
  readonly f: Float64Array;
  readonly g: Float64Array;
  readonly pivots: number;
  readonly optimal: boolean;
}

/** The nodes are the rows, then the columns, then a root, whose arcs are artificial. */
class Simplex {
  readonly tree: SpanningTree;
  pivots = 0;
  private nextRow = 0;
  private readonly rowsPerBlock: number;
  private readonly columnPotentials: Float64Array;

  constructor(
    private readonly costs: Matrix,
    private readonly maxPivots: number,
  ) {
    const { rows, cols } = costs;
    this.tree = new SpanningTree(rows + cols);
    this.rowsPerBlock = Math.max(Math.round(Math.sqrt(rows / cols)), 1);
    this.columnPotentials = this.tree.potential.subarray(rows);
  }

  /** Pivots until no arc would lower the cost, and tells whether it got there. */
  optimise(): boolean {
    this.tree.refreshPotentials();
    while (this.pivotOnNextBlock()) {
      if (++this.pivots >= this.maxPivots) return false;
      if (this.pivots % PIVOTS_PER_INTERRUPT_CHECK === 0) throwIfInterrupted();
    }
    return true;
  }

  /** Takes the arc of least reduced cost from the first block of rows that has a negative one. */
  private pivotOnNextBlock(): boolean {
    const { tree, columnPotentials, rowsPerBlock } = this;
    const { rows, cols, data } = this.costs;
    let least = -COST_ROUNDING * tree.largestPotential;
    let row = NONE;
    let col = NONE;
    for (let seen = 0; seen < rows && (row === NONE || seen % rowsPerBlock !== 0); seen++) {
      const i = this.nextRow;
      this.nextRow = i + 1 === rows ? 0 : i + 1;
      let bar = least + tree.potential[i];
      for (let j = 0, k = i * cols; j < cols; j++, k++) {
        const price = data[k] + columnPotentials[j];
        if (price < bar) {
          bar = price;
          row = i;
          col = j;
        }
      }
      if (row === i) least = bar - tree.potential[i];
    }
    if (row !== NONE) tree.pivot(row, rows + col, data[row * cols + col]);
    return row !== NONE;
  }
}

/** Hangs from the root, at no cost, what an artificial or needlessly dear arc holds with no flow. */
function dropLargeCosts(tree: SpanningTree, noFlow: number): void {
  const { root, parent, flow, cost } = tree;
  let needed = 0;
  for (let node = 0; node < root; node++)
    if (parent[node] !== root && flow[node] > noFlow) needed = Math.max(needed, Math.abs(cost[node]));
  for (let node = 0; node < root; node++)
    if (parent[node] === root || Math.abs(cost[node]) > needed) tree.hangFromRoot(node, true, 0, 0);
}

/** The cheapest plan with row sums a and column sums b, which are positive. Some plan must avoid the infinite costs. */
export function cheapestShipment(a: Float64Array, b: Float64Array, costs: Matrix, maxPivots: number): Shipment {
  const { rows, cols } = costs;
  const simplex = new Simplex(costs, maxPivots);
  const { tree } = simplex;
  const prohibitive = 2 * (rows + cols) * (largestFiniteMagnitude(costs.data) || 1);
  if (!Number.isFinite(4 * prohibitive))
    throw new InputError("The costs are too large to add up. Write Infinity to forbid a pair.");
  for (let i = 0; i < rows; i++) tree.hangFromRoot(i, true, a[i], 0);
  for (let j = 0; j < cols; j++) tree.hangFromRoot(rows + j, false, b[j], prohibitive);
  let optimal = simplex.optimise();
  if (optimal) {
    // Beside the prohibitive cost small differences were lost to rounding. A second round sees them.
    dropLargeCosts(tree, FLOW_ROUNDING * largest(b));
    optimal = simplex.optimise();
  }
  const plan = new Matrix(rows, cols);
  for (let node = 0; node < tree.root; node++) {
    const other = tree.parent[node];
    if (other !== tree.root) plan.set(Math.min(node, other), Math.max(node, other) - rows, tree.flow[node]);
  }
  const g = tree.potential.slice(rows, rows + cols).map((value) => 0 - value);
  return { plan, f: tree.potential.slice(0, rows), g, pivots: simplex.pivots, optimal };
}
