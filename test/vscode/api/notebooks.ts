// What the API suite does with notebooks. This runs inside the editor's extension host.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import * as vscode from "vscode";
import { notebook } from "../support/notebooks.ts";

export const ERROR = "application/vnd.code.notebook.error";
export const STDOUT = "application/vnd.code.notebook.stdout";
export const STDERR = "application/vnd.code.notebook.stderr";

export const command = vscode.commands.executeCommand;

export const inWorkspace = (name) => join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);

export async function until(holds, what = String(holds)) {
  for (const deadline = Date.now() + 60_000; !(await holds()); await delay(20)) {
    assert.ok(Date.now() < deadline, `Timed out waiting for ${what}`);
  }
}

export function write(name, contents) {
  mkdirSync(dirname(inWorkspace(name)), { recursive: true });
  writeFileSync(inWorkspace(name), contents);
}

/** Opens a file as a click in the Explorer does. */
export async function show(name) {
  await command("vscode.openWith", vscode.Uri.file(inWorkspace(name)), "jupyter-notebook", { preview: false });
  await until(() => vscode.window.activeNotebookEditor?.notebook.uri.fsPath === inWorkspace(name));
  return vscode.window.activeNotebookEditor.notebook;
}

export function open(name, ...cells) {
  write(name, notebook(...cells));
  return show(name);
}

/** Runs the cells from `start` up to `end`, and resolves when they have ended. */
export async function run(document, start = 0, end = document.cellCount) {
  await command("notebook.cell.execute", { document: document.uri, ranges: [{ start, end }] });
  await until(() => document.cellAt(end - 1).executionSummary?.timing || document.getCells().some(failed));
}

const failed = (cell) => cell.executionSummary?.success === false;

/** All that a cell shows in one MIME type. */
export function shown(document, index, mime = "text/plain") {
  return document
    .cellAt(index)
    .outputs.flatMap(({ items }) => items)
    .filter((item) => item.mime === mime)
    .map(({ data }) => Buffer.from(data).toString())
    .join("");
}

export const errorOf = (document, index) => JSON.parse(shown(document, index, ERROR));

export async function closeAll() {
  // VS Code writes execution counts in edits of its own, and a late one keeps the tab open. Saving waits for them.
  await vscode.workspace.saveAll();
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs).length;
  for (let count = tabs(); count > 0; count--) {
    await command("workbench.action.revertAndCloseActiveEditor");
    await until(() => tabs() < count);
  }
}
