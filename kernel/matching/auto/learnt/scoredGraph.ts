// One graph's nodes and links as the learnt score sees them, in WebAssembly memory. See wasm/sampler.ts.

import { dot } from "../../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../../numeric/matrix.ts";
import { parallel, split } from "../../../numeric/runtime/parallel.ts";
import type { Workspace } from "../../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import type { Layer } from "../layers.ts";
import { isComplete } from "../linkBlock.ts";
import { LEVELS, ranksOf, type Scale, scaleOf } from "./scale.ts";
import { type KindedLinks, WEIGHT_KINDS } from "./survival.ts";

export interface ScoredLinks extends KindedLinks {
  readonly links: SparseMatrix;
  /** Of the forward weights. In a directed graph, level 0 is a link that runs only the other way. */
  readonly weights?: Scale;
  /** It lies in the workspace, and each fit writes it. */
  readonly agreement: Float32Array;
  /** In the order of the class `ScoredLinks`. */
  readonly fields: readonly number[];
}

const addresses = (arrays: readonly (ArrayBufferView | undefined)[]): number[] =>
  arrays.map((array) => array?.byteOffset ?? 0);

function weightLevels(
  links: SparseMatrix,
  directed: boolean,
): { scale: Scale; backward: Uint8Array; kinds: Uint8Array } {
  const scale = scaleOf(directed ? links.values.map((weight) => weight || Number.NaN) : links.values);
  const backward = directed
    ? new Uint8Array(links.withValues(new Float64Array(scale.levels)).transpose().values)
    : scale.levels;
  const kindOfLevel = Uint8Array.from(ranksOf(scale), (rank) => Math.floor(WEIGHT_KINDS * rank));
  const kinds = new Uint8Array(backward.length);
  for (let link = 0; link < kinds.length; link++)
    kinds[link] = kindOfLevel[Math.max(scale.levels[link], backward[link])];
  return { scale, backward, kinds };
}

/** `sources` is the size of the first graph. Where links cross, the nodes of each graph count from 0 in the workspace. */
export function scoredLinks(workspace: Workspace, layer: Layer, side: 0 | 1, sources: number): ScoredLinks {
  const links = layer.sides[side].matrix;
  const weights = layer.directed || layer.weighted ? weightLevels(links, layer.directed) : undefined;
  const [gains, tolls, agreement] = [links.entryCount, links.entryCount, LEVELS * LEVELS].map((length) =>
    workspace.zeros(Float32Array, length),
  );
  const [starts, neighbours] = [links.starts, links.indices].map((array) => workspace.copy(Int32Array, array));
  const [forward, backward] = [weights?.scale.levels, weights?.backward].map(
    (levels) => levels && workspace.copy(Uint8Array, levels),
  );
  const counted = layer.crosses
    ? workspace.copy(
        Int32Array,
        neighbours.map((node) => (node < sources ? node : node - sources)),
      )
    : neighbours;
  const fields = addresses([starts, counted, gains, tolls, forward, backward, agreement]);

  const { rows, entryCount } = links;
  const triangles = isComplete(links) ? undefined : layer.triangles(side);
  const [kinds, anywhere, nearby] = [0, 1, 2].map(() => workspace.zeros(Uint8Array, entryCount));
  if (weights) kinds.set(weights.kinds);
  // In the order of the class `KindedLinks` in wasm/survival.routines.ts.
  const parts = [
    starts,
    neighbours,
    triangles && workspace.copy(Float32Array, triangles),
    kinds,
    anywhere,
    nearby,
    forward,
    gains,
    tolls,
  ];
  const address = workspace.copy(Uint32Array, [rows, ...addresses(parts)]).byteOffset;
  // A small graph may lie anywhere in the larger one. In a complete graph every link is certain, which is level 0.
  const targets = layer.crosses ? rows / 2 : layer.sides[1].matrix.rows;
  if (!isComplete(links))
    parallel("classifyLinks", split(rows, (16 * entryCount) / rows), address, rows / targets / entryCount);
  return { links, address, kinds, weights: weights?.scale, agreement, fields };
}

/** Returns the address of a `ScoredNodes`. */
export function scoredNodes(workspace: Workspace, count: number, traits: readonly Scale[], features?: Matrix): number {
  const levels = workspace.uninitialised(Uint8Array, count * traits.length);
  for (const [k, trait] of traits.entries())
    for (let node = 0; node < count; node++) levels[node * traits.length + k] = trait.levels[node];
  // Roots keep one large count from outweighing all the others.
  const roots = features?.map((value) => Math.sign(value) * Math.sqrt(Math.abs(value)));
  const squares = roots && new Float32Array(count).map((_, node) => dot(roots.row(node), roots.row(node)));
  const floats = [roots?.data, squares].map((values) => values && workspace.copy(Float32Array, values));
  return workspace.copy(Uint32Array, [count, ...addresses([levels, ...floats])]).byteOffset;
}
