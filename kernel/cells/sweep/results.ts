import { isPlainObject } from "../../common/options.ts";
import { SEED } from "../math/names.ts";
import { decode } from "./codec.ts";
import { type Grid, pointAt, pointCount } from "./grid.ts";
import type { Outcome } from "./job.ts";

export interface Result {
  readonly index: number;
  /** A lone value under "value", or the fields of an object. */
  readonly measures: Readonly<Record<string, unknown>>;
  readonly error?: string;
  readonly warning?: string;
}

/** The finished points of a sweep. Each counts once, however often it arrives. */
export class Results {
  readonly total: number;
  private readonly byIndex = new Map<number, Result>();
  private readonly parameters: readonly string[];

  constructor(readonly grid: Grid) {
    this.total = pointCount(grid);
    this.parameters = [...grid.axes.map(({ name }) => name), ...(grid.repeats > 1 ? [SEED] : [])];
  }

  get size(): number {
    return this.byIndex.size;
  }

  /** Returns those that were new. */
  add(outcomes: readonly Outcome[]): Outcome[] {
    return outcomes.filter(({ index, value, error, warning }) => {
      if (this.byIndex.has(index)) return false;
      this.byIndex.set(index, {
        index,
        error,
        warning,
        measures: error === undefined ? this.measuresOf(decode(value)) : {},
      });
      return true;
    });
  }

  /** One repeat of every point comes first, so that the whole picture appears early and then sharpens. */
  missing(): number[] {
    const { repeats } = this.grid;
    const places = this.total / repeats;
    const order = Array.from({ length: this.total }, (_, k) => (k % places) * repeats + Math.floor(k / places));
    return order.filter((index) => !this.byIndex.has(index));
  }

  /** For each setting of the parameters, how many of its repeats are finished. */
  repeatsFinished(): Int32Array {
    const { repeats } = this.grid;
    const counts = new Int32Array(this.total / repeats);
    for (const index of this.byIndex.keys()) counts[Math.floor(index / repeats)]++;
    return counts;
  }

  /** In the order of the grid, whatever order they finished in. */
  finished(): Result[] {
    return [...this.byIndex.values()].sort((a, b) => a.index - b.index);
  }

  /** One record a point, all with the same keys. */
  rows(): Record<string, unknown>[] {
    const finished = this.finished();
    const found = new Set(finished.flatMap(({ measures }) => Object.keys(measures)));
    const measured = found.size > 0 ? [...found] : [this.columnFor("value")];
    const notes = (["warning", "error"] as const).filter((note) =>
      finished.some((result) => result[note] !== undefined),
    );
    return finished.map((result) => {
      const point = pointAt(this.grid, result.index);
      return Object.fromEntries([
        ...this.parameters.map((name) => [name, point[name]]),
        ...measured.map((name) => [name, result.measures[name] ?? null]),
        ...notes.map((note) => [note, result[note] ?? null]),
      ]);
    });
  }

  private measuresOf(value: unknown): Result["measures"] {
    const fields = Object.entries(isPlainObject(value) ? value : { value });
    return Object.fromEntries(fields.map(([name, field]) => [this.columnFor(name), field]));
  }

  private columnFor(field: string): string {
    return [...this.parameters, "warning", "error"].includes(field) ? `${field}Result` : field;
  }
}
