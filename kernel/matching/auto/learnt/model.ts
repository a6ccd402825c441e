// The learnt score of a partial matching: the log-likelihood ratio of "two views of one network" against "unrelated".
// It is a sum of what each kind of edge tells, and what each pair of nodes tells by itself.

import { throwIfInterrupted } from "../../../common/monitor.ts";
import { largest, total } from "../../../numeric/algebra/vectors.ts";
import { pairCount, UNMATCHED } from "../../../numeric/assignment/pairing.ts";
import { routines } from "../../../numeric/runtime/runtime.ts";
import type { Workspace } from "../../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import { classSizes, ringsOf } from "../colours.ts";
import type { Instance } from "../instance.ts";
import { degreesIn } from "../layers.ts";
import { type Agreement, fitAgreement, SPACES } from "./agreement.ts";
import {
  CLOSENESS_LEVELS,
  type Closeness,
  fitCloseness,
  LIKELY,
  type ListSurvey,
  type Survey,
  surveyFeatures,
  surveyList,
} from "./closeness.ts";
import { Relation, type RelationFit } from "./relation.ts";
import { LEVELS, type Scale, scaleOf } from "./scale.ts";
import { scoredNodes } from "./scoredGraph.ts";

export interface Fit {
  readonly pairs: number;
  readonly relations: readonly RelationFit[];
  /** Of the first layer. */
  readonly degrees?: Agreement;
  /** Of the instance's own traits. */
  readonly traits: readonly Agreement[];
  readonly features?: Closeness;
  readonly similarity?: Closeness;
}

/** By source: its class, the next in it, and its size. A seed trades with nobody. */
function twinRings(seeds: Int32Array, twins?: Int32Array): Int32Array[] {
  const classes = seeds.map((target, u) => (twins && target === UNMATCHED ? twins[u] : seeds.length + u));
  return [classes, ringsOf(classes), classSizes(classes)];
}

/** Valid while its workspace is open. */
export class Model {
  readonly address: number;
  /** The most that a pair earns by itself. */
  ceiling = 0;
  /** Times what a node's links earn, this is the square of what its leads are divided by. */
  noise = 0;
  /** The least that they are divided by: how many links say no more than one independent link would. */
  redundancy = 1;
  private readonly relations: Relation[] = [];
  /** For each graph: its degrees and sums of weights, and then what its nodes carry. */
  private readonly traits: Scale[][];
  private readonly traitTables: Float32Array;
  private readonly closeness: Float32Array;
  private readonly offsets: Float32Array;
  private readonly listEarnings: Float32Array;
  private readonly features?: Survey;
  private readonly list?: ListSurvey;

  constructor(
    workspace: Workspace,
    readonly instance: Instance,
    seeds: Int32Array,
    /** Where every edge of one graph is conserved, degrees only repeat that. */
    ignoresDegrees = false,
    /** For each source, the first of those that can trade places with it at no cost. */
    twins?: Int32Array,
  ) {
    const { features, scores, layers, traits } = instance.given;
    const { forbidden } = instance;
    const sizes = [instance.a, instance.b].map(({ matrix }) => matrix.rows);
    for (const layer of layers.toReversed())
      this.relations.unshift(new Relation(workspace, layer, sizes[0], this.relations[0]?.address ?? 0));
    this.traits = ([0, 1] as const).map((side) =>
      [...(ignoresDegrees ? [] : layers.flatMap((layer) => degreesIn(layer, side, sizes))), ...traits[side]].map(
        scaleOf,
      ),
    );
    this.traitTables = workspace.zeros(Float32Array, this.traits[0].length * LEVELS * LEVELS);
    this.closeness = workspace.zeros(Float32Array, CLOSENESS_LEVELS);
    this.offsets = workspace.zeros(Float32Array, seeds.length);
    this.listEarnings = workspace.zeros(Float32Array, scores?.entryCount ?? 0);
    const likelyCount = LIKELY * [features, scores].filter(Boolean).length;
    const likely = workspace.uninitialised(Int32Array, seeds.length * likelyCount);
    const rowsOf = (matrix?: SparseMatrix): number[] =>
      matrix ? [matrix.starts, matrix.indices].map((part) => workspace.copy(Int32Array, part).byteOffset) : [0, 0];
    // In the order of the class `Score` in wasm/sampler.ts.
    this.address = workspace.copy(Uint32Array, [
      ...sizes.map((size, side) => scoredNodes(workspace, size, this.traits[side], features?.[side])),
      this.relations[0].address,
      this.relations.find(({ layer }) => layer.crosses)?.address ?? 0,
      this.traits[0].length,
      this.traitTables.byteOffset,
      features?.[0].cols ?? 0,
      this.closeness.byteOffset,
      this.offsets.byteOffset,
      ...rowsOf(scores),
      this.listEarnings.byteOffset,
      likely.byteOffset,
      likelyCount,
      workspace.copy(Int32Array, seeds).byteOffset,
      ...rowsOf(forbidden),
      ...twinRings(seeds, twins).map((array) => workspace.copy(Int32Array, array).byteOffset),
    ]).byteOffset;
    this.features = features && surveyFeatures(this.address, features);
    this.list = scores && surveyList(scores);
    [this.features, this.list]
      .filter((survey) => survey !== undefined)
      .forEach(({ nearest }, k) => {
        for (let u = 0; u < seeds.length; u++)
          likely.set(nearest.subarray(u * LIKELY, (u + 1) * LIKELY), u * likelyCount + k * LIKELY);
      });
  }

  /** Fits the score to these pairs; and how weights agree, to those of them in `core`. */
  fit(pairing: Int32Array, core = pairing): Fit {
    const relations = this.relations.map((relation) => relation.fit(pairing, core));
    // Each kind of edge counts by what its conserved links earn.
    const stakes = relations.map(
      ({ conserved, linkGain, weights }) => conserved * Math.max(linkGain + (weights?.information ?? 0), 0) + 1e-9,
    );
    const typical = (field: "noise" | "redundancy"): number =>
      total(relations.map((fit, k) => fit[field] * stakes[k])) / total(stakes);
    this.noise = typical("noise");
    this.redundancy = typical("redundancy");
    this.ceiling = total(relations.map(({ joined }) => joined?.gain ?? 0));
    throwIfInterrupted();
    const all = this.traits[0].map((_, k) => this.fitTrait(k, pairing));
    const traits = all.slice(all.length - this.instance.given.traits[0].length);
    const pairs = pairCount(pairing);
    return {
      pairs,
      relations,
      degrees: all.length > traits.length ? all[0] : undefined,
      traits,
      ...this.fitLikeness(pairing),
    };
  }

  private fitTrait(k: number, pairing: Int32Array): Agreement {
    const [own, other] = this.traits.map((scales) => scales[k]);
    const counts = new Float32Array(LEVELS * LEVELS);
    for (let u = 0; u < pairing.length; u++)
      if (pairing[u] !== UNMATCHED) counts[own.levels[u] * LEVELS + other.levels[pairing[u]]]++;
    // Degrees and sums of weights are counts, whose noise is steady on their roots.
    const isOfEdges = k < this.traits[0].length - this.instance.given.traits[0].length;
    const agreement = fitAgreement(own, other, counts, isOfEdges ? [SPACES.roots] : undefined);
    this.traitTables.set(agreement.table, k * LEVELS * LEVELS);
    this.ceiling += largest(agreement.table);
    return agreement;
  }

  private fitLikeness(pairing: Int32Array): Pick<Fit, "features" | "similarity"> {
    const { list, offsets } = this;
    const { scores } = this.instance.given;
    const fitted = ({ counts }: Survey, levelOf: (u: number, x: number) => number): Closeness =>
      fitCloseness(
        counts,
        pairing.map((x, u) => (x === UNMATCHED ? -1 : levelOf(u, x))),
      );
    const features = this.features && fitted(this.features, (u, x) => routines().featureDistance(this.address, u, x));
    const similarity = list && scores && fitted(list, (u, x) => list.levels[scores.find(u, x)] ?? list.zeroLevel);
    const unlisted = (list && similarity?.ratios[list.zeroLevel]) ?? 0;
    if (features) this.closeness.set(features.ratios);
    if (list && similarity)
      for (let k = 0; k < list.levels.length; k++) this.listEarnings[k] = similarity.ratios[list.levels[k]] - unlisted;
    for (let u = 0; u < offsets.length; u++)
      offsets[u] = (features?.offsets[u] ?? 0) + (similarity?.offsets[u] ?? 0) + unlisted;
    this.ceiling += largest(offsets) + (features?.ratios[0] ?? 0) + (similarity?.ratios[0] ?? 0) - unlisted;
    return { features, similarity };
  }
}
