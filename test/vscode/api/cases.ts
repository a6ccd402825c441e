import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { SliderValues } from "../../../extension/notebook/sliderValues.ts";
import { VIEW_MIME_TYPE } from "../../../kernel/protocol/session.ts";
import { typescript } from "../support/notebooks.ts";
import { isAlive } from "../support/processes.ts";
import {
  closeAll,
  command,
  errorOf,
  inWorkspace,
  open,
  run,
  STDERR,
  STDOUT,
  show,
  shown,
  until,
  write,
} from "./notebooks.ts";

const SPIN = typescript("console.log(process.pid); while (true) {}");

/** Starts a cell that never ends, and gives its kernel's process id. */
async function spin(document, index) {
  const ended = run(document, index, index + 1);
  await until(() => shown(document, index, STDOUT));
  return { ended, pid: Number(shown(document, index, STDOUT)) };
}

async function replaceCode(document, index, code) {
  const cell = document.cellAt(index).document;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(cell.uri, new vscode.Range(0, 0, cell.lineCount, 0), code);
  await vscode.workspace.applyEdit(edit);
}

export const CASES = {
  async "a new notebook runs whole, and its kernel ends with its tab"() {
    await command("softassign.newNotebook");
    const document = vscode.window.activeNotebookEditor.notebook;
    assert.ok(document.isUntitled);
    await run(document);
    const code = document.getCells().filter(({ kind }) => kind === vscode.NotebookCellKind.Code);
    assert.deepEqual(
      code.map((cell) => cell.executionSummary.success),
      [true, true, true],
    );
    assert.equal(JSON.parse(shown(document, 3, VIEW_MIME_TYPE)).kind, "matching");

    await replaceCode(document, 1, `%%ts\n${SPIN.source}`);
    const { pid } = await spin(document, 1);
    await closeAll();
    await until(() => !isAlive(pid));
  },

  async "both languages share their variables, and paths start beside the notebook"() {
    write("deep/X.csv", "1,2\n3,4\n");
    const document = await open(
      "deep/both.ipynb",
      'total = sum(loadMatrix("X.csv"));',
      typescript("const doubled: number = 2 * total; console.log('a'); console.log('b'); console.error('c');"),
      "doubled + 1",
    );
    await run(document);
    assert.deepEqual(document.cellAt(0).outputs, []);
    assert.deepEqual([shown(document, 1, STDOUT), shown(document, 1, STDERR)], ["a\nb\n", "c\n"]);
    assert.equal(shown(document, 2), "21");
  },

  async "the editor's TypeScript server marks a cell's syntax errors, and not our names"() {
    const document = await open(
      "checked.ipynb",
      typescript("%%ts\nconst S = await softassign(X, 3);\nconst broken = ;"),
    );
    const lines = () =>
      vscode.languages
        .getDiagnostics(document.cellAt(0).document.uri)
        .filter(({ source }) => source === "ts")
        .map(({ range }) => range.start.line);
    await until(() => lines().join() === "2");
  },

  async "an error names its line, has no stack trace and stops Run All; the kernel lives on"() {
    const document = await open("error.ipynb", 'x = 5;\nloadGraph("absent.gw")', "x + 1");
    await run(document);
    const { message, stack } = errorOf(document, 0);
    assert.match(message, /absent\.gw/);
    assert.match(stack, /line 2: loadGraph/);
    assert.doesNotMatch(stack, /\n\s+at |\.js:/);
    assert.deepEqual(document.cellAt(1).outputs, []);
    await run(document, 1);
    await until(() => shown(document, 1) === "6");
  },

  async "Interrupt keeps the variables, and Restart clears them"() {
    const document = await open("interrupt.ipynb", "x = 5;", SPIN, "x + 1");
    await run(document, 0, 1);
    const { ended, pid } = await spin(document, 1);
    await command("notebook.cancelExecution");
    await ended;
    assert.match(shown(document, 1, STDERR), /Interrupted/);
    await run(document, 2);
    await until(() => shown(document, 2) === "6");

    await command("softassign.restartKernel");
    await until(() => !isAlive(pid));
    await run(document, 2);
    await until(() => document.cellAt(2).executionSummary.success === false);
    assert.match(errorOf(document, 2).message, /\bx\b/);
    assert.equal(document.cellAt(2).executionSummary.executionOrder, 1);
  },

  async "a cell says so when its kernel dies, and the next run starts a new one"() {
    const document = await open("death.ipynb", SPIN, "1 + 1");
    const { ended, pid } = await spin(document, 0);
    process.kill(pid, "SIGKILL");
    await ended;
    assert.match(errorOf(document, 0).message, /kernel.*next run starts a new/s);
    await run(document, 1);
    await until(() => shown(document, 1) === "2");
  },

  async "a cell that prints without end leaves a bounded output"() {
    const document = await open("flood.ipynb", typescript("for (let i = 0; ; i++) console.log('line', i);"));
    const ended = run(document);
    await until(() => shown(document, 0, STDERR));
    await command("notebook.cancelExecution");
    await ended;
    assert.ok(shown(document, 0, STDOUT).startsWith("line 0\nline 1\n"));
    assert.ok(shown(document, 0, STDOUT).length < 2e6);
  },

  async "two notebooks share nothing, and each kernel takes the settings of its start"() {
    const settings = vscode.workspace.getConfiguration("softassign");
    const report = "console.log(process.env.SOFTASSIGN_THREADS, process.env.SOFTASSIGN_MEMORY_MB)";
    const first = await open("first.ipynb", "secret = 1;", SPIN);
    await run(first, 0, 1);
    await spin(first, 1);
    await settings.update("threads", 3, vscode.ConfigurationTarget.Workspace);
    await settings.update("memoryMB", 777, vscode.ConfigurationTarget.Workspace);
    const second = await open("second.ipynb", typescript(report), "secret");
    await run(second);
    for (const name of ["threads", "memoryMB"])
      await settings.update(name, undefined, vscode.ConfigurationTarget.Workspace);
    assert.equal(shown(second, 0, STDOUT), "3 777\n");
    assert.match(errorOf(second, 1).message, /secret/);
  },

  async "outputs are saved with all their types, and reopen"() {
    const document = await open("saved.ipynb", "softassign(rand(40), 5)", typescript("console.log('hello')"), "absent");
    await run(document);
    const view = shown(document, 0, VIEW_MIME_TYPE);
    await document.save();
    await closeAll();
    const [drawn, printed, failed] = JSON.parse(readFileSync(inWorkspace("saved.ipynb"), "utf8")).cells;
    const types = Object.keys(drawn.outputs[0].data);
    assert.ok(types.includes("text/plain") && types.some((type) => type.startsWith("image/")));
    assert.equal(drawn.execution_count, 1);
    assert.deepEqual(printed.outputs, [{ output_type: "stream", name: "stdout", text: ["hello\n"] }]);
    assert.equal(printed.metadata.vscode.languageId, "typescript");
    assert.equal(failed.outputs[0].output_type, "error");
    assert.deepEqual(JSON.parse(shown(await show("saved.ipynb"), 0, VIEW_MIME_TYPE)), JSON.parse(view));
  },

  async "a slider's value and the execution count are both saved, at whatever moment of a run the value is stored"() {
    const document = await open("stored.ipynb", "beta = slider(1, 50)");
    const cell = document.cellAt(0);
    await run(document);
    const starts = (summary) => summary !== undefined;
    const ends = (summary) => summary?.success;
    for (const [k, isMoment] of [starts, ends, starts, ends].entries()) {
      const sliders = new SliderValues();
      sliders.set(cell, "beta", k + 2);
      let storing = null;
      const watch = vscode.workspace.onDidChangeNotebookDocument(({ cellChanges }) => {
        if (cellChanges.some(({ executionSummary }) => isMoment(executionSummary))) storing ??= sliders.store();
      });
      await run(document);
      await storing;
      watch.dispose();
      await document.save();
      const [saved] = JSON.parse(readFileSync(inWorkspace("stored.ipynb"), "utf8")).cells;
      assert.deepEqual([saved.metadata.softassign, saved.execution_count], [{ sliders: { beta: k + 2 } }, k + 2]);
    }
  },

  async "a blank Jupyter notebook becomes ours when our kernel is picked"() {
    await command("ipynb.newUntitledIpynb");
    const document = vscode.window.activeNotebookEditor.notebook;
    await command("notebook.selectKernel", { id: "softassign", extension: "softassign.softassign" });
    await until(() => document.cellAt(0).document.languageId === "softassign");
    assert.equal(document.metadata.metadata.kernelspec.name, "softassign");
  },
};
