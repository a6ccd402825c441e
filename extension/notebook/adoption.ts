// How a notebook that is not ours becomes ours.
import { posix } from "node:path";
import * as vscode from "vscode";
import { isOurs, isUnsupported, KERNEL_METADATA } from "./notebookFormat.ts";

const SWITCH = "Switch";
const CONVERT = "Switch and Change Their Language";

const underWay = new WeakMap<vscode.NotebookDocument, Promise<boolean>>();

/** Resolves with whether the notebook is ours. Calls that overlap share one question. */
export function adopt(notebook: vscode.NotebookDocument): Promise<boolean> {
  const adoption = underWay.get(notebook) ?? askAndAdopt(notebook).finally(() => underWay.delete(notebook));
  underWay.set(notebook, adoption);
  return adoption;
}

/** Being selected is no consent: VS Code also selects the kernel that it remembers for a notebook, or once guessed. */
async function askAndAdopt(notebook: vscode.NotebookDocument): Promise<boolean> {
  if (isOurs(notebook)) return true;
  const unsupported = notebook
    .getCells()
    .filter(isUnsupported)
    .map(({ document }) => document);
  const written = unsupported.filter((document) => document.getText().trim() !== "");
  const answer = await ask(notebook, [...new Set(written.map(({ languageId }) => languageId))]);
  if (!answer) return false;
  const edit = new vscode.WorkspaceEdit();
  const metadata = { ...notebook.metadata.metadata, ...KERNEL_METADATA };
  edit.set(notebook.uri, [vscode.NotebookEdit.updateNotebookMetadata({ ...notebook.metadata, metadata })]);
  await vscode.workspace.applyEdit(edit);
  // A blank notebook starts out with a Python cell.
  const converted = unsupported.filter((document) => answer === CONVERT || !written.includes(document));
  await Promise.all(converted.map((document) => vscode.languages.setTextDocumentLanguage(document, "softassign")));
  return true;
}

/** Asks nothing where the notebook names no kernel, and has no code in other `languages`. */
async function ask(notebook: vscode.NotebookDocument, languages: readonly string[]): Promise<string | undefined> {
  const { kernelspec } = notebook.metadata.metadata ?? {};
  const kernel = kernelspec?.display_name || kernelspec?.name;
  const sentences = [
    kernel && `It was written for ${kernel}.`,
    languages.length > 0 && `Softassign cannot run its ${languages.join(" and ")} cells, and will skip them.`,
  ].filter(Boolean);
  if (sentences.length === 0) return SWITCH;
  return vscode.window.showWarningMessage(
    `Switch ${posix.basename(notebook.uri.path)} to the Softassign kernel?`,
    { modal: true, detail: sentences.join(" ") },
    ...(languages.length > 0 ? [SWITCH, CONVERT] : [SWITCH]),
  );
}
