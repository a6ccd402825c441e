import * as vscode from "vscode";
import { isOurs } from "../notebook/notebookFormat.ts";

export interface PluginSettings {
  /** The paths of our open notebooks. */
  readonly notebooks?: readonly string[];
}

interface TypeScriptExtension {
  getAPI(version: 0): { configurePlugin(name: string, settings: PluginSettings): void } | undefined;
}

const builtIn = (): vscode.Extension<TypeScriptExtension> | undefined =>
  vscode.extensions.getExtension("vscode.typescript-language-features");

/** TypeScript 7 turns the built-in server off, and its own extension takes files alone, never cells. */
export function editorChecksCells(): boolean {
  const usesSeven = (section: string): boolean =>
    vscode.workspace.getConfiguration(section).get("experimental.useTsgo") === true;
  return builtIn() !== undefined && !["js/ts", "typescript"].some(usesSeven);
}

/** Absent where the built-in extension is disabled or fails to start. Nothing then marks cells wrongly. */
async function typeScriptApi(): Promise<ReturnType<TypeScriptExtension["getAPI"]>> {
  try {
    return (await builtIn()?.activate())?.getAPI(0);
  } catch {
    return undefined;
  }
}

/** Tells our plugin in the editor's TypeScript server which cells are ours. */
export class TypeScriptCells implements vscode.Disposable {
  /** Until a cell of ours needs it, the TypeScript extension is left asleep. */
  private isNeeded = false;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenNotebookDocument(() => this.configure()),
    vscode.workspace.onDidChangeNotebookDocument(({ metadata }) => metadata && this.configure()),
    // A cell that changes its language is opened anew.
    vscode.workspace.onDidOpenTextDocument(({ languageId }) => languageId === "typescript" && this.configure()),
  );

  constructor() {
    void this.configure();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async configure(): Promise<void> {
    const notebooks = vscode.workspace.notebookDocuments.filter(isOurs);
    const cells = notebooks.flatMap((notebook) => notebook.getCells());
    this.isNeeded ||= cells.some(({ document }) => document.languageId === "typescript");
    if (!this.isNeeded) return;
    (await typeScriptApi())?.configurePlugin("softassign-cells", { notebooks: notebooks.map(({ uri }) => uri.path) });
  }
}
