// One graph's nodes and links as the learnt score sees them, in WebAssembly memory. See wasm/sampler.ts.
import { dot } from "../../../numeric/algebra/vectors.ts";
import type { Matrix } from "../../../numeric/matrix.ts";
import type { Workspace } from "../../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import type { Layer } from "../layers.ts";
import { LEVELS, ranksOf, type Scale, scaleOf } from "./scale.ts";
import { kindsOfLinks, type LinkKinds, WEIGHT_KINDS } from "./survival.ts";

export interface ScoredLinks {
  readonly links: SparseMatrix;
  readonly kinds: LinkKinds;
  /** Of the forward weights. In a directed graph, level 0 is a link that runs only the other way. */
  readonly weights?: Scale;
  /** These three lie in the workspace, and each fit writes them. */
  readonly gains: Float32Array;
  readonly tolls: Float32Array;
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
  const kindOfLevel = ranksOf(scale).map((rank) => Math.floor(WEIGHT_KINDS * rank));
  return { scale, backward, kinds: scale.levels.map((level, link) => kindOfLevel[Math.max(level, backward[link])]) };
}

/** `sources` is the size of the first graph. Where links cross, the nodes of each graph count from 0 in the workspace. */
export function scoredLinks(workspace: Workspace, layer: Layer, side: 0 | 1, sources: number): ScoredLinks {
  const links = layer.sides[side].matrix;
  const weights = layer.directed || layer.weighted ? weightLevels(links, layer.directed) : undefined;
  const [gains, tolls, agreement] = [links.entryCount, links.entryCount, LEVELS * LEVELS].map((length) =>
    workspace.zeros(Float32Array, length),
  );
  const neighbours = layer.crosses
    ? links.indices.map((node) => (node < sources ? node : node - sources))
    : links.indices;
  const fields = addresses([
    workspace.copy(Int32Array, links.starts),
    workspace.copy(Int32Array, neighbours),
    gains,
    tolls,
    weights && workspace.copy(Uint8Array, weights.scale.levels),
    weights && workspace.copy(Uint8Array, weights.backward),
    agreement,
  ]);
  const targets = layer.crosses ? links.rows / 2 : layer.sides[1].matrix.rows;
  const kinds = kindsOfLinks(
    links,
    layer.triangles(side) ?? new Float32Array(links.entryCount),
    weights?.kinds,
    targets,
  );
  return { links, kinds, weights: weights?.scale, gains, tolls, agreement, fields };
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
