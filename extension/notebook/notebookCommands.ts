import * as vscode from "vscode";
import type { Controller } from "./controller.ts";
import { pickExample } from "./examples.ts";
import type { KernelSelector } from "./kernelSelector.ts";
import { type CellSource, NOTEBOOK_TYPE, notebookData } from "./notebookFormat.ts";

const FIRST_CELLS: readonly CellSource[] = [
  { markdown: "Choose **Run All**, then move the slider. Point at a function to see its formula." },
  { code: "X = [1, 0.9, 0.9; 0.9, 1, 0.5; 0.6, 0.25, 1];\nbeta = slider(1, 50)" },
  { code: "softassign(X, beta)" },
  { code: "A = barabasiAlbert(80, 2);\nB = shuffle(perturb(A, {add: 0.05}));\nmatch(A, B)" },
];

/** What a button in a notebook's toolbar passes to its command. */
interface ToolbarContext {
  readonly notebookEditor?: { readonly notebookUri?: vscode.Uri };
}

export class NotebookCommands implements vscode.Disposable {
  private readonly subscriptions = vscode.Disposable.from(
    vscode.commands.registerCommand("softassign.newNotebook", () => this.open(FIRST_CELLS)),
    vscode.commands.registerCommand("softassign.openExample", () => this.openExample()),
    vscode.commands.registerCommand("softassign.restartKernel", (toolbar) => this.restart(toolbar)),
  );

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly controller: Controller,
    private readonly selector: KernelSelector,
  ) {}

  /** Shows an untitled notebook with these cells, ready to run. */
  async open(cells: readonly CellSource[]): Promise<void> {
    const notebook = await vscode.workspace.openNotebookDocument(NOTEBOOK_TYPE, notebookData(cells));
    await this.selector.select(await vscode.window.showNotebookDocument(notebook));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async openExample(): Promise<void> {
    const cells = await pickExample(this.context.asAbsolutePath("dist/examples"));
    if (cells) await this.open(cells);
  }

  private async restart(toolbar?: ToolbarContext): Promise<void> {
    const clicked = toolbar?.notebookEditor?.notebookUri?.toString();
    const notebook =
      vscode.workspace.notebookDocuments.find(({ uri }) => uri.toString() === clicked) ??
      vscode.window.activeNotebookEditor?.notebook;
    if (!notebook) return;
    await this.controller.shutDown(notebook);
    vscode.window.setStatusBarMessage("$(debug-restart) Softassign kernel restarted", 4000);
  }
}
