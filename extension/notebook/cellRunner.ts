import type * as vscode from "vscode";
import { messageOf } from "../../kernel/common/errors.ts";
import { KERNEL_STOPPED } from "../../kernel/hosts/childSession.ts";
import type {
  CellDependencies,
  CellEvent,
  CellLanguage,
  CellRequest,
  CellResult,
  Session,
} from "../../kernel/protocol/session.ts";
import { folderOf, type Sessions } from "../sessions.ts";
import { CellOutputs } from "./cellOutputs.ts";
import { Dataflow, type Staleness } from "./dataflow.ts";
import { wrapped } from "./outputItems.ts";
import { SliderValues } from "./sliderValues.ts";

export interface CellProgress {
  readonly cell: vscode.NotebookCell;
  readonly task: string;
  readonly fraction?: number;
}

/** A run that a slider asked for. */
export interface Rerun {
  /** The variables to which it gives a new value. */
  readonly changed: readonly string[];
  /** Whether it was stopped for a newer run, which will replace its outputs. */
  isOvertaken(): boolean;
}

const UNKNOWN: CellDependencies = { reads: [], writes: [] };

function sourceOf({ document }: vscode.NotebookCell): CellRequest {
  return { code: document.getText(), language: document.languageId as CellLanguage };
}

/** Runs one notebook's cells in its session, shows their outputs, and remembers what each read and wrote. */
export class CellRunner {
  readonly session: Session;
  readonly sliders = new SliderValues();
  dataflow = new Dataflow<vscode.NotebookCell>();
  progress?: CellProgress;
  private running?: vscode.NotebookCell;
  private executionOrder = 0;
  private readonly analysed = new WeakMap<vscode.NotebookCell, { key: string; dependencies: CellDependencies }>();

  constructor(
    sessions: Sessions,
    notebook: vscode.NotebookDocument,
    private readonly onChange: (change: "progress" | "variables") => void,
  ) {
    this.session = sessions.create(folderOf(notebook.uri), () => {
      this.dataflow = new Dataflow();
      onChange("variables");
    });
  }

  async run(execution: vscode.NotebookCellExecution, rerun?: Rerun): Promise<CellResult> {
    const { cell } = execution;
    const request = this.requestFor(cell);
    // A re-run needs a new number too: given the old one, VS Code may save the cell as one that never ran.
    execution.executionOrder = ++this.executionOrder;
    execution.start(Date.now());
    this.running = cell;
    this.onChange("progress");
    const outputs = new CellOutputs(execution, rerun !== undefined);
    const result = await this.execute(request, (event) => this.show(event, cell, outputs));
    const overtaken = result.status === "interrupted" && rerun?.isOvertaken();
    if (!overtaken) {
      if (result.status === "error" && result.error) outputs.error(result.error, request.code);
      if (result.status === "interrupted") outputs.stream("stderr", "Interrupted.\n");
      outputs.dropLeftovers();
    }
    this.progress = undefined;
    execution.end(overtaken ? undefined : result.status === "ok", Date.now());
    await this.record(cell, request, result, rerun?.changed);
    this.running = undefined;
    return result;
  }

  /** Sets the cell's variables, and leaves its outputs as they are. */
  async runUnshown(cell: vscode.NotebookCell, changed: readonly string[]): Promise<CellResult> {
    const request = this.requestFor(cell);
    const result = await this.execute(request, () => {});
    await this.record(cell, request, result, changed);
    return result;
  }

  /** The cell that is running is about to be up to date. */
  stalenessOf(cell: vscode.NotebookCell): Staleness | undefined {
    return cell === this.running ? undefined : this.dataflow.staleCells(cell.notebook.getCells(), sourceOf).get(cell);
  }

  async dependencies(cell: vscode.NotebookCell, request = this.requestFor(cell)): Promise<CellDependencies> {
    const key = `${request.language} ${request.code}`;
    const known = this.analysed.get(cell);
    if (known?.key === key) return known.dependencies;
    try {
      const dependencies = await this.session.dependencies(request);
      this.analysed.set(cell, { key, dependencies });
      return dependencies;
    } catch {
      // The kernel has gone, which the next run reports.
      return UNKNOWN;
    }
  }

  private execute(request: CellRequest, onEvent: (event: CellEvent) => void): Promise<CellResult> {
    return this.session
      .execute(request, onEvent)
      .catch((cause) => ({ status: "error", error: { name: KERNEL_STOPPED, message: messageOf(cause) } }));
  }

  private async record(
    cell: vscode.NotebookCell,
    request: CellRequest,
    result: CellResult,
    changed?: readonly string[],
  ): Promise<void> {
    if (result.error?.name !== KERNEL_STOPPED)
      this.dataflow.record(cell, request, await this.dependencies(cell, request), changed);
    this.onChange("variables");
  }

  private requestFor(cell: vscode.NotebookCell): CellRequest {
    return { ...sourceOf(cell), sliders: this.sliders.of(cell) };
  }

  private show(event: CellEvent, cell: vscode.NotebookCell, outputs: CellOutputs): void {
    if (event.kind === "display") outputs.display(event.id, event.output);
    else if (event.kind === "stream") outputs.stream(event.name, event.text);
    else if (event.kind === "warning") outputs.stream("stderr", wrapped(`Warning: ${event.message}\n`));
    else {
      if (event.output) outputs.progress(event.output);
      this.progress = { cell, task: event.task, fraction: event.fraction };
      this.onChange("progress");
    }
  }
}
