import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import { startServer, typescript } from "./support.ts";

const server = await startServer();
afterAll(() => server.stop());

const open = (cells, kernel) => server.openNotebook(join(scratchFolder({ "é.csv": "" }), "a.ipynb"), cells, kernel);
const messagesOf = (uri) =>
  expect.poll(() => server.diagnostics.get(uri)?.map(({ message }) => message), { timeout: 30_000 });
const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

test("it completes, explains and finds across the cells of a notebook", async () => {
  const { ask, uris } = await open([
    typescript("// 😀\r\nconst scores = rand(3);"),
    'softassign(scores, 2)\r\nloadGraph("")',
  ]);
  const [first] = await ask("completion", 1, 0, 13);
  expect(first).toMatchObject({ label: "scores", textEdit: { range: range(0, 11, 17), newText: "scores" } });
  expect((await ask("completion", 1, 1, 11)).map(({ label }) => label)).toEqual(["é.csv"]);
  expect((await ask("hover", 1, 0, 3)).contents.value).toContain("P(exp(βX))");
  expect((await ask("signatureHelp", 1, 0, 19)).activeParameter).toBe(1);
  expect(await ask("definition", 1, 0, 13)).toEqual({ uri: uris[0], range: range(1, 6, 12) });
});

test("typing an operator opens no list", async () => {
  const { ask } = await open(["1 /"]);
  expect(await ask("completion", 0, 0, 3, { context: { triggerKind: 2, triggerCharacter: "/" } })).toEqual([]);
});

test("diagnostics follow edits to other cells, and go with a cell or the notebook", async () => {
  const { uris, change, close } = await open(["bet = 1", "2 * beta", "nothing"]);
  await messagesOf(uris[1]).toEqual([expect.stringContaining('Did you mean "bet"')]);
  expect(server.diagnostics.get(uris[1])[0].range).toEqual(range(0, 4, 8));
  await change({
    textContent: [{ document: { uri: uris[0], version: 2 }, changes: [{ range: range(0, 3, 3), text: "a" }] }],
  });
  await messagesOf(uris[1]).toEqual([]);
  await change({ structure: { array: { start: 0, deleteCount: 1 }, didClose: [{ uri: uris[0] }] } });
  await messagesOf(uris[1]).toHaveLength(1);
  await close();
  for (const uri of uris) await messagesOf(uri).toEqual([]);
});

test("a slip has a quick fix, where the cursor is on it", async () => {
  const { ask, uris } = await open(["G = erdosRenyi(5, 0.5)", "# 😀\nG.ndes + G.edgs"]);
  await messagesOf(uris[1]).toHaveLength(2);
  const context = { diagnostics: server.diagnostics.get(uris[1]) };
  expect(await ask("codeAction", 1, 0, 0, { range: range(1, 3, 3), context })).toMatchObject([
    { title: "Change to nodes", edit: { changes: { [uris[1]]: [{ range: range(1, 2, 6), newText: "nodes" }] } } },
  ]);
});

test("another kernel's notebook is left alone", async () => {
  const { ask, uris } = await open([{ code: "softassign(", language: "python" }, typescript("softassign(")], "python3");
  for (const method of ["completion", "hover", "signatureHelp"])
    for (const cell of [0, 1]) expect(await ask(method, cell, 0, 3)).toBeNull();
  await messagesOf((await open(["1"])).uris[0]).toEqual([]);
  expect(uris.filter((uri) => server.diagnostics.has(uri))).toEqual([]);
});

test("a lone document in our language is checked too", async () => {
  const textDocument = { uri: "untitled:one", languageId: "softassign", version: 1, text: "entropy()" };
  await server.connection.sendNotification("textDocument/didOpen", { textDocument });
  await messagesOf(textDocument.uri).toEqual([expect.stringContaining("missing S")]);
});
