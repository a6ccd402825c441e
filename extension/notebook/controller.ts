import * as vscode from "vscode";
import type { SliderValue } from "../../kernel/protocol/session.ts";
import type { Sessions } from "../sessions.ts";
import { adopt } from "./adoption.ts";
import { CellRunner } from "./cellRunner.ts";
import { CELL_LANGUAGES, isOurs, NOTEBOOK_TYPE } from "./notebookFormat.ts";
import { NotebookKernel } from "./notebookKernel.ts";

/** Our entry in the kernel picker. Each notebook gets a kernel of its own, which ends when the notebook closes. */
export class Controller implements vscode.Disposable {
  readonly entry = vscode.notebooks.createNotebookController("softassign", NOTEBOOK_TYPE, "Softassign");
  private readonly kernels = new Map<vscode.NotebookDocument, NotebookKernel>();
  private readonly selectedFor = new WeakSet<vscode.NotebookDocument>();
  private readonly changes = {
    progress: new vscode.EventEmitter<void>(),
    variables: new vscode.EventEmitter<void>(),
    selection: new vscode.EventEmitter<void>(),
  };
  readonly onDidChangeProgress = this.changes.progress.event;
  readonly onDidChangeVariables = this.changes.variables.event;
  /** When `serves` may have another answer. */
  readonly onDidChangeSelection = this.changes.selection.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly sessions: Sessions) {
    const { entry } = this;
    entry.description = "Sinkhorn, softassign and graph matching";
    entry.supportedLanguages = [...CELL_LANGUAGES];
    entry.supportsExecutionOrder = true;
    entry.executeHandler = async (cells, notebook) => {
      if (isOurs(notebook) || (await adopt(notebook))) await this.kernelOf(notebook).run(cells);
    };
    entry.interruptHandler = (notebook) => this.kernels.get(notebook)?.interrupt();
    this.subscriptions = vscode.Disposable.from(
      entry,
      ...Object.values(this.changes),
      entry.onDidChangeSelectedNotebooks(({ notebook, selected }) => {
        if (selected) this.selectedFor.add(notebook);
        else if (this.selectedFor.delete(notebook)) void this.shutDown(notebook);
        this.changes.selection.fire();
      }),
      vscode.workspace.onDidChangeNotebookDocument(({ metadata }) => metadata && this.changes.selection.fire()),
      vscode.workspace.onDidCloseNotebookDocument((notebook) => this.shutDown(notebook)),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => this.shutDownUnseen(closed)),
      vscode.workspace.onWillSaveNotebookDocument((event) => {
        const sliders = this.runnerOf(event.notebook)?.sliders;
        if (sliders) event.waitUntil(sliders.store());
      }),
    );
  }

  /** Whether the notebook is ours, and has our kernel. */
  serves(notebook: vscode.NotebookDocument): boolean {
    return this.selectedFor.has(notebook) && isOurs(notebook);
  }

  async slide(cell: vscode.NotebookCell, name: string, value: SliderValue): Promise<void> {
    if (this.serves(cell.notebook)) await this.kernelOf(cell.notebook).slide(cell, name, value);
    else vscode.window.setStatusBarMessage("$(warning) Sliders need the Softassign kernel", 4000);
  }

  /** Starts nothing. */
  runnerOf(notebook: vscode.NotebookDocument): CellRunner | undefined {
    return this.kernels.get(notebook)?.runner;
  }

  /** The next run starts a new kernel. */
  async shutDown(notebook: vscode.NotebookDocument): Promise<void> {
    const kernel = this.kernels.get(notebook);
    if (!kernel) return;
    this.kernels.delete(notebook);
    await kernel.dispose();
    this.changes.variables.fire();
  }

  dispose(): void {
    for (const notebook of this.kernels.keys()) void this.shutDown(notebook);
    this.subscriptions.dispose();
  }

  /** Starts one if there is none. */
  private kernelOf(notebook: vscode.NotebookDocument): NotebookKernel {
    let kernel = this.kernels.get(notebook);
    if (!kernel) {
      const runner = new CellRunner(this.sessions, notebook, (change) => this.changes[change].fire());
      kernel = new NotebookKernel(this.entry, notebook, runner);
      this.kernels.set(notebook, kernel);
    }
    return kernel;
  }

  /** VS Code keeps a notebook that an extension has opened for minutes after its last tab has closed. */
  private shutDownUnseen(closed: readonly vscode.Tab[]): void {
    const open = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
    for (const [notebook, { runner }] of this.kernels) {
      const showsIt = ({ input }: vscode.Tab): boolean =>
        input instanceof vscode.TabInputNotebook && input.uri.toString() === notebook.uri.toString();
      if (!closed.some(showsIt) || open.some(showsIt)) continue;
      runner.sliders.discard();
      void this.shutDown(notebook);
    }
  }
}
