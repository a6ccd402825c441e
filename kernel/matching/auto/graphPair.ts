// Two graphs and their node similarity in WebAssembly memory, with the queries that a local search makes of them.

import { largestMagnitudeOf, total } from "../../numeric/algebra/vectors.ts";
import { invert } from "../../numeric/assignment/pairing.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { parallel, split, splitFinely, threadCount } from "../../numeric/runtime/parallel.ts";
import { routines } from "../../numeric/runtime/runtime.ts";
import { type Block, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { firstTwins } from "./colours.ts";
import { byNode, type Edges, isComplete, type LinkBlock, loadLinks } from "./linkBlock.ts";

/** A link that lies on a link of the other graph earns forward · forward + backward · backward, which covers weights and directions alike. */
export interface Links extends Edges {
  readonly features: Matrix;
  readonly attributes: Matrix;
}

export interface PairParts {
  readonly a: Links;
  readonly b: Links;
  /** Whether every link earns exactly 1, which needs no weights. */
  readonly plain: boolean;
  /** Whether both graphs are large, complete and weighted. No swaps are then tried. */
  readonly isDense?: boolean;
  readonly attributeWeight: number;
  readonly scores?: SparseMatrix;
}

/** Up to `perNode` targets for each node, best first; -1 where there are fewer. */
export interface Candidates {
  readonly perNode: number;
  readonly targets: Int32Array;
  readonly scores: Float32Array;
}

/** What each node's links would earn on a copy of themselves: its degree, in a plain graph. */
function strengths({ matrix: { rows, starts, values }, backward }: Links, plain: boolean): Float64Array | Int32Array {
  if (plain) return starts.subarray(1).map((end, node) => end - starts[node]);
  const sums = new Float64Array(rows);
  for (let node = 0; node < rows; node++) {
    for (let link = starts[node]; link < starts[node + 1]; link++)
      sums[node] += values[link] * values[link] + backward[link] * backward[link];
  }
  return sums;
}

/** The most that each link, and all links of each node, can earn where no link of the other graph exceeds `heaviest`. */
function ceilings(
  { matrix: { rows, starts, values }, backward }: Links,
  heaviest: number,
): Record<"ofLink" | "ofNode", Float64Array> {
  const [ofLink, ofNode] = [new Float64Array(values.length), new Float64Array(rows)];
  for (let node = 0; node < rows; node++) {
    for (let link = starts[node]; link < starts[node + 1]; link++) {
      ofLink[link] = Math.fround(heaviest * (Math.abs(values[link]) + Math.abs(backward[link])));
      ofNode[node] += ofLink[link];
    }
  }
  return { ofLink, ofNode };
}

/** As in wasm/graphPair.ts: a node with so few links needs no table. */
const SCANNED = 16;

/** Each table is a power of two in size, and at most 40% full. */
function slotStartsOf(matrix: SparseMatrix): Int32Array {
  const starts = new Int32Array(matrix.rows + 1);
  for (let node = 0; node < matrix.rows; node++) {
    const degree = matrix.rowLength(node);
    starts[node + 1] =
      starts[node] + (degree > SCANNED && degree < matrix.rows - 1 ? 2 ** (32 - Math.clz32(2.5 * degree)) : 0);
  }
  return starts;
}

/** The fields are in the order of the class `Side` in wasm/graphPair.ts. Only swaps need ceilings, and with them `other`. */
function loadSide(
  workspace: Workspace,
  links: Links,
  block: LinkBlock,
  other: Links | undefined,
  strength: Float32Array,
): number {
  const { matrix } = links;
  const floats = (values: ArrayLike<number>): number => workspace.copy(Float32Array, values).byteOffset;
  const most = block.forward && other && ceilings(links, largestMagnitudeOf(other.matrix.values));
  const slotStarts = slotStartsOf(matrix);
  const side = workspace.copy(Uint32Array, [
    ...block.fields,
    ...(most ? [most.ofLink, most.ofNode].map(floats) : [0, strength.byteOffset]),
    workspace.copy(Int32Array, slotStarts).byteOffset,
    workspace.uninitialised(Int32Array, slotStarts[matrix.rows]).fill(-1).byteOffset,
    floats(links.features.data),
    floats(links.attributes.data),
  ]).byteOffset;
  parallel("fillLinkTables", split(matrix.rows, (8 * matrix.entryCount) / matrix.rows), side);
  return side;
}

/** Valid while its workspace is open. A pairing maps each node of `a` to a node of `b` or to -1. */
export class GraphPair {
  readonly address: number;
  readonly a: Links;
  readonly b: Links;
  readonly links: readonly [LinkBlock, LinkBlock];
  /** For each node of `a`, the first of those that it can trade places with at no cost. */
  readonly twins: Int32Array;
  readonly strengthA: Float32Array;
  readonly strengthB: Float32Array;
  readonly hasNodeScores: boolean;
  private readonly meanDegree: number;

  constructor(workspace: Workspace, { a, b, plain, isDense, attributeWeight, scores }: PairParts) {
    this.hasNodeScores = a.features.cols + a.attributes.cols > 0 || scores !== undefined;
    this.links = [loadLinks(workspace, a, plain), loadLinks(workspace, b, plain)];
    this.strengthA = workspace.copy(Float32Array, strengths(a, plain));
    this.strengthB = workspace.copy(Float32Array, strengths(b, plain));
    const isUniform = (): boolean =>
      plain || a.matrix.values.every((weight, link) => weight === a.backward[0] && weight === a.backward[link]);
    const twins =
      !this.hasNodeScores && isUniform()
        ? firstTwins(this.links[0])
        : new Int32Array(a.matrix.rows).map((_, node) => node);
    this.twins = workspace.copy(Int32Array, twins);
    const listed = scores && workspace.loadSparse(scores, 32);
    // The fields are in the order of the class `GraphPair` in wasm/graphPair.ts.
    this.address = workspace.copy(Uint32Array, [
      loadSide(workspace, a, this.links[0], isDense ? undefined : b, this.strengthA),
      loadSide(workspace, b, this.links[1], undefined, this.strengthB),
      a.features.cols,
      a.attributes.cols,
      workspace.copy(Float32Array, [attributeWeight]).byteOffset,
      listed?.starts.byteOffset ?? 0,
      listed?.indices.byteOffset ?? 0,
      scores ? (listed?.values ?? workspace.copy(Float32Array, scores.values)).byteOffset : 0,
      this.twins.byteOffset,
    ]).byteOffset;
    this.a = a;
    this.b = b;
    this.meanDegree = 1 + a.matrix.entryCount / a.matrix.rows;
  }

  /** What a pair earns by itself. */
  nodeScore(source: number, target: number): number {
    return this.hasNodeScores ? routines().pairNodeScore(this.address, source, target) : 0;
  }

  /** What a link of `a` earns when its ends map to x and y. */
  linkScore(link: number, x: number, y: number): number {
    return routines().pairLinkScore(this.address, link, x, y);
  }

  /** What the links of each node earn. */
  support(pairing: Int32Array): Float32Array {
    return withWorkspace((workspace) => {
      const out = workspace.uninitialised(Float32Array, pairing.length);
      parallel(
        "linkSupport",
        byNode(this.links[0]),
        this.address,
        workspace.copy(Int32Array, pairing).byteOffset,
        out.byteOffset,
      );
      return out.slice();
    });
  }

  /** For each node of `a`, the mean of `values` over itself and its neighbours; and so again, `hops` times in all. */
  neighbourMeans(values: Float64Array, hops: number): Float64Array {
    return withWorkspace((workspace) => {
      let [own, next] = [values, values].map((array) => workspace.copy(Float64Array, array));
      for (let hop = 0; hop < hops; hop++, [own, next] = [next, own])
        parallel("neighbourMeans", byNode(this.links[0]), this.links[0].address, own.byteOffset, next.byteOffset);
      return own.slice();
    });
  }

  /** What all links and pairs earn together. */
  score(pairing: Int32Array): number {
    let sum = total(this.support(pairing)) / 2;
    for (let node = 0; this.hasNodeScores && node < pairing.length; node++)
      if (pairing[node] >= 0) sum += this.nodeScore(node, pairing[node]);
    return sum;
  }

  /** Fills `out` with what each source would earn on each target, by itself and through the pairs in `anchors`. */
  anchoredGainsInto(out: Block, anchors: Int32Array, sources: Int32Array, targets: Int32Array): void {
    withWorkspace((workspace) => {
      const ints = (values: Int32Array): number => workspace.copy(Int32Array, values).byteOffset;
      const columnOf = ints(invert(targets, this.b.matrix.rows));
      const job = split(sources.length, targets.length + this.meanDegree ** 2);
      parallel(
        "anchoredGains",
        job,
        this.address,
        ints(anchors),
        ints(sources),
        ints(targets),
        targets.length,
        columnOf,
        out.data.byteOffset,
        this.links[1].forward && isComplete(this.b.matrix)
          ? workspace.floats(threadCount() * this.b.matrix.rows, 32).byteOffset
          : 0,
      );
    });
  }

  /** Rewrites the lists of `sources` in `candidates`, which must be in a workspace, scored c / (d + d̃ − c + 1). */
  updateCandidates(candidates: Candidates, pairing: Int32Array, sources: Int32Array): void {
    withWorkspace((workspace) => {
      parallel(
        "bestCandidates",
        splitFinely(sources.length, 8 * this.meanDegree ** 2),
        this.address,
        workspace.copy(Int32Array, pairing).byteOffset,
        workspace.copy(Int32Array, sources).byteOffset,
        this.strengthA.byteOffset,
        this.strengthB.byteOffset,
        candidates.perNode,
        candidates.targets.byteOffset,
        candidates.scores.byteOffset,
        workspace.zeros(Float32Array, threadCount() * (2 * this.b.matrix.rows + 1)).byteOffset,
      );
    });
  }
}
