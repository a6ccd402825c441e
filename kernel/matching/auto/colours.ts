// Sorts nodes into classes by hashes of what surrounds them.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { largest } from "../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { parallel, split } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { byNode, type LinkBlock } from "./linkBlock.ts";

/** A class is named by its first node. */
export interface Colours {
  readonly classes: Int32Array;
  /** Whether another round of refinement would part no nodes. */
  readonly isStable: boolean;
}

export interface Colourable {
  readonly links: LinkBlock;
  /** Each has a row for each node. Nodes start in one class if all their rows agree in float32. */
  readonly labels: readonly Matrix[];
}

/** Each round reaches one hop further. Most graphs are stable after a few; a long path would take as many as it has nodes. */
const MOST_ROUNDS = 8;

function firstEquals(hashes: BigUint64Array): { firsts: Int32Array; count: number } {
  throwIfInterrupted();
  return withWorkspace((workspace) => {
    const table = workspace.uninitialised(Int32Array, 2 ** (33 - Math.clz32(hashes.length))).fill(-1);
    const firsts = workspace.uninitialised(Int32Array, hashes.length);
    const count = routines().firstEquals(
      hashes.byteOffset,
      hashes.length,
      table.byteOffset,
      table.length - 1,
      firsts.byteOffset,
    );
    return { firsts: firsts.slice(), count };
  });
}

/** For each node, the first that has the same neighbours but for the two themselves. */
export function firstTwins(links: LinkBlock): Int32Array {
  return withWorkspace((workspace) => {
    const hashes = workspace.uninitialised(BigUint64Array, 2 * links.nodes);
    parallel("hashNeighbourhoods", byNode(links), links.address, hashes.byteOffset);
    const { firsts } = firstEquals(hashes);
    // Twins that are not linked share the first hash, and twins that are share the second.
    return new Int32Array(links.nodes).map((_, node) => Math.min(firsts[2 * node], firsts[2 * node + 1]) >> 1);
  });
}

/** Colour refinement on some graphs together, whose nodes are numbered one graph after another. */
export function refinedColours(graphs: readonly Colourable[]): Colours {
  const offsets = graphs.map((_, k) => graphs.slice(0, k).reduce((sum, { links }) => sum + links.nodes, 0));
  const size = graphs.reduce((sum, { links }) => sum + links.nodes, 0);
  return withWorkspace((workspace) => {
    let [hashes, next] = [0, 1].map(() => workspace.uninitialised(BigUint64Array, size).fill(0n));
    const partOf = (all: BigUint64Array, k: number): number => all.subarray(offsets[k]).byteOffset;
    for (const [k, { links, labels }] of graphs.entries())
      for (const { cols, data } of labels)
        withWorkspace((scratch) =>
          parallel(
            "mixColours",
            split(links.nodes, 8 * cols),
            scratch.copy(Float32Array, data).byteOffset,
            cols,
            partOf(hashes, k),
          ),
        );
    for (let round = 1, before = 0; ; round++) {
      for (const [k, { links }] of graphs.entries())
        parallel("refineColours", byNode(links), links.address, partOf(hashes, k), partOf(next, k));
      [hashes, next] = [next, hashes];
      const { firsts, count } = firstEquals(hashes);
      const isStable = count === before || count === size;
      if (isStable || round === MOST_ROUNDS) return { classes: firsts, isStable };
      before = count;
    }
  });
}

/** Leads from each node to the next of its class, and from the last back to the first. */
export function ringsOf(classes: ArrayLike<number>): Int32Array {
  const next = new Int32Array(classes.length);
  const first = new Int32Array(Math.max(largest(classes), 0) + 1).fill(-1);
  for (let node = 0; node < classes.length; node++) {
    const head = first[classes[node]];
    next[node] = head < 0 ? node : next[head];
    if (head < 0) first[classes[node]] = node;
    else next[head] = node;
  }
  return next;
}

/** For each node, the size of its class. */
export function classSizes(classes: Int32Array): Int32Array {
  const sizes = new Int32Array(Math.max(largest(classes), 0) + 1);
  for (let node = 0; node < classes.length; node++) sizes[classes[node]]++;
  return classes.map((own) => sizes[own]);
}
