// Which cell's results rest on which other's. It knows nothing of the editor: a `Cell` is any object.
import type { CellDependencies } from "../../kernel/protocol/session.ts";

/** One assignment of one variable. */
interface Version<Cell> {
  readonly cell: Cell;
  readonly time: number;
}

interface Run<Cell> {
  readonly read: ReadonlyMap<string, Version<Cell> | undefined>;
  readonly written: ReadonlyMap<string, Version<Cell>>;
}

/** The record of one kernel's runs. */
export class Dataflow<Cell> {
  private readonly runs = new Map<Cell, Run<Cell>>();
  private readonly current = new Map<string, Version<Cell>>();
  private time = 0;

  /** `changed` narrows the variables that took a new value, where the run is known to repeat the others. */
  record(cell: Cell, { reads, writes }: CellDependencies, changed: readonly string[] = writes): void {
    const fresh = { cell, time: ++this.time };
    const earlier = this.runs.get(cell)?.written;
    const read = new Map(reads.map((name) => [name, this.current.get(name)]));
    const written = new Map(
      writes.map((name) => [name, changed.includes(name) ? fresh : (earlier?.get(name) ?? fresh)]),
    );
    this.runs.set(cell, { read, written });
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
   * For each stale cell, the inputs that have changed since it ran, or that come from a stale cell.
   * A cell further down that reuses a name changes nothing, so a notebook run from top to bottom is never stale.
   */
  staleInputs(cells: readonly Cell[]): Map<Cell, string[]> {
    const stale = new Map<Cell, string[]>();
    const newestAbove = new Map<string, number>();
    for (const cell of cells) {
      const run = this.runs.get(cell);
      if (!run) continue;
      const isStale = (name: string, seen?: Version<Cell>): boolean => {
        if ((newestAbove.get(name) ?? 0) > (seen?.time ?? 0)) return true;
        if (!seen || seen.cell === cell) return false;
        return stale.has(seen.cell) || this.runs.get(seen.cell)?.written.get(name) !== seen;
      };
      const names = [...run.read].filter(([name, seen]) => isStale(name, seen)).map(([name]) => name);
      if (names.length > 0) stale.set(cell, names);
      for (const [name, { time }] of run.written) newestAbove.set(name, Math.max(time, newestAbove.get(name) ?? 0));
    }
    return stale;
  }
}
