// What one kind of edge tells of a matching: how often such edges survive, and how their weights agree.

import { throwIfInterrupted } from "../../../common/monitor.ts";
import { total } from "../../../numeric/algebra/vectors.ts";
import { invert, pairCount, UNMATCHED } from "../../../numeric/assignment/pairing.ts";
import { inOrder, splitFinely } from "../../../numeric/runtime/parallel.ts";
import { routines } from "../../../numeric/runtime/runtime.ts";
import { type Workspace, withWorkspace } from "../../../numeric/runtime/workspace.ts";
import { bothWays } from "../../between.ts";
import type { Layer } from "../layers.ts";
import { isComplete } from "../linkBlock.ts";
import { COMPLETE, SAMPLING } from "../tuning.ts";
import { type Agreement, fitAgreement } from "./agreement.ts";
import { LEVELS } from "./scale.ts";
import { type ScoredLinks, scoredLinks } from "./scoredGraph.ts";
import { Census, KINDS, scoreLinks } from "./survival.ts";

/** The place of `asked` among the fields of the class `Relation` in wasm/sampler.ts. */
const ASKED = 5;

/** Of two figures, the first is for the smaller graph. */
export interface RelationFit {
  readonly layer: Layer;
  /** The share of a graph's edges between matched nodes that is conserved, and the links that that makes. */
  readonly survival: readonly number[];
  readonly conserved: number;
  /** What a conserved link earns over one that is not, in nats. */
  readonly linkGain: number;
  readonly weights?: Agreement;
  /** How many times more the earnings of whole nodes scatter than independent links would make them. */
  readonly dependence: number;
  /** See `Model`. */
  readonly noise: number;
  readonly redundancy: number;
  /** Across the graphs: the share of the pairs whose two nodes are linked, and what that earns. */
  readonly joined?: { readonly share: number; readonly gain: number };
}

/** For each link of `a`, the link of `b` that it lies on, or -1; and what that says of each kind of link. `pairing` is in the workspace. */
function countLinks(
  workspace: Workspace,
  a: ScoredLinks,
  b: ScoredLinks,
  pairing: Int32Array,
): { landings: number; censuses: Census[] } {
  const [landings, linkTo] = [a.links.entryCount, b.links.rows].map(
    (length) => workspace.uninitialised(Int32Array, length).fill(-1).byteOffset,
  );
  const sourceOf = workspace.copy(Int32Array, invert(pairing, b.links.rows)).byteOffset;
  const counts = workspace.zeros(Float64Array, 4 * KINDS);
  const job = splitFinely(pairing.length, (8 * a.links.entryCount) / pairing.length);
  inOrder("countLinks", job, a.address, b.address, pairing.byteOffset, sourceOf, linkTo, landings, counts.byteOffset);
  return { landings, censuses: [new Census(counts), new Census(counts.subarray(2 * KINDS))] };
}

/** By whether a conserved link runs forward in each graph. It is seen from both ends, so each view counts half. */
function directionEvidence(counts: Float32Array): (cell: number) => number {
  const kindOf = (cell: number): number => 2 * Number(cell >= LEVELS) + Number(cell % LEVELS > 0);
  const seen = [1, 1, 1, 1];
  for (let cell = 0; cell < counts.length; cell++) seen[kindOf(cell)] += counts[cell];
  const ratios = seen.map(
    (count, k) => Math.log((count * total(seen)) / (count + seen[k ^ 1]) / (count + seen[k ^ 2])) / 2,
  );
  return (cell) => ratios[kindOf(cell)];
}

/**
 * How many times over a node's weights tell the same thing. The n distances of a point that has moved in d dimensions have the
 * dependence n / 4d, and count its move n / 2d times. With few weights more than that is needed, since the fit flatters them.
 */
function overcount(dependence: number): number {
  return Math.max(SAMPLING.redundancy * Math.sqrt(dependence - 1), 2 * (dependence - 1));
}

/** Valid while its workspace is open. */
export class Relation {
  readonly address: number;
  private readonly a: ScoredLinks;
  private readonly b: ScoredLinks;
  private readonly fields: Uint32Array;
  private readonly joined: Float32Array;

  /** `sources` is the size of the first graph, and `next` the address of the relation after this one, or 0. */
  constructor(
    workspace: Workspace,
    readonly layer: Layer,
    private readonly sources: number,
    next: number,
  ) {
    this.a = scoredLinks(workspace, layer, 0, sources);
    this.b = layer.crosses ? this.a : scoredLinks(workspace, layer, 1, sources);
    this.joined = workspace.zeros(Float32Array, 2);
    const [starts, ...rest] = this.b.fields;
    const sides = [this.a.fields, [layer.crosses ? starts + sources * Int32Array.BYTES_PER_ELEMENT : starts, ...rest]];
    // In the order of the class `Relation` in wasm/sampler.ts.
    this.fields = workspace.copy(Uint32Array, [
      ...sides.map((fields) => workspace.copy(Uint32Array, fields).byteOffset),
      Number(layer.directed),
      Number(layer.crosses),
      this.joined.byteOffset,
      0,
      next,
    ]);
    this.address = this.fields.byteOffset;
  }

  /** Fits the score to these pairs; and how weights agree, to those of them in `trusted`. */
  fit(pairs: Int32Array, trusted: Int32Array): RelationFit {
    return withWorkspace((workspace) => this.fitIn(workspace, pairs, trusted));
  }

  private fitIn(workspace: Workspace, pairs: Int32Array, trusted: Int32Array): RelationFit {
    const { a, b, layer } = this;
    const [pairing, core] = [pairs, trusted].map((own) =>
      workspace.copy(Int32Array, layer.crosses ? bothWays(own, a.links.rows - own.length) : own),
    );
    const { landings, censuses } = countLinks(workspace, a, b, pairing);
    const [own, other] = censuses;
    const linkGain =
      (isComplete(a.links) ? 0 : scoreLinks(a, own, other)) + (isComplete(b.links) ? 0 : scoreLinks(b, other, own));
    throwIfInterrupted();
    const weights = this.fitWeights(workspace, landings, core);
    this.fields[ASKED] = this.askedFor(weights);
    const earned = linkGain + (weights?.information ?? 0);
    const { weightVariance, dependence } = this.scatter(workspace, pairing, landings, own, linkGain);
    const variance = dependence * (linkGain ** 2 * (1 - Math.max(own.rate, other.rate)) + weightVariance);
    return {
      layer,
      survival: [own.rate, other.rate],
      conserved: total(own.conserved) / (layer.crosses ? 2 : 1),
      linkGain,
      weights,
      dependence,
      noise: earned > 0 ? (2 * variance) / earned / SAMPLING.steadiness ** 2 : 0,
      redundancy: earned > 0 ? 1 + (overcount(dependence) * Math.max(earned - linkGain, 0)) / earned : 1,
      joined: layer.crosses ? this.fitJoined(pairs) : undefined,
    };
  }

  /** The less that a weight tells, the more neighbours a step in large complete graphs must ask. */
  private askedFor(weights?: Agreement): number {
    const { a, b, layer } = this;
    if (!weights || layer.crosses || a.links.rows < COMPLETE.large || !isComplete(a.links) || !isComplete(b.links))
      return 0;
    const [fewest, most] = COMPLETE.asked;
    return Math.min(
      Math.max((COMPLETE.telling * Math.log(b.links.rows)) / Math.max(weights.information, 0), fewest),
      most,
    );
  }

  /** Partners may be linked far more often than other nodes, as a neuron is to its mirror twin. */
  private fitJoined(pairing: Int32Array): RelationFit["joined"] {
    const { sources, a } = this;
    const pairs = pairCount(pairing);
    const linked = pairing.filter((x, u) => x !== UNMATCHED && a.links.find(u, sources + x) >= 0).length;
    const byChance = a.links.entryCount / 2 / (sources * (a.links.rows - sources) + 1);
    const share = (linked + byChance) / (pairs + 1);
    this.joined.set([Math.log((1 - share) / (1 - byChance)), Math.log(share / byChance)]);
    return { share, gain: Math.max(...this.joined) };
  }

  private fitWeights(workspace: Workspace, landings: number, core: Int32Array): Agreement | undefined {
    const { a, b } = this;
    if (!a.weights || !b.weights) return undefined;
    const counts = workspace.zeros(Float32Array, LEVELS * LEVELS);
    routines().countWeights(a.address, b.address, core.byteOffset, landings, counts.byteOffset);
    const weights = fitAgreement(a.weights, b.weights, counts);
    const direction = this.layer.directed ? directionEvidence(counts) : () => 0;
    for (let row = 0; row < a.weights.values.length; row++)
      for (let col = 0, cell = row * LEVELS; col < b.weights.values.length; col++, cell++)
        a.agreement[cell] = b.agreement[col * LEVELS + row] = weights.table[cell] + direction(cell);
    // Across the graphs either of two links may be taken for the first, so the order must not matter.
    for (let row = 0; this.layer.crosses && row < LEVELS; row++)
      for (let col = 0; col <= row; col++) {
        const earning = weights.table[row * LEVELS + col] + direction(row * LEVELS + col);
        a.agreement[row * LEVELS + col] = a.agreement[col * LEVELS + row] = earning;
      }
    return weights;
  }

  /**
   * The variance of what a conserved link's weight earns; and how many times more the earnings of whole nodes scatter than
   * independent links would make them. All the distances of a point that has moved err together, for one.
   */
  private scatter(
    workspace: Workspace,
    pairing: Int32Array,
    landings: number,
    census: Census,
    linkGain: number,
  ): Record<"weightVariance" | "dependence", number> {
    const { a, b } = this;
    const rates = workspace.copy(
      Float64Array,
      census.tried.map((_, kind) => census.rateOf(kind)),
    ).byteOffset;
    const conserved = total(census.conserved) || 1;
    const sums = workspace.uninitialised(Float64Array, 3);
    const parts = [a.address, b.address, a.agreement.byteOffset, pairing.byteOffset, landings] as const;
    routines().sumScatter(...parts, rates, linkGain, conserved, sums.byteOffset);
    const [squares, ofLinks, ofNodes] = sums;
    return { weightVariance: squares / conserved, dependence: Math.max(ofNodes / (ofLinks + 1), 1) };
  }
}
