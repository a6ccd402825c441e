import { throwIfInterrupted } from "../../common/monitor.ts";
import { parallel, type Split, split, threadCount } from "../../numeric/runtime/parallel.ts";
import { type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** Entries are 16 bits wide, and the routines keep the last value as a mark. */
export const LONGEST_PERMUTATION = 65_535;
/** Simple operations between two looks at the interrupt flag. */
const WORK_PER_INTERRUPT_CHECK = 1e8;

/** Each undirected edge once, as two 16-bit ends. */
function loadEdges(workspace: Workspace, adjacency: SparseMatrix): Uint16Array {
  const ends: number[] = [];
  adjacency.forEachEntry((from, to) => {
    if (from <= to) ends.push(from, to);
  });
  return workspace.copy(Uint16Array, ends);
}

/**
 * Numbered slots, each with a permutation of the nodes of the larger of two undirected graphs.
 * Its first entries are the partners of the smaller graph's nodes.
 */
export class Population {
  private readonly size: number;
  private readonly matched: number;
  private readonly permutations: Uint16Array;
  private readonly smallEdges: Uint16Array;
  private readonly largeEdges: Uint16Array;
  private readonly largeBits: Uint32Array;
  private readonly scratch: Uint16Array;

  constructor(workspace: Workspace, slots: number, small: SparseMatrix, large: SparseMatrix) {
    this.size = large.rows;
    this.matched = small.rows;
    this.permutations = workspace.uninitialised(Uint16Array, slots * this.size);
    this.smallEdges = loadEdges(workspace, small);
    this.largeEdges = loadEdges(workspace, large);
    this.largeBits = workspace.zeros(Uint32Array, Math.ceil(this.size ** 2 / 32));
    this.scratch = workspace.uninitialised(Uint16Array, threadCount() * 2 * this.size);
    large.forEachEntry((from, to) => {
      const bit = from * this.size + to;
      this.largeBits[bit >>> 5] |= 1 << (bit & 31);
    });
  }

  /** A view, to read or to fill. */
  member(slot: number): Uint16Array {
    return this.permutations.subarray(slot * this.size, (slot + 1) * this.size);
  }

  /**
   * Takes four numbers for each child: its slot, the slots of its two parents, and a seed.
   * The child lies halfway along a shortest path of swaps between its parents.
   */
  breed(families: Int32Array): void {
    const { permutations, size, scratch } = this;
    this.inBatches(families, 4, 4 * size, (job, batch) =>
      parallel("populationBreed", job, permutations.byteOffset, size, batch, scratch.byteOffset),
    );
  }

  /** For each slot, the smaller graph's edges that it maps to edges. */
  conservedEdges(slots: Int32Array): Int32Array {
    const { permutations, size, smallEdges, largeBits } = this;
    const [edges, count] = [smallEdges.byteOffset, smallEdges.length / 2];
    return this.inBatches(slots, 1, count, (job, batch, out) =>
      parallel(
        "populationConserved",
        job,
        permutations.byteOffset,
        size,
        batch,
        edges,
        count,
        largeBits.byteOffset,
        out,
      ),
    );
  }

  /** For each slot, the larger graph's edges between matched nodes. */
  inducedEdges(slots: Int32Array): Int32Array {
    const { permutations, size, matched, largeEdges, scratch } = this;
    const [members, edges, count] = [permutations.byteOffset, largeEdges.byteOffset, largeEdges.length / 2];
    if (matched === size) return slots.map(() => count);
    return this.inBatches(slots, 1, count + size, (job, batch, out) =>
      parallel("populationInduced", job, members, size, batch, edges, count, matched, scratch.byteOffset, out),
    );
  }

  private inBatches(
    input: Int32Array,
    numbersPerItem: number,
    workPerItem: number,
    run: (job: Split, batch: number, out: number) => void,
  ): Int32Array {
    return withWorkspace((workspace) => {
      const items = workspace.copy(Int32Array, input);
      const out = workspace.uninitialised(Int32Array, input.length / numbersPerItem);
      const batchSize = Math.ceil(WORK_PER_INTERRUPT_CHECK / (workPerItem + 1));
      for (let first = 0; first < out.length; first += batchSize) {
        throwIfInterrupted();
        const job = split(Math.min(batchSize, out.length - first), workPerItem);
        run(job, items.subarray(first * numbersPerItem).byteOffset, out.subarray(first).byteOffset);
      }
      return out.slice();
    });
  }
}
