export const NONE = -1;

/** A basis of the network simplex method. Each node holds the arc between it and its parent. */
export class SpanningTree {
  readonly parent: Int32Array;
  readonly flow: Float64Array;
  readonly cost: Float64Array;
  /** In magnitude, since the last refresh. */
  largestPotential = 0;
  /** 1 if the arc points to the parent, and −1 if away. */
  private readonly direction: Int8Array;
  private readonly depth: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;
  private readonly queue: Int32Array;

  /** The other nodes come before the root. */
  constructor(
    readonly root: number,
    /** Along an arc of the tree it falls by the arc's cost. */
    readonly potential: Float64Array,
  ) {
    const links = (): Int32Array => new Int32Array(root + 1).fill(NONE);
    this.parent = links();
    this.firstChild = links();
    this.nextSibling = links();
    this.previousSibling = links();
    this.queue = links();
    this.depth = new Int32Array(root + 1);
    this.direction = new Int8Array(root + 1);
    this.flow = new Float64Array(root + 1);
    this.cost = new Float64Array(root + 1);
  }

  /** `refreshPotentials` must follow. */
  hangFromRoot(node: number, towardsRoot: boolean, flow: number, cost: number): void {
    this.attach(node, this.root, towardsRoot ? 1 : -1, flow, cost);
  }

  refreshPotentials(): void {
    this.largestPotential = 0;
    for (let node = this.firstChild[this.root]; node !== NONE; node = this.nextSibling[node]) this.refreshFrom(node);
  }

  /** Sends all that it can round the cycle which the arc from `tail` to `head` closes, and swaps it for an emptied arc. */
  pivot(tail: number, head: number, cost: number): void {
    const { parent, depth, direction, flow } = this;
    let apex = tail;
    for (let other = head; apex !== other; ) {
      if (depth[apex] > depth[other]) apex = parent[apex];
      else other = parent[other];
    }
    // Of the arcs that empty first, the last on the way round from the apex leaves. That keeps the tree strongly feasible.
    let amount = Number.POSITIVE_INFINITY;
    let leaving = NONE;
    let cutOff = tail;
    for (let node = tail; node !== apex; node = parent[node]) {
      if (direction[node] < 0 || flow[node] >= amount) continue;
      amount = flow[node];
      leaving = node;
    }
    for (let node = head; node !== apex; node = parent[node]) {
      if (direction[node] > 0 || flow[node] > amount) continue;
      amount = flow[node];
      leaving = node;
      cutOff = head;
    }
    if (amount > 0) {
      for (let node = tail; node !== apex; node = parent[node]) flow[node] -= direction[node] * amount;
      for (let node = head; node !== apex; node = parent[node]) flow[node] += direction[node] * amount;
    }
    if (cutOff === tail) this.reverse(tail, leaving, head, 1, amount, cost);
    else this.reverse(head, leaving, tail, -1, amount, cost);
    this.refreshFrom(cutOff);
  }

  /** Hangs `first` from `anchor` by a new arc, and turns the path from `first` up to `last` upside down. */
  private reverse(first: number, last: number, anchor: number, direction: number, flow: number, cost: number): void {
    for (let node = first; anchor !== last; ) {
      const oldParent = this.parent[node];
      const oldDirection = this.direction[node];
      const oldFlow = this.flow[node];
      const oldCost = this.cost[node];
      this.attach(node, anchor, direction, flow, cost);
      anchor = node;
      node = oldParent;
      direction = -oldDirection;
      flow = oldFlow;
      cost = oldCost;
    }
  }

  private attach(node: number, newParent: number, direction: number, flow: number, cost: number): void {
    const { parent, firstChild, nextSibling, previousSibling } = this;
    const before = previousSibling[node];
    const after = nextSibling[node];
    if (before !== NONE) nextSibling[before] = after;
    else if (parent[node] !== NONE) firstChild[parent[node]] = after;
    if (after !== NONE) previousSibling[after] = before;

    const sibling = firstChild[newParent];
    if (sibling !== NONE) previousSibling[sibling] = node;
    nextSibling[node] = sibling;
    previousSibling[node] = NONE;
    firstChild[newParent] = node;
    parent[node] = newParent;
    this.direction[node] = direction;
    this.flow[node] = flow;
    this.cost[node] = cost;
  }

  /** Each potential comes anew from its parent's, so rounding errors do not pile up from pivot to pivot. */
  private refreshFrom(top: number): void {
    const { parent, depth, direction, cost, potential, firstChild, nextSibling, queue } = this;
    let largest = this.largestPotential;
    queue[0] = top;
    for (let next = 0, end = 1; next < end; next++) {
      const node = queue[next];
      const above = parent[node];
      const value = potential[above] + direction[node] * cost[node];
      depth[node] = depth[above] + 1;
      potential[node] = value;
      if (Math.abs(value) > largest) largest = Math.abs(value);
      for (let child = firstChild[node]; child !== NONE; child = nextSibling[child]) queue[end++] = child;
    }
    this.largestPotential = largest;
  }
}
