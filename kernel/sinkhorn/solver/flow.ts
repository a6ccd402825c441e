// A maximum flow from rows to columns through a pattern of entries, by shortest augmenting paths.
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Marginals } from "../marginals.ts";

const UNSEEN = -1;
/** What is left of a weight counts as nothing below this share of it. */
const ROUNDING = 1e-13;
/** Mass that may stay behind, as a share of the largest column sum. */
const SLACK = 1e-11;

interface Search {
  readonly rows: number[];
  readonly cols: number[];
  /** A column with room, if one was reached. */
  readonly end?: number;
}

export class Flow {
  private readonly supply: Float64Array;
  private readonly room: Float64Array;
  /** By column: how much each row sends to it. */
  private readonly senders: Map<number, number>[];
  private readonly rowBefore: Int32Array;
  private readonly columnBefore: Int32Array;
  private marked: Search = { rows: [], cols: [] };

  constructor(
    private readonly pattern: SparseMatrix,
    private readonly marginals: Marginals,
  ) {
    this.supply = marginals.a.slice();
    this.room = marginals.b.slice();
    this.senders = Array.from({ length: pattern.cols }, () => new Map());
    this.rowBefore = new Int32Array(pattern.cols).fill(UNSEEN);
    this.columnBefore = new Int32Array(pattern.rows).fill(UNSEEN);
    // Rows with few choices go first, which leaves few long paths to find.
    const rows = Array.from(this.supply.keys()).sort((i, k) => pattern.rowLength(i) - pattern.rowLength(k));
    for (const row of rows) this.send(row);
  }

  /** The mass that found a column. */
  get sent(): number {
    return this.supply.reduce((sum, left, row) => sum + (this.marginals.a[row] - left), 0);
  }

  /** Rows that together need more than all their columns can take, and those columns. */
  bottleneck(): Search | undefined {
    const stuck = this.supply.findIndex((left) => left > SLACK);
    return stuck < 0 ? undefined : this.search(stuck);
  }

  /** An entry can carry flow if it lies on a cycle of entries forwards and flows backwards. */
  usableEntries(): (row: number, col: number) => boolean {
    const { pattern, senders } = this;
    const { rows, starts, indices } = pattern;
    const { cols } = pattern;
    // Columns are numbered first, so that a row's successors need no copy.
    const component = strongComponents(cols + rows, (node) =>
      node < cols
        ? Array.from(senders[node].keys(), (row) => cols + row)
        : indices.subarray(starts[node - cols], starts[node - cols + 1]),
    );
    // A weight below rounding error may have got no flow, and yet needs its entries.
    const sends = new Set(senders.flatMap((column) => [...column.keys()]));
    return (row, col) => component[cols + row] === component[col] || !sends.has(row) || senders[col].size === 0;
  }

  private send(row: number): void {
    while (this.supply[row] > ROUNDING * this.marginals.a[row]) {
      throwIfInterrupted();
      const { end } = this.search(row);
      if (end === undefined) return;
      this.augment(row, end);
    }
  }

  private search(start: number): Search {
    const { rowBefore, columnBefore, room } = this;
    const { starts, indices } = this.pattern;
    // Most searches are short, so only what the last one marked is cleared.
    for (const col of this.marked.cols) rowBefore[col] = UNSEEN;
    for (const row of this.marked.rows) columnBefore[row] = UNSEEN;
    const rows = [start];
    const cols: number[] = [];
    this.marked = { rows, cols };
    for (const row of rows) {
      const known = cols.length;
      for (let k = starts[row]; k < starts[row + 1]; k++) {
        const col = indices[k];
        if (rowBefore[col] !== UNSEEN) continue;
        rowBefore[col] = row;
        cols.push(col);
        if (room[col] > ROUNDING * this.marginals.b[col]) return { rows, cols, end: col };
      }
      for (const col of cols.slice(known)) {
        for (const sender of this.senders[col].keys()) {
          if (sender === start || columnBefore[sender] !== UNSEEN) continue;
          columnBefore[sender] = col;
          rows.push(sender);
        }
      }
    }
    return { rows, cols };
  }

  private augment(start: number, end: number): void {
    const { rowBefore, columnBefore } = this;
    let amount = Math.min(this.supply[start], this.room[end]);
    for (let row = rowBefore[end]; row !== start; row = rowBefore[columnBefore[row]]) {
      amount = Math.min(amount, this.senders[columnBefore[row]].get(row) ?? 0);
    }
    this.supply[start] -= amount;
    this.room[end] -= amount;
    this.change(rowBefore[end], end, amount);
    for (let row = rowBefore[end]; row !== start; row = rowBefore[columnBefore[row]]) {
      const col = columnBefore[row];
      this.change(row, col, -amount);
      this.change(rowBefore[col], col, amount);
    }
  }

  private change(row: number, col: number, amount: number): void {
    const { a, b } = this.marginals;
    const flow = (this.senders[col].get(row) ?? 0) + amount;
    if (flow > ROUNDING * Math.min(a[row], b[col])) this.senders[col].set(row, flow);
    else this.senders[col].delete(row);
  }
}

/** Labels the strongly connected components, by Tarjan's algorithm with a stack of its own. */
function strongComponents(size: number, successorsOf: (node: number) => ArrayLike<number>): Int32Array {
  const component = new Int32Array(size).fill(UNSEEN);
  const rank = new Int32Array(size).fill(UNSEEN);
  const open: number[] = [];
  const path: { node: number; successors: ArrayLike<number>; next: number; lowest: number }[] = [];
  const enter = (node: number): void => {
    rank[node] = open.push(node) - 1;
    path.push({ node, successors: successorsOf(node), next: 0, lowest: rank[node] });
  };
  for (let root = 0; root < size; root++) {
    if (rank[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      if (top.next < top.successors.length) {
        const successor = top.successors[top.next++];
        if (rank[successor] === UNSEEN) enter(successor);
        else if (component[successor] === UNSEEN) top.lowest = Math.min(top.lowest, rank[successor]);
        continue;
      }
      path.pop();
      if (top.lowest === rank[top.node]) for (const member of open.splice(top.lowest)) component[member] = top.node;
      else path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, top.lowest);
    }
  }
  return component;
}
