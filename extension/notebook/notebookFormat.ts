// How our notebooks look to VS Code's own .ipynb serializer, which keeps Jupyter's metadata under `metadata.metadata`.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { CellLanguage } from "../../kernel/protocol/session.ts";

export const NOTEBOOK_TYPE = "jupyter-notebook";
export const CELL_LANGUAGES: readonly CellLanguage[] = ["softassign", "typescript"];

export const KERNEL_METADATA = {
  kernelspec: { name: "softassign", display_name: "Softassign", language: "softassign" },
  language_info: { name: "softassign" },
};

export function isOurs(notebook: vscode.NotebookDocument): boolean {
  const { kernelspec, language_info } = notebook.metadata.metadata ?? {};
  return notebook.notebookType === NOTEBOOK_TYPE && [kernelspec?.name, language_info?.name].includes("softassign");
}

export function isRunnable(cell: vscode.NotebookCell): boolean {
  return cell.kind === vscode.NotebookCellKind.Code && CELL_LANGUAGES.some((id) => id === cell.document.languageId);
}

/** Code that VS Code skips without a word under our kernel. */
export function isUnsupported(cell: vscode.NotebookCell): boolean {
  return cell.kind === vscode.NotebookCellKind.Code && !isRunnable(cell) && cell.document.languageId !== "raw";
}

export type CellSource = { readonly markdown: string } | { readonly code: string; readonly language?: string };

function cellData(source: CellSource): vscode.NotebookCellData {
  const cell =
    "code" in source
      ? new vscode.NotebookCellData(vscode.NotebookCellKind.Code, source.code, source.language ?? "softassign")
      : new vscode.NotebookCellData(vscode.NotebookCellKind.Markup, source.markdown, "markdown");
  cell.metadata = { id: randomUUID().slice(0, 8), metadata: {} };
  return cell;
}

export function notebookData(cells: readonly CellSource[]): vscode.NotebookData {
  const data = new vscode.NotebookData(cells.map(cellData));
  data.metadata = { nbformat: 4, nbformat_minor: 5, metadata: KERNEL_METADATA };
  return data;
}
