import * as vscode from "vscode";
import { adopt } from "./adoption.ts";
import { isOurs } from "./notebookFormat.ts";
import type { OtherKernelEntry } from "./otherKernelEntry.ts";

/** Gives our notebooks our kernel. Another notebook for which it is picked either becomes ours, or loses it again. */
export class KernelSelector implements vscode.Disposable {
  /** Each notebook is offered the kernel once, so that the user can choose another. */
  private readonly offered = new WeakMap<vscode.NotebookDocument, Thenable<unknown>>();
  /** Those that have our kernel without being ours, until they are in sight to be asked about. */
  private readonly unsettled = new WeakSet<vscode.NotebookDocument>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly controller: vscode.NotebookController,
    private readonly otherKernel: OtherKernelEntry,
    private readonly extensionId: string,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleNotebookEditors(() => this.settleVisible()),
      controller.onDidChangeSelectedNotebooks(({ notebook, selected }) => {
        if (selected && !isOurs(notebook)) this.unsettled.add(notebook);
        else this.unsettled.delete(notebook);
        this.settleVisible();
      }),
    );
    this.settleVisible();
  }

  async select(notebookEditor: vscode.NotebookEditor): Promise<void> {
    const { notebook } = notebookEditor;
    if (!this.offered.has(notebook)) {
      this.controller.updateNotebookAffinity(notebook, vscode.NotebookControllerAffinity.Preferred);
      const choice = { notebookEditor, id: this.controller.id, extension: this.extensionId };
      this.offered.set(notebook, vscode.commands.executeCommand("notebook.selectKernel", choice));
    }
    await this.offered.get(notebook);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private settleVisible(): void {
    for (const editor of vscode.window.visibleNotebookEditors) {
      if (isOurs(editor.notebook)) void this.select(editor);
      else if (this.unsettled.delete(editor.notebook)) void this.adoptOrRelease(editor);
    }
  }

  private async adoptOrRelease(editor: vscode.NotebookEditor): Promise<void> {
    await ((await adopt(editor.notebook)) ? this.select(editor) : this.otherKernel.release(editor));
  }
}
