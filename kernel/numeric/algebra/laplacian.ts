// Approximate Gaussian elimination for graph Laplacians (Kyng and Sachdeva, FOCS 2016).

const NONE = -1;
const GOLDEN_RATIO = 0.6180339887498949;

/** A weighted graph. Each edge is two halves, `2e` and `2e + 1`, one in the linked list of either end. */
export class Laplacian {
  /** Added to the diagonal: each node's edge to a node that is held at 0. Every component needs some. */
  readonly ground: Float64Array;
  private readonly degree: Int32Array;
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly target: Int32Array;
  /** 0 once an edge is gone. */
  private readonly weight: Float64Array;
  private edgeCount = 0;
  /** By neighbour of the node being eliminated: the half that leads to it. */
  private readonly halfTo: Int32Array;
  /** An evenly spread sequence stands in for random numbers, so that results repeat. */
  private draw = 0;

  constructor(nodes: number, maxEdges: number) {
    this.ground = new Float64Array(nodes);
    this.degree = new Int32Array(nodes);
    this.first = new Int32Array(nodes).fill(NONE);
    this.halfTo = new Int32Array(nodes).fill(NONE);
    this.next = new Int32Array(2 * maxEdges);
    this.target = new Int32Array(2 * maxEdges);
    this.weight = new Float64Array(maxEdges);
  }

  addEdge(u: number, v: number, weight: number): void {
    const edge = this.edgeCount++;
    this.weight[edge] = weight;
    this.attach(2 * edge, u, v);
    this.attach(2 * edge + 1, v, u);
  }

  /** Uses the graph up, nodes of least degree first. Gives a function that turns y into about L⁻¹ y, in place. */
  factorise(): (y: Float64Array) => void {
    const { degree, ground, target, weight } = this;
    const factor: Factor = { order: [], pivots: [], starts: [0], neighbours: [], shares: [] };
    const queue = new DegreeQueue(degree);
    const star = new Int32Array(degree.length);
    for (let node = queue.pop(); node !== NONE; node = queue.pop()) {
      const size = this.gatherStar(node, star);
      let edgeTotal = 0;
      for (let k = 0; k < size; k++) edgeTotal += weight[star[k] >> 1];
      const pivot = edgeTotal + ground[node] || 1;
      const firstNeighbour = factor.neighbours.length;
      for (let k = 0; k < size; k++) {
        const share = weight[star[k] >> 1] / pivot;
        factor.neighbours.push(target[star[k]]);
        factor.shares.push(share);
        ground[target[star[k]]] += share * ground[node];
      }
      factor.order.push(node);
      factor.pivots.push(pivot);
      factor.starts.push(factor.neighbours.length);
      this.replaceStar(star, size, edgeTotal, pivot);
      for (let k = firstNeighbour; k < factor.neighbours.length; k++) queue.update(factor.neighbours[k]);
    }
    return (y) => substitute(factor, y);
  }

  private attach(half: number, node: number, neighbour: number): void {
    this.target[half] = neighbour;
    this.next[half] = this.first[node];
    this.first[node] = half;
    this.degree[node]++;
  }

  /** Lists a node's halves, lightest first, with parallel edges merged. */
  private gatherStar(node: number, star: Int32Array): number {
    const { halfTo, target, weight } = this;
    let size = 0;
    for (let half = this.first[node]; half !== NONE; half = this.next[half]) {
      if (weight[half >> 1] === 0) continue;
      const neighbour = target[half];
      if (halfTo[neighbour] === NONE) {
        star[size++] = halfTo[neighbour] = half;
      } else {
        weight[halfTo[neighbour] >> 1] += weight[half >> 1];
        weight[half >> 1] = 0;
        this.degree[neighbour]--;
      }
    }
    for (let k = 0; k < size; k++) {
      const half = star[k];
      halfTo[target[half]] = NONE;
      let slot = k;
      for (; slot > 0 && weight[star[slot - 1] >> 1] > weight[half >> 1]; slot--) star[slot] = star[slot - 1];
      star[slot] = half;
    }
    return size;
  }

  /** Exact elimination would join all neighbours. Joining each to one heavier one gives the same on average. */
  private replaceStar(star: Int32Array, size: number, edgeTotal: number, pivot: number): void {
    const { target, weight } = this;
    let heavier = edgeTotal;
    for (let k = 0; k < size - 1; k++) {
      const half = star[k];
      heavier -= weight[half >> 1];
      this.draw = (this.draw + GOLDEN_RATIO) % 1;
      let chosen = size - 1;
      for (let left = this.draw * heavier; chosen > k + 1; chosen--) {
        left -= weight[star[chosen] >> 1];
        if (left < 0) break;
      }
      weight[half >> 1] *= heavier / pivot;
      target[half ^ 1] = target[star[chosen]];
      this.attach(half, target[star[chosen]], target[half]);
    }
    if (size === 0) return;
    weight[star[size - 1] >> 1] = 0;
    this.degree[target[star[size - 1]]]--;
  }
}

/** Step k removed the node `order[k]`, and passed its value on to `neighbours` from `starts[k]` on, in `shares`. */
interface Factor {
  readonly order: number[];
  readonly pivots: number[];
  readonly starts: number[];
  readonly neighbours: number[];
  readonly shares: number[];
}

function substitute({ order, pivots, starts, neighbours, shares }: Factor, y: Float64Array): void {
  for (let step = 0; step < order.length; step++) {
    const value = y[order[step]];
    for (let k = starts[step]; k < starts[step + 1]; k++) y[neighbours[k]] += shares[k] * value;
  }
  for (let step = order.length - 1; step >= 0; step--) {
    let value = y[order[step]] / pivots[step];
    for (let k = starts[step]; k < starts[step + 1]; k++) value += shares[k] * y[neighbours[k]];
    y[order[step]] = value;
  }
}

/** Hands out each node once, least degree first. A node whose degree changes is filed again, and the old entry skipped. */
class DegreeQueue {
  private readonly buckets: number[][] = [];
  private readonly filedUnder: Int32Array;
  private lowest = 0;

  constructor(private readonly degree: Int32Array) {
    this.filedUnder = new Int32Array(degree.length).fill(NONE);
    for (let node = 0; node < degree.length; node++) this.update(node);
  }

  update(node: number): void {
    // Among high degrees, the order of magnitude is enough.
    const degree = this.degree[node];
    const bucket = degree < 8 ? degree : 36 - Math.clz32(degree);
    if (bucket === this.filedUnder[node]) return;
    while (this.buckets.length <= bucket) this.buckets.push([]);
    this.buckets[bucket].push(node);
    this.filedUnder[node] = bucket;
    this.lowest = Math.min(this.lowest, bucket);
  }

  pop(): number {
    while (this.lowest < this.buckets.length) {
      const node = this.buckets[this.lowest].pop();
      if (node === undefined) this.lowest++;
      else if (this.filedUnder[node] === this.lowest) {
        this.filedUnder[node] = NONE;
        return node;
      }
    }
    return NONE;
  }
}
