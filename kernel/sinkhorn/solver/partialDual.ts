// The dual of partial transport, in which a potential is 0 unless its row or column is full.
import { largest, total } from "../../numeric/algebra/vectors.ts";
import type { Block, Workspace } from "../../numeric/runtime/workspace.ts";
import { LEAST_WEIGHT, type Marginals } from "../marginals.ts";
import type { Curvature } from "./dual.ts";
import { denseGibbs } from "./gibbsMatrix.ts";
import { RelaxedDual } from "./relaxedDual.ts";

/** A step to the bound of 0 goes this far past it, so that rounding cannot leave it short. */
const OVERSHOOT = 1e-12;
/** The curvature that holds a potential at its bound during a Newton step. */
const PINNED = 1e12;

/** ln min(caps, λ exp(logShares)), with the λ at which they total `mass`. */
function filledUp(caps: Float64Array, logShares: Float64Array, mass: number): Float64Array {
  const fillsAt = caps.map((cap, i) => Math.log(cap) - logShares[i]);
  const order = Array.from(caps.keys()).sort((i, k) => fillsAt[i] - fillsAt[k]);
  // ln of the total share of the rows from each place in that order on.
  const logRest = new Float64Array(order.length + 1).fill(Number.NEGATIVE_INFINITY);
  for (let k = order.length - 1; k >= 0; k--) {
    const [own, later] = [logShares[order[k]], logRest[k + 1]];
    logRest[k] = Math.max(own, later) + Math.log1p(Math.exp(-Math.abs(own - later)));
  }
  let [full, left] = [0, mass];
  while (full < order.length && left * Math.exp(logShares[order[full]] - logRest[full]) > caps[order[full]])
    left -= caps[order[full++]];
  const open = order.slice(full);
  const top = largest(open.map((i) => logShares[i]));
  const logScale = Math.log(left / total(open.map((i) => Math.exp(logShares[i] - top))));
  const logSums = caps.map(Math.log);
  for (const i of open) logSums[i] = logShares[i] - top + logScale;
  return logSums;
}

/** No sum exceeds its weight, and all total `mass`. A potential that has moved above 0 counts as 0. */
export class PartialDual extends RelaxedDual {
  protected readonly logUnit: number;
  private readonly caps: Marginals;
  private readonly mass: number;

  constructor(workspace: Workspace, scores: Block, { a, b }: Marginals, mass: number) {
    super(workspace, scores);
    const unit = Math.min(largest(b), mass);
    const capOf = (weight: number): number => Math.min(weight, 2 * mass) / unit;
    this.logUnit = Math.log(unit);
    this.caps = { a: a.map(capOf), b: b.map(capOf) };
    this.mass = mass / unit;
  }

  columnStep(): Float64Array {
    const levels = this.fine.map((_, j) => this.level(j));
    const steps = this.logShortfall(this.caps.b).map((step, j) => step - Math.max(levels[j], 0));
    // Some column has room, or may as well have, so the highest potential belongs at 0.
    const lift = Math.max(-largest(steps.map((step, j) => levels[j] + step)), 0);
    return steps.map((step, j) => Math.min(step + lift, OVERSHOOT * (1 + Math.abs(this.fine[j])) - levels[j]));
  }

  /** The rows that are not full share what is left of the mass, so they act as one: the spare row. */
  curvature(): Curvature {
    const { block, vectors, columnSums, caps } = this;
    const { r, c, rowMass } = vectors;
    const [fullR, rowSums] = [r.slice(), rowMass.slice()];
    const [spare, cols] = [caps.a.length, c.length];
    const merged = block.data.subarray(spare * cols).fill(0);
    rowSums[spare] = LEAST_WEIGHT;
    for (let i = 0; i < spare; i++) {
      if (this.logRowSums[i] >= Math.log(caps.a[i])) continue;
      for (let j = 0; j < cols; j++) merged[j] += r[i] * block.data[i * cols + j];
      rowSums[spare] += rowMass[i];
      fullR[i] = 0;
    }
    fullR[spare] = 1;
    const columns = c.map((_, j) => (this.hasRoom(j) ? PINNED : 0));
    const give = { rows: new Float64Array(spare + 1), columns };
    const held = columnSums.map((sum, j) => sum + columns[j]);
    return { gibbs: denseGibbs(block), r: fullR, c, rowSums, columnSums: held, give };
  }

  protected update(): void {
    const { vectors, wanted, caps } = this;
    for (let j = 0; j < wanted.length; j++) {
      const isBelow = this.level(j) < 0;
      vectors.potential[j] = isBelow ? this.coarse[j] : 0;
      vectors.offset[j] = isBelow ? this.fine[j] : 0;
    }
    this.computeGibbs();
    this.spread(filledUp(caps.a, this.logTotals, this.mass));
    for (let j = 0; j < wanted.length; j++) wanted[j] = this.hasRoom(j) ? this.columnSums[j] : caps.b[j];
  }

  /** βg, before it is cut off at 0. */
  private level(col: number): number {
    return this.beta * this.coarse[col] + this.fine[col];
  }

  private hasRoom(col: number): boolean {
    return this.level(col) >= 0 && this.columnSums[col] < this.caps.b[col];
  }
}
