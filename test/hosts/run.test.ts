import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { notebookText, parseNotebook } from "../../kernel/hosts/notebook/notebookFile.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { askPython, needPython } from "../support/programs.ts";
import { scratchFolder } from "../support/scratch.ts";
import { expectValid, notebookOf, readNotebook, softassign, textOf } from "./support.ts";

function run(cells, ...flags) {
  const folder = scratchFolder({ "n.ipynb": Array.isArray(cells) ? notebookOf(cells) : cells });
  const path = join(folder, "n.ipynb");
  return { ...softassign(".", ["run", path, ...flags]), folder, path, text: readFileSync(path, "utf8") };
}

const textsOf = ({ path }) => readNotebook(path).cells.map(textOf);

test("writes valid outputs in both languages, and keeps all that it does not know", (context) => {
  const markdown = {
    cell_type: "markdown",
    id: "Their_id-1",
    source: ["# Títle\n", "![](attachment:dot.png)"],
    attachments: { "dot.png": { "image/png": "AAAA" } },
  };
  const metadata = { tags: ["mine"], other: { deep: [1, { x: null }] }, vscode: { languageId: "typescript" } };
  const cells = [
    markdown,
    { source: ["X = [1, 2;\n", "3, 4];\n", "sinkhorn(X)"] },
    { source: 'const corner: number = X.get(0, 1); console.log("a"); console.log("b")', metadata },
    "%%ts\nconst twice: number = 2 * corner; twice",
    "",
    { cell_type: "raw", source: "as it is" },
  ];
  const { status, stdout, path, text } = run(
    notebookOf(cells, { theirs: "BIG" }).replace('"BIG"', "12345678901234567891"),
  );
  expect([status, stdout]).toEqual([0, "a\nb\n"]);
  const saved = JSON.parse(text).cells;
  const joined = (cell) => ({ ...cell, source: [cell.source].flat().join("") });
  expect(saved.map(joined)).toMatchObject(
    cells.map((cell) => joined(typeof cell === "string" ? { source: cell } : cell)),
  );
  expect(text).toContain('"theirs": 12345678901234567891');
  expect(saved.map((cell) => cell.execution_count)).toEqual([undefined, 1, 2, 3, null, undefined]);
  expect(Object.keys(saved[1].outputs[0].data)).toEqual(expect.arrayContaining([VIEW_MIME_TYPE, "text/plain"]));
  expect(saved[2].outputs).toEqual([{ output_type: "stream", name: "stdout", text: ["a\n", "b\n"] }]);
  expect(textOf(saved[3])).toBe("4");
  expectValid(context, path);
});

const SAVE_AGAIN = `
import io, json, sys, nbformat
def saved(text):
    file = io.StringIO(newline="")
    nbformat.write(nbformat.read(io.StringIO(text), nbformat.NO_CONVERT), file)
    return file.getvalue()
print(json.dumps([saved(text) for text in json.loads(sys.stdin.buffer.read())]))`;

test("writes the bytes that nbformat writes, so that saving again in Jupyter changes nothing", (context) => {
  const python = needPython(context, "nbformat");
  const numbers = "[1.0, -0.0, 1.50, 1E3, 0.0001, 0.00001, 1e-7, 1e16, 1e21, 5e-324, -12345678901234567891, 1e100]";
  const theirs = { numbers: "NUMBERS", 10: {}, 9: [], "😀": "\u007f\u0001", "\uffee": null, Z: true };
  const attachments = { "a.svg": { "image/svg+xml": "<svg>\n</svg>", "image/png": ["AA\n", "AA"] } };
  const cells = [
    { cell_type: "markdown", source: "# β 😀\r\na\rb\u2028c\fd\u0085e\n\n", attachments, metadata: { trusted: true } },
    { source: ["X = [1e-7, 0.00002;", "\n1e21, 0.5];\nheatmap(X)"] },
    { source: "beta = slider(1, 50);\nbeta + 1", metadata: { softassign: { sliders: { beta: "SEVEN" } } } },
    '%%ts\nconsole.log("é\\n😀"); console.error("a\\rb"); plot([1e-9, 2e-9], [1e17, 3e22])',
    "",
    "nothing(1)",
  ];
  const original = notebookOf(cells, { theirs, signature: "old" })
    .replace('"NUMBERS"', numbers)
    .replace('"SEVEN"', "7.0");
  const { text } = run(original);
  for (const part of [VIEW_MIME_TYPE, "image/svg+xml", '"stderr"', '"traceback"', "e-07"]) expect(text).toContain(part);
  expect(textOf(JSON.parse(text).cells[2])).toContain("8");
  expect([text, notebookText(parseNotebook(original, "n.ipynb"))]).toEqual(
    askPython(python, SAVE_AGAIN, [text, original]),
  );
});

test("gives cells ids only where the notebook's version has them", (context) => {
  const bare = (minor) =>
    JSON.stringify({ nbformat: 4, nbformat_minor: minor, cells: [{ cell_type: "code", source: "1" }] });
  expectValid(context, run(bare(2)).path, run(bare(5)).path);
});

test("stops at a failed cell, saves its error, and leaves no stale output after it", (context) => {
  const stale = { source: "3", execution_count: 9, outputs: [{ output_type: "stream", name: "stdout", text: "old" }] };
  const result = run(["1", "%%ts\nconst a = 1;\nthrow new Error('no luck')", stale]);
  expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(/n\.ipynb, cell 2, line 3: no luck/)]);
  expect(textsOf(result)).toEqual(["1", "no luck", ""]);
  expectValid(context, result.path);
});

test("--out is refused before the run where its extension promises another format", () => {
  const folder = scratchFolder({ "n.ipynb": notebookOf(['save("ran.csv", [1])']), "data.csv": "old" });
  const { status, stderr } = softassign(folder, ["run", "n.ipynb", "--out", "data.csv"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("a notebook is saved as .ipynb")]);
  expect([existsSync(join(folder, "ran.csv")), readFileSync(join(folder, "data.csv"), "utf8")]).toEqual([false, "old"]);
});

test("--out leaves the notebook alone, and a cell's paths are relative to the notebook", () => {
  const text = notebookOf(['save("m.csv", [1, 2; 3, 4]);', "6 * 7"]);
  const out = join(scratchFolder(), "out.ipynb");
  const result = run(text, "--out", out);
  expect(result.text).toBe(text);
  expect(textsOf({ path: out })[1]).toBe("42");
  expect(existsSync(join(result.folder, "m.csv"))).toBe(true);
});

test("does not overwrite a notebook that was edited during the run", () => {
  const { folder, text, stderr } = run(['%%ts\nimport fs from "node:fs"; fs.writeFileSync("n.ipynb", "edited"); 42']);
  expect([text, stderr]).toEqual(["edited", expect.stringContaining("changed during the run")]);
  const beside = readdirSync(folder).find((name) => name.startsWith("n.run-"));
  expect(textsOf({ path: join(folder, beside) })).toEqual(["42"]);
});

describe("parameters", () => {
  const cells = [
    { source: "beta = slider(1, 50);", metadata: { softassign: { sliders: { beta: 7 } } } },
    'n = 1; label = "none";',
    "%%ts\nconst scale: number = 1; console.log(beta * n * scale, label)",
  ];

  test("a slider stands where it was saved, and --param overrides it and any other variable", () => {
    expect(run(cells).stdout).toBe("7 none\n");
    const flags = ["beta=20", "n=.5", "scale=3", "label=007=x"].flatMap((each) => ["--param", each]);
    expect(run(cells, ...flags).stdout).toBe("30 007=x\n");
  });

  test("a name that no cell assigns is refused before anything runs", () => {
    const { status, stderr, text } = run(cells, "--param", "beat=20");
    expect([status, stderr, text]).toEqual([2, expect.stringContaining('Did you mean "beta"'), notebookOf(cells)]);
  });
});

test.each([
  ['{\n"cells": [\n}', /JSON is broken/],
  ['{"nbformat": 3, "worksheets": []}', /format 3/],
  ['{"nbformat": 4, "cells": [{"cell_type": "code", "source": 5}]}', /cell 1/],
  [notebookOf(["print(1)"], { language_info: { name: "python" } }), /cell 1 is in python/],
])("refuses %j, and leaves it as it was", (contents, message) => {
  expect(run(contents)).toMatchObject({ status: 1, stderr: expect.stringMatching(message), text: contents });
});
