import * as vscode from "vscode";
import { LanguageClient as Client, TransportKind } from "vscode-languageclient/node";
import { isOurs, NOTEBOOK_TYPE } from "./notebook/notebookFormat.ts";
import { editorChecksCells } from "./typescript/typescriptCells.ts";

/** Starts the language server once a Softassign cell is open in a trusted workspace. */
export class LanguageClient implements vscode.Disposable {
  private client?: Client;
  private readonly subscriptions = vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(() => this.startIfNeeded()),
    vscode.workspace.onDidOpenNotebookDocument(() => this.startIfNeeded()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => this.startIfNeeded()),
  );

  constructor(private readonly context: vscode.ExtensionContext) {
    this.startIfNeeded();
  }

  dispose(): void {
    this.subscriptions.dispose();
    if (this.client?.isRunning()) void this.client.stop();
  }

  private startIfNeeded(): void {
    const { isTrusted, textDocuments, notebookDocuments } = vscode.workspace;
    if (this.client || !isTrusted) return;
    if (!notebookDocuments.some(isOurs) && !textDocuments.some(({ languageId }) => languageId === "softassign")) return;
    this.client = new Client(
      "softassign",
      "Softassign",
      { module: this.context.asAbsolutePath("dist/languageServer.js"), transport: TransportKind.ipc },
      {
        documentSelector: [{ language: "softassign" }, { notebook: NOTEBOOK_TYPE, language: "typescript" }],
        initializationOptions: { marksTypeScript: !editorChecksCells() },
      },
    );
    void this.client.start();
  }
}
