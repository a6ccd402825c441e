import * as vscode from "vscode";
import type { CellProgress } from "./cellRunner.ts";
import type { Controller } from "./controller.ts";
import type { Staleness } from "./dataflow.ts";
import { isUnsupported, NOTEBOOK_TYPE } from "./notebookFormat.ts";

/** Long enough that a cell which a slider re-runs at once is never marked. */
const REFRESH_MS = 250;

/** Under each cell: its progress while it runs, and a mark if it cannot run, or once it or its inputs have changed. */
export class CellStatusBar implements vscode.NotebookCellStatusBarItemProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeCellStatusBarItems = this.changed.event;
  private readonly subscriptions: vscode.Disposable;
  private timer?: NodeJS.Timeout;

  constructor(private readonly controller: Controller) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      controller.onDidChangeProgress(() => this.refreshSoon()),
      controller.onDidChangeVariables(() => this.refreshSoon()),
      controller.onDidChangeSelection(() => this.refreshSoon()),
      // An edit in one cell can make others stale.
      vscode.workspace.onDidChangeNotebookDocument(({ notebook }) => controller.serves(notebook) && this.refreshSoon()),
      vscode.notebooks.registerNotebookCellStatusBarItemProvider(NOTEBOOK_TYPE, this),
    );
  }

  provideCellStatusBarItems(cell: vscode.NotebookCell): vscode.NotebookCellStatusBarItem | undefined {
    if (!this.controller.serves(cell.notebook)) return undefined;
    if (isUnsupported(cell)) return unsupportedItem(cell);
    const runner = this.controller.runnerOf(cell.notebook);
    if (runner?.progress?.cell === cell) return progressItem(runner.progress);
    const staleness = runner?.stalenessOf(cell);
    return staleness && staleItem(cell, staleness);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private refreshSoon(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.changed.fire();
    }, REFRESH_MS);
  }
}

function progressItem({ task, fraction }: CellProgress): vscode.NotebookCellStatusBarItem {
  // Unescaped, `$(name)` would be drawn as an icon.
  const words = task.replaceAll("$(", "\\$(");
  const text = fraction === undefined ? words : `${words} · ${Math.floor(100 * fraction)}%`;
  return { text, alignment: vscode.NotebookCellStatusBarAlignment.Left };
}

function unsupportedItem({ document }: vscode.NotebookCell): vscode.NotebookCellStatusBarItem {
  return {
    text: `$(circle-slash) Skipped: Softassign cannot run ${document.languageId}`,
    tooltip: "This kernel runs Softassign and TypeScript cells. Change the cell's language at its bottom right.",
    alignment: vscode.NotebookCellStatusBarAlignment.Left,
  };
}

function staleItem(
  cell: vscode.NotebookCell,
  { edited, changed, inherited }: Staleness,
): vscode.NotebookCellStatusBarItem {
  const target = { document: cell.notebook.uri, ranges: [{ start: cell.index, end: cell.index + 1 }] };
  const sentences = [
    edited && `This cell's ${edited} has changed since it ran.`,
    changed.length > 0 && `Set anew since this cell ran: ${changed.join(", ")}.`,
    inherited.length > 0 && `From a cell that is stale: ${inherited.join(", ")}.`,
    "Click to run it again.",
  ];
  return {
    text: `$(warning) Stale: ${edited ? "edited" : `${[...changed, ...inherited].join(", ")} changed`}`,
    tooltip: sentences.filter(Boolean).join(" "),
    command: { title: "Run Cell", command: "notebook.cell.execute", arguments: [target] },
    alignment: vscode.NotebookCellStatusBarAlignment.Left,
  };
}
