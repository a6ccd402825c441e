import * as vscode from "vscode";
import type { Variable } from "../../kernel/protocol/session.ts";
import type { Controller } from "./controller.ts";

const ICONS: Readonly<Record<string, string>> = {
  matrix: "table",
  "sparse matrix": "table",
  graph: "type-hierarchy",
  matching: "arrow-swap",
  number: "symbol-numeric",
  text: "symbol-string",
  boolean: "symbol-boolean",
  list: "symbol-array",
  function: "symbol-function",
  object: "symbol-object",
};

/** The active notebook's variables, with their shapes. */
export class VariablesView implements vscode.TreeDataProvider<Variable>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly controller: Controller) {
    const refresh = (): void => this.changed.fire(undefined);
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      controller.onDidChangeVariables(refresh),
      vscode.window.onDidChangeActiveNotebookEditor(refresh),
      controller.onDidChangeSelection(() => {
        if (vscode.workspace.notebookDocuments.some((notebook) => controller.serves(notebook)))
          void vscode.commands.executeCommand("setContext", "softassign.hasNotebook", true);
      }),
      vscode.window.registerTreeDataProvider("softassign.variables", this),
      vscode.commands.registerCommand("softassign.showVariables", () =>
        vscode.commands.executeCommand("softassign.variables.focus"),
      ),
    );
  }

  async getChildren(): Promise<Variable[]> {
    const notebook = vscode.window.activeNotebookEditor?.notebook;
    const variables = (notebook && (await this.controller.runnerOf(notebook)?.session.variables())) ?? [];
    return variables.toSorted((left, right) => left.name.localeCompare(right.name));
  }

  getTreeItem({ name, kind, summary }: Variable): vscode.TreeItem {
    return {
      label: name,
      description: summary,
      tooltip: `${name}: ${kind}, ${summary}`,
      iconPath: new vscode.ThemeIcon(ICONS[kind] ?? "symbol-variable"),
    };
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
