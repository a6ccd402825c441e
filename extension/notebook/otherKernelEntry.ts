import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { isOurs, NOTEBOOK_TYPE } from "./notebookFormat.ts";

/** What VS Code searches for when it has no kernel to offer. */
const KERNEL_EXTENSIONS = "@tag:notebookKernelJupyterNotebook";

/**
 * VS Code offers a kernel for every .ipynb or for none, and where there is only one it takes that without asking. So
 * while another kernel's notebook is open, the picker has this second entry, which leads to the extensions with kernels.
 */
export class OtherKernelEntry implements vscode.Disposable {
  private entry?: vscode.NotebookController;
  private readonly released = new WeakSet<vscode.NotebookDocument>();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenNotebookDocument(() => this.update()),
    vscode.workspace.onDidCloseNotebookDocument(() => this.update()),
    vscode.workspace.onDidChangeNotebookDocument(({ metadata }) => metadata && this.update()),
  );

  constructor(private readonly extensionId: string) {
    this.update();
  }

  /** Leaves the notebook with no kernel, for which VS Code has no command. */
  async release(notebookEditor: vscode.NotebookEditor): Promise<void> {
    if (!this.entry) return;
    this.released.add(notebookEditor.notebook);
    const choice = { notebookEditor, id: this.entry.id, extension: this.extensionId };
    await vscode.commands.executeCommand("notebook.selectKernel", choice);
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.entry?.dispose();
  }

  private update(): void {
    const isForeign = (notebook: vscode.NotebookDocument): boolean =>
      notebook.notebookType === NOTEBOOK_TYPE && !isOurs(notebook);
    if (vscode.workspace.notebookDocuments.some(isForeign)) this.entry ??= this.create();
    else {
      this.entry?.dispose();
      this.entry = undefined;
    }
  }

  /** Once picked, it gives way to one with another id, so that no notebook stays bound to it. */
  private create(): vscode.NotebookController {
    const entry = vscode.notebooks.createNotebookController(randomUUID(), NOTEBOOK_TYPE, "Find Another Kernel…");
    entry.description = "Search the extensions";
    entry.executeHandler = () => {};
    entry.onDidChangeSelectedNotebooks(({ notebook, selected }) => {
      if (!selected) return;
      this.entry = this.create();
      entry.dispose();
      if (!this.released.delete(notebook))
        void vscode.commands.executeCommand("workbench.extensions.search", KERNEL_EXTENSIONS);
    });
    return entry;
  }
}
