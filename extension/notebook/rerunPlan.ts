// Which cells must run after a slider has moved. It knows nothing of the editor: a `Cell` is any object.
import type { CellDependencies } from "../../kernel/protocol/session.ts";

export interface PlannedCell<Cell> {
  readonly cell: Cell;
  readonly dependencies: CellDependencies;
  /** Whether it has ever run, in this kernel or before the notebook was saved. A slider starts no other cell. */
  readonly hasRun: boolean;
  /** The names of its sliders that have moved. */
  readonly moved: readonly string[];
}

export interface Step<Cell> extends PlannedCell<Cell> {
  /** The variables to which the move gives a new value. */
  readonly changed: readonly string[];
}

/** Follows the changed variables through one cell, and says whether the cell is touched by them. */
function follow({ dependencies, moved }: PlannedCell<unknown>, changed: Set<string>): boolean {
  let touched = moved.length > 0;
  for (const { reads, writes } of dependencies.statements ?? [dependencies]) {
    const isTouched = reads.some((name) => changed.has(name)) || writes.some((name) => moved.includes(name));
    for (const name of writes) isTouched ? changed.add(name) : changed.delete(name);
    touched ||= isTouched;
  }
  return touched;
}

function dependents<Cell>(cells: readonly PlannedCell<Cell>[]): Map<PlannedCell<Cell>, string[]> {
  const plan = new Map<PlannedCell<Cell>, string[]>();
  const changed = new Set<string>();
  for (const cell of cells) {
    if (!follow(cell, changed)) continue;
    plan.set(
      cell,
      cell.dependencies.writes.filter((name) => changed.has(name)),
    );
  }
  return plan;
}

/** A cell above whose value a planned cell needs, and which the kernel would not hold at that point. */
function missingProvider<Cell>(
  cells: readonly PlannedCell<Cell>[],
  isPlanned: (cell: PlannedCell<Cell>) => boolean,
  lastWriter: (name: string) => Cell | undefined,
): PlannedCell<Cell> | undefined {
  const providers = new Map<string, PlannedCell<Cell>>();
  const overwritten = new Map<string, Cell>();
  for (const cell of cells) {
    const { reads, writes } = cell.dependencies;
    for (const name of isPlanned(cell) ? reads : []) {
      const provider = providers.get(name);
      if (provider && provider.cell !== (overwritten.get(name) ?? lastWriter(name))) return provider;
    }
    for (const name of writes) {
      providers.set(name, cell);
      if (isPlanned(cell)) overwritten.set(name, cell.cell);
    }
  }
  return undefined;
}

/**
 * The sliders' cells and those that depend on them, in the notebook's order. A cell that they need is added where
 * the kernel lacks its values: the notebook was just opened, or a later cell has reused a name.
 */
export function rerunPlan<Cell>(
  notebook: readonly PlannedCell<Cell>[],
  lastWriter: (name: string) => Cell | undefined,
): Step<Cell>[] {
  const cells = notebook.filter(({ hasRun, moved }) => hasRun || moved.length > 0);
  const plan = dependents(cells);
  const nextMissing = (): PlannedCell<Cell> | undefined => missingProvider(cells, (cell) => plan.has(cell), lastWriter);
  for (let cell = nextMissing(); cell; cell = nextMissing()) plan.set(cell, []);
  return cells.filter((cell) => plan.has(cell)).map((cell) => ({ ...cell, changed: plan.get(cell) ?? [] }));
}
