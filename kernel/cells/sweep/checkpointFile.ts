// Finished points on disk, as JSON lines: a header, and then one point a line. It is only ever appended to.

import { appendFileSync, existsSync, readFileSync, truncateSync } from "node:fs";
import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { isPlainObject } from "../../common/options.ts";
import { systemCause } from "../../formats/input/systemErrors.ts";
import { Graph } from "../../graph/graph.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { isPlan, SparsePlan } from "../../sinkhorn/plan.ts";
import type { CellScope } from "../cellFunction.ts";
import { agree } from "./agreement.ts";
import { decode } from "./codec.ts";
import type { Outcome } from "./job.ts";
import { hashOf } from "./job.ts";
import { packJob } from "./pack.ts";
import type { Task } from "./task.ts";

const FORMAT = "softassign-sweep";
const VERSION = 1;
/** Goes up when results change in their last digits, and with them the hash of a sweep that reads one. */
const ARITHMETIC = 2;
const NEWLINE = 10;
const DIFFERENT_SWEEP =
  "belongs to a different sweep: the expression, its variables, the grid, the repeats or the seed differ. Delete it, or choose another name";

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isPlainObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Line by line, since the whole may be too long for one string. What follows the last line break is left out. */
function wholeLines(bytes: Buffer): string[] {
  const lines: string[] = [];
  for (let start = 0, end = bytes.indexOf(NEWLINE); end >= 0; start = end + 1, end = bytes.indexOf(NEWLINE, start)) {
    lines.push(bytes.toString("utf8", start, end));
  }
  return lines;
}

/** What tells one sweep's checkpoint from another's. */
export interface SweepIdentity {
  readonly id: string;
  /** Whether it reads a plan with marginals other than 1. A file whose header lacks this was computed without them. */
  readonly marginals: boolean;
  /** The hash of its plans' costs and potentials, if they have any. One plan can come from many costs. */
  readonly duals?: string;
}

/** A plan's running time and a graph's path differ from run to run, so they are no part of it. */
export function identityOf(scope: CellScope, task: Task): SweepIdentity {
  let marginals = false;
  const duals: unknown[] = [];
  const { id, tie } = packJob(scope, task, (part) => {
    if (part instanceof Graph) return part.with({ source: undefined });
    if (!isPlan(part)) return part;
    marginals ||= Object.values(part.marginals ?? {}).some((sums: Float64Array) => sums.some((sum) => sum !== 1));
    const { cost, potentials } = part.report;
    if (potentials) duals.push(cost, potentials);
    if (part instanceof SparsePlan) return part.withValues(part.values);
    return new Matrix(part.rows, part.cols, part.data);
  });
  if (tie) throw new InputError(`sweep: a checkpoint could not tell this sweep from another, since it ${tie}.`);
  return { id, marginals, ...(duals.length > 0 && { duals: hashOf(JSON.stringify(duals)) }) };
}

export class CheckpointFile {
  constructor(
    private readonly path: string,
    private readonly sweep: SweepIdentity,
    private readonly points: number,
    private readonly compute: (index: number) => Outcome,
  ) {}

  /** The points that are there, in a file that is then ready for more. Any other file is refused and left as it is. */
  open(): Outcome[] {
    const bytes = this.onDisk(() => (existsSync(this.path) ? readFileSync(this.path) : Buffer.alloc(0)));
    if (bytes.length === 0) {
      const { id, marginals, duals } = this.sweep;
      const header = { format: FORMAT, version: VERSION, sweep: id, points: this.points, arithmetic: ARITHMETIC };
      this.write([{ ...header, ...(marginals && { marginals }), duals }]);
      return [];
    }
    const [first = "", ...lines] = wholeLines(bytes);
    const header = parsed(first);
    this.checkHeader(header);
    const outcomes = lines.map((line, k) => this.outcomeOf(parsed(line), k + 2));
    if (header?.sweep !== this.sweep.id) this.checkByComputing(outcomes);
    if (this.sweep.marginals && !header?.marginals) {
      warn(
        `sweep: the points in ${this.path} were computed without the marginals of a transport plan, so any from transition or proximal are wrong. Delete it to compute them again.`,
      );
    }
    // A kernel that was killed may have left half a line.
    this.onDisk(() => truncateSync(this.path, bytes.lastIndexOf(NEWLINE) + 1));
    return outcomes;
  }

  /** A failed point is not kept, so that it is tried again. */
  append(outcomes: readonly Outcome[]): void {
    const finished = outcomes.filter(({ error }) => error === undefined);
    if (finished.length > 0) this.write(finished.map(({ index, value, warning }) => ({ index, value, warning })));
  }

  private checkHeader(header: Record<string, unknown> | undefined): void {
    if (header?.format !== FORMAT) this.refuse("is not a sweep's checkpoint. Choose another name");
    if (header.version !== VERSION)
      this.refuse(`has version ${header.version}, and this release reads version ${VERSION}`);
    const isSame = header.sweep === this.sweep.id && (header.duals === undefined || header.duals === this.sweep.duals);
    const mayBeSame = header.arithmetic !== ARITHMETIC && header.points === this.points;
    if (!isSame && !mayBeSame) this.refuse(DIFFERENT_SWEEP);
  }

  /** The hash cannot tell another sweep from this one with its variables rounded otherwise, but the points can. */
  private checkByComputing(outcomes: readonly Outcome[]): void {
    const sorted = outcomes.toSorted((a, b) => a.index - b.index);
    const samples = new Set([sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]]);
    if (sorted.length === 0) this.refuse(DIFFERENT_SWEEP);
    for (const { index, value } of samples) {
      const again = this.compute(index);
      if (again.error !== undefined || !agree(decode(value), decode(again.value))) this.refuse(DIFFERENT_SWEEP);
    }
    warn(
      `sweep: ${this.path} comes from a release that rounds differently, so it is not certain to belong to this sweep. It is used, since ${samples.size} of its ${sorted.length} points were computed again and agree. If you have changed the sweep, delete it.`,
    );
  }

  private outcomeOf(record: Record<string, unknown> | undefined, line: number): Outcome {
    const { index = Number.NaN, value, warning } = (record ?? {}) as Partial<Outcome>;
    if (!Number.isInteger(index) || index < 0 || index >= this.points || value === undefined) {
      this.refuse(`is damaged at line ${line}. Delete that line to compute its point again`);
    }
    return { index, value, warning };
  }

  private refuse(cause: string): never {
    throw new InputError(`sweep: ${this.path} ${cause}.`);
  }

  private write(records: readonly object[]): void {
    this.onDisk(() => appendFileSync(this.path, records.map((record) => `${JSON.stringify(record)}\n`).join("")));
  }

  private onDisk<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const cause = systemCause(error, "its folder does not exist");
      if (cause) this.refuse(`cannot be used: ${cause}`);
      throw error;
    }
  }
}
