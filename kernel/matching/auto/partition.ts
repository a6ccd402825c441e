// Colour refinement with undo, on the disjoint union of some graphs (Berkholz, Bonsma and Grohe, 2013).
import { throwIfInterrupted } from "../../common/monitor.ts";

/** Links carry whole-number labels; two nodes stay in one cell only while their sums of labels into every cell agree. */
export interface LabelledLinks {
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly labels: Int32Array;
}

/** A cell is a stretch of `order`, and is named by where it starts. */
export class Partition {
  readonly order: Int32Array;
  readonly cellOf: Int32Array;
  /** By cell: where it ends. */
  readonly end: Int32Array;
  /** Links looked at so far. */
  work = 0;
  private readonly position: Int32Array;
  private readonly keys: Float64Array;
  private readonly touchedIn: Int32Array;
  private readonly queued: Uint8Array;
  private readonly queue: number[] = [];
  private readonly created: number[] = [];

  /** Nodes start in one cell for each of their `colours`. */
  constructor(
    private readonly links: LabelledLinks,
    colours: Float64Array,
  ) {
    const size = colours.length;
    this.order = new Int32Array(size).map((_, node) => node);
    this.position = this.order.slice();
    this.cellOf = new Int32Array(size);
    this.end = new Int32Array(size).fill(size);
    this.touchedIn = new Int32Array(size);
    this.queued = new Uint8Array(size);
    this.keys = colours.slice();
    this.enqueue(0);
    this.split(0, size);
  }

  /** What `undoTo` takes. */
  get mark(): number {
    return this.created.length;
  }

  sizeOf(cell: number): number {
    return this.end[cell] - cell;
  }

  /** Splits cells until they are equitable. Stops, with false, at the first new cell that `accepts` refuses. */
  refine(accepts: (cell: number) => boolean = () => true, since = 0): boolean {
    for (let checked = since; ; ) {
      while (checked < this.created.length) if (!accepts(this.created[checked++])) return this.abandon();
      const splitter = this.queue.pop();
      if (splitter === undefined) return true;
      throwIfInterrupted();
      this.queued[splitter] = 0;
      this.splitBy(splitter);
    }
  }

  /** Gives some nodes of one cell a cell of their own. */
  isolate(nodes: readonly number[]): void {
    const cell = this.cellOf[nodes[0]];
    for (const node of nodes) this.touch(node, 1);
    this.split(cell, this.touchedIn[cell]);
  }

  undoTo(mark: number): void {
    while (this.created.length > mark) {
      const cell = this.created.pop() as number;
      const before = this.cellOf[this.order[cell - 1]];
      for (let k = cell; k < this.end[cell]; k++) this.cellOf[this.order[k]] = before;
      this.end[before] = this.end[cell];
    }
  }

  private abandon(): false {
    for (const cell of this.queue.splice(0)) this.queued[cell] = 0;
    return false;
  }

  private enqueue(cell: number): void {
    if (!this.queued[cell]) this.queue.push(cell);
    this.queued[cell] = 1;
  }

  /** Touched nodes gather at the end of their cell, so a split costs nothing for the others. True for a cell's first. */
  private touch(node: number, label: number): boolean {
    const { order, position, keys } = this;
    const first = keys[node] === 0;
    keys[node] += label;
    if (!first) return false;
    const cell = this.cellOf[node];
    const place = this.end[cell] - ++this.touchedIn[cell];
    order[position[node]] = order[place];
    position[order[place]] = position[node];
    order[place] = node;
    position[node] = place;
    return this.touchedIn[cell] === 1;
  }

  private splitBy(splitter: number): void {
    const { starts, neighbours, labels } = this.links;
    const cells: number[] = [];
    for (const node of this.order.slice(splitter, this.end[splitter])) {
      this.work += starts[node + 1] - starts[node] + 1;
      for (let link = starts[node]; link < starts[node + 1]; link++) {
        const cell = this.cellOf[neighbours[link]];
        if (this.sizeOf(cell) > 1 && this.touch(neighbours[link], labels[link])) cells.push(cell);
      }
    }
    for (const cell of cells) this.split(cell, this.touchedIn[cell]);
  }

  /** Cuts the last `touched` nodes of a cell apart by their keys, and clears those. */
  private split(cell: number, touched: number): void {
    const { order, keys, end } = this;
    const last = end[cell];
    const first = last - touched;
    if (touched > 1) order.subarray(first, last).sort((u, v) => keys[u] - keys[v]);
    const parts = [cell];
    for (let k = first; k < last; k++) {
      if (k > cell && (k === first || keys[order[k]] !== keys[order[k - 1]])) {
        end[parts[parts.length - 1]] = k;
        end[k] = last;
        parts.push(k);
        this.created.push(k);
      }
      this.position[order[k]] = k;
      this.cellOf[order[k]] = parts[parts.length - 1];
    }
    for (let k = first; k < last; k++) keys[order[k]] = 0;
    this.touchedIn[cell] = 0;
    // The counts into the largest part follow from those into the whole and into the other parts.
    const spared = this.queued[cell]
      ? cell
      : parts.reduce((largest, part) => (this.sizeOf(part) > this.sizeOf(largest) ? part : largest));
    for (const part of parts) if (part !== spared) this.enqueue(part);
  }
}
