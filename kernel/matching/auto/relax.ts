// The paper's projected fixed-point iteration with a rising β, on a dense plan that shrinks as pairs are decided.

import { combineInto } from "../../numeric/algebra/elementwise.ts";
import { topRows } from "../../numeric/algebra/plans.ts";
import { rowMaxima } from "../../numeric/algebra/reductions.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import { greedyAssignment } from "../../numeric/assignment/greedy.ts";
import { nodesWhere, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { type Block, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { marginalsWithSlack, Softassigner } from "../../sinkhorn/softassigner.ts";
import { fixedPoint } from "../fixedPoint/loop.ts";
import type { Search } from "./search.ts";
import type { Signatures } from "./signatures.ts";
import { closenessInto, keepOnly } from "./softPlan.ts";
import { criticalBeta, gradientAmong, type Region } from "./subproblem.ts";
import { RELAX, STEPS } from "./tuning.ts";

export interface Schedule {
  /** The first β, per conserved edge, and the factor by which it grows. */
  readonly beta: number;
  readonly growth: number;
  /** How strongly the signatures shape the first plan. Their weight then fades, as the neighbours take over. */
  readonly priorWeight: number;
  /** The spread of the random term added to them. It breaks symmetries, and lets a second try end elsewhere. */
  readonly noise: number;
}

const MAX_ITERATIONS = 400;
/** The blocks of one plan's size that are in use at once: three for the loop, three for the gradient, and the prior. */
export const RELAX_BYTES_PER_ENTRY = 7 * 4;

type Verdict = "shrink" | "frozen";

class ShrinkingPlan {
  readonly anchors: Int32Array;
  private readonly blocks: Record<"plan" | "prior", Float32Array>;
  private readonly steps: (typeof STEPS)["sparse"];
  private potentials: Float64Array;
  private peaks: Float64Array = new Float64Array();
  private undecided: number;
  private beta: number;
  private iteration = 0;

  constructor(
    workspace: Workspace,
    private readonly search: Search,
    private region: Region,
    anchors: Int32Array,
    private readonly schedule: Schedule,
  ) {
    const entries = region.sources.length * region.targets.length;
    // `begin` fills all but the slack row.
    const block = (): Float32Array =>
      workspace.uninitialised(Float32Array, entries + region.targets.length).fill(0, entries);
    this.blocks = { plan: block(), prior: block() };
    this.anchors = anchors.slice();
    this.potentials = new Float64Array(region.targets.length);
    this.undecided = region.sources.length;
    this.steps = search.instance.isDense ? STEPS.complete : STEPS.sparse;
    this.beta = schedule.beta * Math.min(this.steps.ofCritical * criticalBeta(search, region), 1);
  }

  begin(signatures: Signatures | undefined): void {
    const { sources, targets } = this.region;
    const { random } = this.search;
    const [prior, noise] = [this.view("prior"), this.view("plan")];
    if (signatures)
      withWorkspace((scratch) =>
        closenessInto(prior, signatures(scratch, 0, sources), signatures(scratch, 1, targets)),
      );
    else prior.data.fill(0);
    const draws = new Float32Array(4 * targets.length).map(() => random.bits() / 2 ** 32);
    for (let row = 0; row < sources.length; row++) {
      const offset = random.below(3 * targets.length);
      noise.data.set(draws.subarray(offset, offset + targets.length), row * targets.length);
    }
    combineInto(prior, this.steps.prior * this.schedule.priorWeight, prior, this.schedule.noise, noise);
    const softassigner = new Softassigner(marginalsWithSlack(sources.length, targets.length), this.steps.limits);
    softassigner.softassignInto(this.withSlack("plan"), this.withSlack("prior"), 1);
  }

  /** Iterates until the plan should shrink (true) or is frozen (false). */
  iterate(workspace: Workspace): boolean {
    const { rows, cols } = this.view("plan");
    const compression = (): number => this.steps.compression * RELAX.compressionFading ** this.iteration;
    const gradientInto = gradientAmong(workspace, this.search, this.region, this.anchors, compression);
    const withPrior = (out: Block, plan: Block): void => {
      const gain = topRows(out, rows);
      gradientInto(gain, topRows(plan, rows));
      combineInto(gain, 1, gain, RELAX.priorFading ** this.iteration / this.beta, this.view("prior"));
      out.data.fill(0, gain.data.length);
    };
    const softassigner = new Softassigner(marginalsWithSlack(rows, cols), this.steps.limits, this.potentials);
    let verdict: Verdict | undefined;
    fixedPoint(this.withSlack("plan"), withPrior, {
      project: (D, gain) => softassigner.softassignInto(D, gain, this.beta),
      alpha: this.steps.alpha,
      carryOn: ({ plan }) => {
        verdict = this.advance(topRows(plan, rows));
        return verdict === undefined;
      },
    });
    return verdict === "shrink";
  }

  /** Raises β, and says whether this plan has had its last iteration. */
  private advance(plan: Block): Verdict | undefined {
    this.peaks = rowMaxima(plan);
    const undecided = plan.rows - total(this.peaks);
    const stalled = Math.abs(this.undecided - undecided) < RELAX.stalled * plan.rows;
    this.search.record({
      beta: this.beta,
      alpha: this.steps.alpha,
      residual: Math.max(undecided, 0) / this.anchors.length,
    });
    this.undecided = undecided;
    const hurry = stalled || this.beta < this.schedule.beta / 2;
    this.beta *= this.schedule.growth ** (this.steps.pace * (hurry ? 2 : 1));

    const decided = this.peaks.filter((peak) => peak > RELAX.decided).length;
    // A plan that is still nearly uniform may yet break its symmetry, so it gets longer.
    const frozen = this.beta * this.search.instance.temperature > RELAX.frozen * (undecided > 0.8 * plan.rows ? 10 : 1);
    if (++this.iteration >= MAX_ITERATIONS || frozen || decided === plan.rows) return "frozen";
    return decided > this.steps.shrinkAt * plan.rows ? "shrink" : undefined;
  }

  /** Moves the decided rows and their columns out of the plan, to the anchors. */
  shrink(): void {
    const { sources, targets } = this.region;
    const { plan } = this.blocks;
    const taken = new Uint8Array(targets.length);
    this.peaks.forEach((peak, row) => {
      const col = peak > RELAX.decided ? plan.indexOf(peak, row * targets.length) - row * targets.length : UNMATCHED;
      if (col === UNMATCHED || taken[col]) return;
      taken[col] = 1;
      this.anchors[sources[row]] = targets[col];
    });
    const rows = nodesWhere(sources.length, (row) => this.anchors[sources[row]] === UNMATCHED);
    const cols = nodesWhere(targets.length, (col) => !taken[col]);
    for (const name of ["plan", "prior"] as const) keepOnly(this.view(name), rows, cols);
    this.potentials = Float64Array.from(cols, (col) => this.potentials[col]);
    this.region = { sources: rows.map((row) => sources[row]), targets: cols.map((col) => targets[col]) };
  }

  round(): void {
    const { sources, targets } = this.region;
    // No annealing follows in a complete graph, and the nodes that greed leaves over would land far from their places.
    const assign = this.search.instance.isDense ? bestAssignment : greedyAssignment;
    assign(this.view("plan")).forEach((col, row) => {
      this.anchors[sources[row]] = targets[col];
    });
  }

  private view(name: "plan" | "prior", extraRows = 0): Block {
    const [rows, cols] = [this.region.sources.length + extraRows, this.region.targets.length];
    return { rows, cols, precision: 32, data: this.blocks[name].subarray(0, rows * cols) };
  }

  /** One slack row of no gain takes up the targets that are left over. */
  private withSlack(name: "plan" | "prior"): Block {
    return this.view(name, Math.sign(this.region.targets.length - this.region.sources.length));
  }
}

/** The anchors, with a target of the region added for each of its sources. */
export function relax(
  search: Search,
  region: Region,
  anchors: Int32Array,
  signatures: Signatures | undefined,
  schedule: Schedule,
): Int32Array {
  if (region.sources.length === 0) return anchors;
  return withWorkspace((workspace) => {
    const plan = new ShrinkingPlan(workspace, search, region, anchors, schedule);
    plan.begin(signatures);
    while (withWorkspace((inner) => plan.iterate(inner))) plan.shrink();
    plan.round();
    return plan.anchors;
  });
}
