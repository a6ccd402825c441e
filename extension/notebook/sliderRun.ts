import type * as vscode from "vscode";
import { KERNEL_STOPPED } from "../../kernel/hosts/childSession.ts";
import type { CellResult } from "../../kernel/protocol/session.ts";
import type { CellRunner } from "./cellRunner.ts";
import { isRunnable } from "./notebookFormat.ts";
import { rerunPlan, type Step } from "./rerunPlan.ts";
import { holdsOnlySliders } from "./sliderValues.ts";

export interface SliderMove {
  readonly cell: vscode.NotebookCell;
  readonly name: string;
}

/** A run this young may finish though a newer value waits, or no picture would appear during a drag. */
const GRACE_MS = 200;
/** Time for the editor to draw the pictures before it hears of the slider's own cell. */
const DRAWING_MS = 120;

/** One pass over the cells that some sliders feed. */
export class SliderRun {
  private stopped?: "overtaken" | "interrupted";
  private readonly started = Date.now();
  private graceTimer?: NodeJS.Timeout;
  private wake?: () => void;
  /** Cells that have run without the editor's knowledge, since each run that it shows costs it time. */
  private readonly unshown: vscode.NotebookCell[] = [];

  constructor(
    private readonly controller: vscode.NotebookController,
    private readonly runner: CellRunner,
    private readonly moves: readonly SliderMove[],
  ) {}

  /** Resolves with the moves that are still to be followed. */
  async run(notebook: vscode.NotebookDocument): Promise<readonly SliderMove[]> {
    await this.runSteps(await this.plan(notebook));
    const isComplete = await this.showSliders();
    clearTimeout(this.graceTimer);
    return this.stopped === "overtaken" || !isComplete ? this.moves : [];
  }

  /** A slider has moved again. */
  overtakeSoon(): void {
    this.graceTimer ??= setTimeout(() => this.stop("overtaken"), Math.max(this.started + GRACE_MS - Date.now(), 0));
    this.wake?.();
  }

  stop(reason: "overtaken" | "interrupted"): void {
    clearTimeout(this.graceTimer);
    if (this.stopped !== "interrupted") this.stopped = reason;
    this.runner.session.interrupt();
  }

  private async runSteps(steps: readonly Step<vscode.NotebookCell>[]): Promise<void> {
    const failed = new Set<string>();
    for (const step of steps) {
      if (this.stopped) return;
      const { reads, writes } = step.dependencies;
      const result = reads.some((name) => failed.has(name)) ? undefined : await this.runStep(step);
      if (result?.error?.name === KERNEL_STOPPED) return;
      if (result?.status !== "ok") for (const name of writes) failed.add(name);
    }
  }

  private async runStep({
    cell,
    dependencies,
    changed,
    moved,
  }: Step<vscode.NotebookCell>): Promise<CellResult | undefined> {
    const isQuiet = moved.length > 0 && this.runner.dataflow.hasRun(cell) && holdsOnlySliders(cell, dependencies);
    if (!isQuiet) return this.runShown(cell, changed);
    this.unshown.push(cell);
    return this.runner.runUnshown(cell, changed);
  }

  private async runShown(cell: vscode.NotebookCell, changed: readonly string[]): Promise<CellResult | undefined> {
    if (cell.index < 0 || cell.notebook.isClosed) return undefined;
    const rerun = { changed, isOvertaken: () => this.stopped === "overtaken" };
    return this.runner.run(this.controller.createNotebookCellExecution(cell), rerun);
  }

  /** Brings the sliders' saved outputs up to date, unless the drag goes on. */
  private async showSliders(): Promise<boolean> {
    if (this.unshown.length === 0 || this.stopped) return true;
    if (!this.graceTimer) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        setTimeout(resolve, DRAWING_MS);
      });
    }
    if (this.graceTimer) return false;
    for (const cell of this.unshown) if (!this.stopped) await this.runShown(cell, []);
    return true;
  }

  private async plan(notebook: vscode.NotebookDocument): Promise<Step<vscode.NotebookCell>[]> {
    const { runner } = this;
    const cells = notebook
      .getCells()
      .filter(isRunnable)
      .map(async (cell) => ({
        cell,
        dependencies: await runner.dependencies(cell),
        hasRun:
          runner.dataflow.hasRun(cell) || Boolean(cell.executionSummary?.executionOrder) || cell.outputs.length > 0,
        moved: this.moves.filter((move) => move.cell === cell).map(({ name }) => name),
      }));
    return rerunPlan(await Promise.all(cells), (name) => runner.dataflow.lastWriter(name));
  }
}
