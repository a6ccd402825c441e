// Which cell's results rest on which other's. It knows nothing of the editor: a `Cell` is any object.
import type { CellDependencies, CellRequest } from "../../kernel/protocol/session.ts";

/** One assignment of one variable. */
interface Version<Cell> {
  readonly cell: Cell;
  readonly time: number;
}

type Source = Pick<CellRequest, "code" | "language">;

interface Run<Cell> {
  readonly source: Source;
  readonly read: ReadonlyMap<string, Version<Cell> | undefined>;
  readonly written: ReadonlyMap<string, Version<Cell>>;
}

/** Why a cell's results may be out of date. */
export interface Staleness {
  /** What differs from when it last ran. */
  readonly edited?: keyof Source;
  /** The inputs that have a new value since then. */
  readonly changed: readonly string[];
  /** The other inputs that come from a stale cell. */
  readonly inherited: readonly string[];
}

function differenceOf(then: Source, now: Source): Staleness["edited"] {
  return (["language", "code"] as const).find((part) => then[part] !== now[part]);
}

/** The record of one kernel's runs. */
export class Dataflow<Cell> {
  private readonly runs = new Map<Cell, Run<Cell>>();
  private readonly current = new Map<string, Version<Cell>>();
  private time = 0;

  /** `changed` narrows the variables that took a new value, where the run repeats the others unless the cell was edited. */
  record(cell: Cell, source: Source, { reads, writes }: CellDependencies, changed: readonly string[] = writes): void {
    const fresh = { cell, time: ++this.time };
    const last = this.runs.get(cell);
    const earlier = last && !differenceOf(last.source, source) ? last.written : undefined;
    const read = new Map(reads.map((name) => [name, this.current.get(name)]));
    const written = new Map(
      writes.map((name) => [name, changed.includes(name) ? fresh : (earlier?.get(name) ?? fresh)]),
    );
    this.runs.set(cell, { source, read, written });
    for (const [name, version] of written) this.current.set(name, version);
  }

  hasRun(cell: Cell): boolean {
    return this.runs.has(cell);
  }

  /** The cell whose value of this variable the kernel holds. */
  lastWriter(name: string): Cell | undefined {
    return this.current.get(name)?.cell;
  }

  /**
   * The cells that were edited since they ran, or have an input that has changed or comes from a stale cell.
   * A cell further down that reuses a name changes nothing, so a notebook run from top to bottom is never stale.
   */
  staleCells(cells: readonly Cell[], sourceOf: (cell: Cell) => Source): Map<Cell, Staleness> {
    const stale = new Map<Cell, Staleness>();
    const newestAbove = new Map<string, number>();
    for (const cell of cells) {
      const run = this.runs.get(cell);
      if (!run) continue;
      const [changed, inherited]: string[][] = [[], []];
      for (const [name, seen] of run.read) {
        const isReplaced = seen && seen.cell !== cell && this.runs.get(seen.cell)?.written.get(name) !== seen;
        if (isReplaced || (newestAbove.get(name) ?? 0) > (seen?.time ?? 0)) changed.push(name);
        else if (seen && stale.has(seen.cell)) inherited.push(name);
      }
      const edited = differenceOf(run.source, sourceOf(cell));
      if (edited || changed.length + inherited.length > 0) stale.set(cell, { edited, changed, inherited });
      for (const [name, { time }] of run.written) newestAbove.set(name, Math.max(time, newestAbove.get(name) ?? 0));
    }
    return stale;
  }
}
