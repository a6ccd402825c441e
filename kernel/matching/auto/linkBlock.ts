// A graph's links in WebAssembly memory.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { invert } from "../../numeric/assignment/pairing.ts";
import { inOrder, type Split, splitFinely } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type SparseBlock, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";

/** A graph without its loops, with each edge listed from both ends as a link. */
export interface Edges {
  /** Its values are the forward weights. */
  readonly matrix: SparseMatrix;
  /** The forward weight of the same link seen from the other end. */
  readonly backward: Float64Array;
}

/** Valid while its workspace is open. A plain graph has no weights. */
export interface LinkBlock {
  readonly nodes: number;
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly forward?: Float32Array;
  readonly backward?: Float32Array;
  /** In the order of the class `Links` in wasm/links.ts, and the address of one that has them. */
  readonly fields: readonly number[];
  readonly address: number;
}

/** Beyond this many steps, in a large dense graph, counting triangles would take seconds. */
const MAX_TRIANGLE_WORK = 1e8;

function withAddress(workspace: Workspace, parts: Omit<LinkBlock, "fields" | "address">): LinkBlock {
  const { nodes, starts, neighbours, forward, backward } = parts;
  const fields = [nodes, ...[starts, neighbours, forward, backward].map((array) => array?.byteOffset ?? 0)];
  return { ...parts, fields, address: workspace.copy(Uint32Array, fields).byteOffset };
}

export function loadLinks(workspace: Workspace, { matrix, backward }: Edges, plain: boolean): LinkBlock {
  throwIfInterrupted();
  const forward = plain ? undefined : workspace.copy(Float32Array, matrix.values);
  return withAddress(workspace, {
    nodes: matrix.rows,
    starts: workspace.copy(Int32Array, matrix.starts),
    neighbours: workspace.copy(Int32Array, matrix.indices),
    forward,
    backward: plain || backward === matrix.values ? forward : workspace.copy(Float32Array, backward),
  });
}

/** Uninitialised, with room for as many links. */
function linksLike(workspace: Workspace, { nodes, neighbours, forward }: LinkBlock): LinkBlock {
  const weights = (): Float32Array | undefined => forward && workspace.uninitialised(Float32Array, neighbours.length);
  return withAddress(workspace, {
    nodes,
    starts: workspace.uninitialised(Int32Array, nodes + 1),
    neighbours: workspace.uninitialised(Int32Array, neighbours.length),
    forward: weights(),
    backward: weights(),
  });
}

/** For a routine that visits each node's links. */
export const byNode = ({ nodes, neighbours }: LinkBlock): Split =>
  splitFinely(nodes, 4 + (4 * neighbours.length) / nodes);

/** How many triangles each link is in; nothing for a graph too dense to count them. */
export function linkTriangles(workspace: Workspace, links: LinkBlock): Float32Array | undefined {
  const work = routines().triangleWork(links.address);
  if (work >= MAX_TRIANGLE_WORK) return undefined;
  const counts = workspace.zeros(Float32Array, links.neighbours.length);
  withWorkspace((scratch) => {
    const byNeighbour = scratch.uninitialised(Int32Array, links.nodes).fill(-1).byteOffset;
    inOrder("countTriangles", byNode(links), links.address, byNeighbour, counts.byteOffset);
    inOrder("mirrorValues", byNode(links), links.address, byNeighbour, counts.byteOffset);
  });
  return counts;
}

/** The links among ascending `nodes`, each weighing ahead · forward + behind · backward; in a plain graph, 1. */
export function linksAmong(
  workspace: Workspace,
  links: LinkBlock,
  nodes: Int32Array,
  ahead: number,
  behind: number,
): SparseBlock {
  let room = 0;
  for (let k = 0; k < nodes.length; k++)
    room += Math.min(links.starts[nodes[k] + 1] - links.starts[nodes[k]], nodes.length);
  const [starts, indices] = [nodes.length + 1, room].map((length) => workspace.uninitialised(Int32Array, length));
  const values = links.forward && workspace.uninitialised(Float32Array, room);
  const count = withWorkspace((scratch) => {
    const [list, placeOf] = [nodes, invert(nodes, links.nodes)].map(
      (array) => scratch.copy(Int32Array, array).byteOffset,
    );
    const out = [starts.byteOffset, indices.byteOffset, values?.byteOffset ?? 0] as const;
    return routines().linksAmong(links.address, list, nodes.length, placeOf, ahead, behind, ...out);
  });
  return {
    rows: nodes.length,
    cols: nodes.length,
    starts,
    indices: indices.subarray(0, count),
    values: values?.subarray(0, count),
  };
}

export const isComplete = ({ rows, entryCount }: SparseMatrix): boolean => rows > 2 && entryCount === rows * (rows - 1);

/** It keeps the share `keep` of the edges, and has the share `move` of those at random places. */
export function noisyCopy(workspace: Workspace, links: LinkBlock, keep: number, move: number, seed: number): LinkBlock {
  const copy = linksLike(workspace, links);
  withWorkspace((scratch) => {
    const [draft, cursors, job] = [linksLike(scratch, links), scratch.zeros(Int32Array, links.nodes), byNode(links)];
    const scatter = (into: number): void =>
      inOrder("scatterLinks", job, links.address, into, cursors.byteOffset, seed, keep, move);
    const rewind = (): void => cursors.set(draft.starts.subarray(0, links.nodes));
    scatter(0);
    draft.starts[0] = 0;
    for (let node = 0; node < links.nodes; node++) draft.starts[node + 1] = draft.starts[node] + cursors[node];
    rewind();
    scatter(draft.address);
    rewind();
    inOrder("turnLinks", job, draft.address, copy.address, cursors.byteOffset);
    routines().mergeRepeats(copy.address, cursors.byteOffset);
  });
  return copy;
}
