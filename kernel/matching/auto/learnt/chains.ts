import { throwIfInterrupted } from "../../../common/monitor.ts";
import type { Random } from "../../../common/random.ts";
import { pairCount, UNMATCHED } from "../../../numeric/assignment/pairing.ts";
import { parallel } from "../../../numeric/runtime/parallel.ts";
import { routines } from "../../../numeric/runtime/runtime.ts";
import { type Workspace, withWorkspace } from "../../../numeric/runtime/workspace.ts";
import type { Model } from "./model.ts";

// These follow wasm/sampler.routines.ts, samplerSurvey.ts and samplerShortlist.ts.
const CHAIN_WORDS = 32;
export const KEPT = 12;
const HUB_WINDOW = 2048;
const SHORTLIST = 12;

/** What a step costs beyond its votes. */
const WORK_PER_STEP = 200;
const WORK_PER_INTERRUPT_CHECK = 5e6;

const addresses = (arrays: readonly ArrayBufferView[]): number[] => arrays.map(({ byteOffset }) => byteOffset);

/** One sampler's state, in the workspace. */
export class Chain {
  /** Where it stands. After a change to this, or to the model, call `Chains.place`. */
  readonly pairing: Int32Array;
  readonly sourceOf: Int32Array;
  /** By source: its `KEPT` likeliest targets, and their chances, summed over the counted passes. */
  readonly targets: Int32Array;
  readonly chances: Float32Array;
  /** By source: by how much its place led when it last looked. */
  readonly leads: Float32Array;
  /** In the order of the class `Chain` in wasm/samplerState.ts. */
  readonly fields: number[];
  private readonly parts: Record<"support" | "own" | "tolls" | "targetTolls", Float32Array>;

  constructor(workspace: Workspace, start: Int32Array, targetCount: number) {
    const floats = (length: number): Float32Array => workspace.zeros(Float32Array, length);
    const places = (partners: Int32Array, tolls: Float32Array): Uint32Array =>
      workspace.copy(
        Uint32Array,
        addresses([partners, tolls, floats(tolls.length), floats(tolls.length), floats(tolls.length + 1)]),
      );
    this.pairing = workspace.copy(Int32Array, start);
    this.sourceOf = workspace.uninitialised(Int32Array, targetCount);
    this.targets = workspace.uninitialised(Int32Array, start.length * KEPT).fill(UNMATCHED);
    this.chances = floats(start.length * KEPT);
    const [tolls, support, own, leads] = [0, 1, 2, 3].map(() => floats(start.length));
    const [targetTolls, ...byTarget] = [0, 1, 2, 3].map(() => floats(targetCount));
    this.leads = leads;
    this.parts = { support, own, tolls, targetTolls };
    this.fields = addresses([
      places(this.pairing, tolls),
      places(this.sourceOf, targetTolls),
      support,
      own,
      leads,
      ...byTarget,
      this.targets,
      this.chances,
      ...[0, 1].map(() =>
        workspace.copy(
          Int32Array,
          start.map((_, u) => u),
        ),
      ),
      workspace.uninitialised(Int32Array, SHORTLIST),
    ]);
  }

  /** Each source's share of the log-likelihood ratio. */
  evidence(): Float64Array {
    const { support, own, tolls, targetTolls } = this.parts;
    const shares = new Float64Array(this.pairing.length);
    for (let u = 0; u < shares.length; u++)
      if (this.pairing[u] !== UNMATCHED)
        shares[u] = (support[u] + tolls[u] + targetTolls[this.pairing[u]]) / 2 + own[u];
    return shares;
  }

  /** The same with the prior: ln of the number of matchings with this many pairs, shared among them. */
  scores(): Float64Array {
    throwIfInterrupted();
    const { pairing, sourceOf } = this;
    const pairs = pairCount(pairing);
    let freedom = 0;
    for (let k = 0; k < pairs; k++) freedom += Math.log(((pairing.length - k) * (sourceOf.length - k)) / (k + 1));
    return this.evidence().map((share, u) => (pairing[u] === UNMATCHED ? 0 : share - freedom / pairs));
  }
}

export interface Pass {
  /** Multiplies the score. */
  readonly beta?: number;
  /** Nats that any pair earns beyond the score. */
  readonly bonus?: number;
  readonly counting?: boolean;
  /** Whether the chains keep to the exact distribution, which costs a second look at each move. Else they lean to higher scores. */
  readonly balanced?: boolean;
}

/** Gibbs samplers under the model, side by side on the threads. Valid while their workspace is open. */
export class Chains {
  readonly all: readonly Chain[];
  /** The votes that one pass casts, if no node rests. */
  readonly work: number;
  /** Where the runs of sources begin and end. */
  private readonly cuts = [0];
  private readonly states: Uint32Array;
  /** In the order of the class `Rules` in wasm/samplerState.ts. */
  private readonly rules: Float32Array;

  constructor(
    workspace: Workspace,
    private readonly model: Model,
    starts: readonly Int32Array[],
    random: Random,
  ) {
    const [a, b] = [model.instance.a.matrix, model.instance.b.matrix];
    this.work = WORK_PER_STEP * a.rows;
    for (const { matrix: links } of model.instance.given.layers.flatMap(({ sides, crosses }) =>
      crosses ? [sides[0]] : sides,
    ))
      for (let node = 0; node < links.rows; node++)
        this.work += links.rowLength(node) * Math.min(links.rowLength(node), HUB_WINDOW);
    // The sources come by falling degree, and a step's work goes with its degree.
    const workPerLink = this.work / (a.entryCount + a.rows);
    for (let u = 1, last = 0; u <= a.rows; u++) {
      if (u < a.rows && (a.starts[u] + u - last) * workPerLink < WORK_PER_INTERRUPT_CHECK) continue;
      this.cuts.push(u);
      last = a.starts[u] + u;
    }
    this.rules = workspace.zeros(Float32Array, 7);
    this.all = starts.map((start) => new Chain(workspace, start, b.rows));
    this.states = workspace.zeros(Uint32Array, starts.length * CHAIN_WORDS);
    for (const [k, { fields }] of this.all.entries())
      this.states.set([random.bits(), random.bits(), ...fields], k * CHAIN_WORDS);
  }

  /** Every source then takes a fresh look, unless those that led clearly are to stay `atRest`. */
  place({ atRest = false } = {}): void {
    for (const { leads } of atRest ? [] : this.all) leads.fill(0);
    const chains = { items: this.all.length, chunk: 1 };
    for (const [first, last] of this.batches({}))
      parallel("placeChains", chains, this.model.address, this.states.byteOffset, first, last);
  }

  /** Offers every source a step. */
  pass(pass: Pass): void {
    const chains = { items: this.all.length, chunk: 1 };
    for (const [first, last] of this.batches(pass))
      parallel("runChains", chains, this.model.address, this.states.byteOffset, this.rules.byteOffset, first, last);
  }

  /** The `depth` best places of each source where this chain stands, or with `byTarget` of each target; -1 where there are fewer. */
  rank(chain: Chain, depth: number, byTarget: boolean): Int32Array {
    const state = this.states.subarray(this.all.indexOf(chain) * CHAIN_WORDS).byteOffset;
    const size = depth * (byTarget ? chain.sourceOf : chain.pairing).length;
    return withWorkspace((workspace) => {
      const nodes = workspace.uninitialised(Int32Array, size).fill(UNMATCHED);
      const weights = workspace.uninitialised(Float32Array, size).fill(Number.NEGATIVE_INFINITY);
      for (const [first, last] of this.batches({})) {
        throwIfInterrupted();
        routines().rankPlaces(
          this.model.address,
          state,
          this.rules.byteOffset,
          first,
          last,
          Number(byTarget),
          depth,
          nodes.byteOffset,
          weights.byteOffset,
        );
      }
      return nodes.slice();
    });
  }

  /** Sets the rules, and cuts the sources into runs between which an interrupt is heard. */
  private *batches({ beta = 1, bonus = 0, counting = false, balanced = false }: Pass): Iterable<[number, number]> {
    const { ceiling, noise, redundancy } = this.model;
    this.rules.set([beta, bonus, Number(counting), Number(balanced), noise, redundancy, ceiling]);
    for (let k = 1; k < this.cuts.length; k++) yield [this.cuts[k - 1], this.cuts[k]];
  }
}
