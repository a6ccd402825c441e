// The network simplex method for the transportation problem, on strongly feasible trees, which cannot cycle
// (Cunningham, "A network simplex method", Mathematical Programming 11, 1976).
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { largest, largestFiniteMagnitude } from "../algebra/vectors.ts";
import { Matrix } from "../matrix.ts";
import { routines } from "../runtime/runtime.ts";
import { type Block, type Workspace, withWorkspace } from "../runtime/workspace.ts";
import { NONE, SpanningTree } from "./spanningTree.ts";

/** A reduced cost counts as negative below this share of the largest potential. */
const COST_ROUNDING = 2e-14;
/** A flow counts as none below this share of the largest weight. */
const FLOW_ROUNDING = 1e-14;
/** Arcs priced for one pivot, in square roots of their number. More make fewer pivots, and each dearer. */
const BLOCK_SIZE = 2;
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
  private readonly costs: Block;

  constructor(
    workspace: Workspace,
    costs: Matrix,
    private readonly maxPivots: number,
  ) {
    const { rows, cols } = costs;
    this.tree = new SpanningTree(rows + cols, workspace.zeros(Float64Array, rows + cols + 1));
    this.rowsPerBlock = Math.max(Math.round((BLOCK_SIZE * Math.sqrt(rows * cols)) / cols), 1);
    this.costs = workspace.load(costs);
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
    const { tree, rowsPerBlock } = this;
    const { rows, cols, data } = this.costs;
    const { leastSum, placeOfSum } = routines();
    const ofColumns = tree.potential.byteOffset + 8 * rows;
    let least = -COST_ROUNDING * tree.largestPotential;
    let row = NONE;
    let price = 0;
    for (let seen = 0; seen < rows && (row === NONE || seen % rowsPerBlock !== 0); seen++) {
      const i = this.nextRow;
      this.nextRow = i + 1 === rows ? 0 : i + 1;
      const lowest = leastSum(data.byteOffset + 8 * i * cols, ofColumns, cols);
      if (!(lowest - tree.potential[i] < least)) continue;
      least = lowest - tree.potential[i];
      price = lowest;
      row = i;
    }
    if (row === NONE) return false;
    const col = placeOfSum(data.byteOffset + 8 * row * cols, ofColumns, price);
    tree.pivot(row, rows + col, data[row * cols + col]);
    return true;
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

function solve(workspace: Workspace, a: Float64Array, b: Float64Array, costs: Matrix, maxPivots: number): Shipment {
  const { rows, cols } = costs;
  const simplex = new Simplex(workspace, costs, maxPivots);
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

/** The cheapest plan with row sums a and column sums b, which are positive. Some plan must avoid the infinite costs. */
export function cheapestShipment(a: Float64Array, b: Float64Array, costs: Matrix, maxPivots: number): Shipment {
  return withWorkspace((workspace) => solve(workspace, a, b, costs, maxPivots));
}
