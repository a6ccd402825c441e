import { copyFileSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { matFiles } from "../formats/matFiles.ts";
import { BZIP2 } from "../formats/samples.ts";
import { dataPath, needData } from "../support/data.ts";
import { useEditor } from "./support/editor.ts";
import { notebook, typescript } from "./support/notebooks.ts";
import { isAlive } from "./support/processes.ts";

const editor = useEditor();

const output = (text) => editor.webview.locator(".output_container", { hasText: text });
const statusItem = (text) => editor.page.locator(".cell-status-item", { hasText: text });
const slider = () => editor.webview.getByRole("slider");
const executionCount = async (index) =>
  Number(/\d+/.exec(await editor.page.locator(`[data-index="${index}"] .execution-count-label`).textContent()));
const succeededCells = () => editor.page.locator(".code-cell-row .codicon-notebook-state-success").count();

/** The button shows in a cell that has the focus or the pointer, and a cell moves from under the pointer as outputs change. */
async function runCell(text) {
  const cell = editor.page.locator(".code-cell-row", { hasText: text });
  await cell.locator(".view-lines").click();
  await cell
    .locator(".run-button-container")
    .getByRole("button", { name: /^Execute Cell/ })
    .press("Enter");
}

/** A cell that notes in a file each value that it is run with. */
const logging = (file, value) =>
  typescript(`import { appendFileSync } from "node:fs"; appendFileSync("${file}", ${value} + " ");`);

test("New Softassign Notebook runs as it is, and its variables are listed with their shapes", async () => {
  await editor.command("Softassign: New Softassign Notebook");
  await editor.waitForKernel();
  await editor.runAll();
  await editor.webview.locator(".sa-matching").waitFor({ state: "attached" });
  await editor.toolbarButton("Show Variables").click();
  const variables = editor.page.getByRole("tree", { name: "Softassign Variables" }).getByRole("treeitem");
  await expect
    .poll(() => variables.allTextContents())
    .toEqual([expect.stringMatching(/^A.*80 nodes/), expect.stringMatching(/^B.*80 nodes/), "beta1", "X3×3"]);
  await editor.screenshot("new-notebook");
});

test("an example opens as an untitled copy with our kernel, and the tour is offered first", async () => {
  await editor.command("Softassign: Open Example…");
  await editor.page.locator('.quick-input-list [data-index="0"]', { hasText: "tour.ipynb" }).click();
  await editor.page.locator(".tab.active", { hasText: "Untitled" }).waitFor();
  await editor.waitForKernel();
  expect(await editor.webview.getByRole("heading").first().textContent()).toMatch(/tour/i);
});

test("files that need a library are read, and a matching is not saved under a name that promises another format", async (context) => {
  const { folder } = matFiles(context, 'save73("ring.mat", {"A": sparse(RING + RING.T)}, compression="gzip")');
  copyFileSync(join(folder, "ring.mat"), join(editor.folder, "ring.mat"));
  writeFileSync(join(editor.folder, "path.csv.bz2"), Buffer.concat([BZIP2.firstRows, BZIP2.lastRow]));
  const reading = 'A = loadGraph("ring.mat"); B = loadGraph("path.csv.bz2");\nA.edges * 100 + B.edges';
  await editor.openNotebook("files.ipynb", notebook(reading, 'save("fig.pdf", match(A, A))'));
  await editor.runAll();
  await output("502").waitFor();
  await output("and not as .pdf").waitFor();
  await editor.screenshot("files");
  expect(existsSync(join(editor.folder, "fig.pdf"))).toBe(false);
});

test("the yeast networks are matched and drawn", async (context) => {
  needData(context);
  for (const name of ["yeast.gw", "yeast+25.gw"]) copyFileSync(dataPath("yeast", name), join(editor.folder, name));
  await editor.openNotebook("yeast.ipynb", notebook('asm(loadGraph("yeast.gw"), loadGraph("yeast+25.gw"))'));
  await editor.runAll();
  const view = editor.webview.locator(".sa-matching");
  await view.getByRole("figure").first().waitFor();
  expect(await view.locator(".sa-facts").textContent()).toMatch(/pairs1,004.*conserved edges[78],\d{3}/);
  await editor.screenshot("yeast");
});

test("a long solve shows its progress; Interrupt stops it; closing it mid-run leaves no process", async () => {
  const solve = "asm(A, B, {alpha: 0.001, tolerance: 1e-300, maxIterations: 1e6})";
  const cells = [
    typescript("console.log('pid', process.pid)"),
    "A = erdosRenyi(1200, 0.01); B = erdosRenyi(1200, 0.01, {seed: 1});",
    `for_ever = ${solve}`,
    typescript("console.log('spinning'); await new Promise((go) => setTimeout(go, 300)); for (;;) {}"),
  ];
  await editor.openNotebook("long.ipynb", notebook(...cells));
  await editor.runAll();
  await statusItem(/asm/i).waitFor();
  await editor.webview.getByRole("figure").first().waitFor();
  await editor.screenshot("progress");
  await editor.toolbarButton("Interrupt").click();
  await output("Interrupted.").waitFor();
  await editor.webview.getByRole("figure").first().waitFor({ state: "detached" });

  // This one is silent from here on. New output during the close would make the notebook dirty again, and keep it open.
  await runCell("spinning");
  await output("spinning").waitFor();
  const pid = Number(/pid (\d+)/.exec(await output("pid").textContent())[1]);
  expect(isAlive(pid)).toBe(true);
  await editor.closeAll();
  await expect.poll(() => isAlive(pid)).toBe(false);
});

test("a slider re-runs only its dependents, and its value survives saving and reopening", async () => {
  const cells = ["x = 100;\nbeta = slider(1, 50)", logging("independent.log", "x"), "y = x + beta;", "10 * y"];
  await editor.openNotebook("slider.ipynb", notebook(...cells));
  await editor.runAll();
  await output("1010").waitFor();
  await slider().press("ArrowRight");
  await editor.page.keyboard.press("ArrowRight");
  await output("1030").waitFor();
  await expect.poll(succeededCells).toBe(cells.length);
  const saved = await editor.save("slider.ipynb");
  expect(saved.cells[0].metadata.softassign).toEqual({ sliders: { beta: 3 } });
  expect(saved.cells.map((cell) => cell.execution_count)).not.toContain(null);

  await editor.closeAll();
  await editor.openNotebook("slider.ipynb");
  await expect.poll(() => slider().getAttribute("aria-valuetext")).toBe("3");
  await slider().press("ArrowRight");
  await output("1040").waitFor();
  expect(editor.read("independent.log")).toBe("100 ");
});

test("the newest value wins: an overtaken run is cancelled, and none queue up", async () => {
  const slow = logging("runs.log", "beta");
  slow.source += " while (beta > 1 && beta < 50) {}; 1000 + beta";
  await editor.openNotebook("overtake.ipynb", notebook("beta = slider(1, 50)", slow));
  await editor.runAll();
  await output("1001").waitFor();
  await slider().press("ArrowRight");
  await expect.poll(() => editor.read("runs.log")).toBe("1 2 ");
  await slider().evaluate((input) => {
    for (let move = 0; move < 48; move++) {
      input.stepUp();
      input.dispatchEvent(new Event("input"));
    }
  });
  await output("1050").waitFor();
  expect(editor.read("runs.log").trim().split(" ").length).toBeLessThan(20);
  expect(await output("Interrupted").count()).toBe(0);
  // A cell with nothing but sliders is the last to run.
  await expect.poll(async () => (await executionCount(0)) > (await executionCount(1))).toBe(true);
  await expect.poll(succeededCells).toBe(2);
  const saved = await editor.save("overtake.ipynb");
  expect(saved.cells[0].outputs[0].data[VIEW_MIME_TYPE]).toMatchObject({ value: 50 });
});

test("a cell whose input has changed is marked stale, and the mark runs it", async () => {
  await editor.openNotebook("stale.ipynb", notebook("first = 2;", "second = first + 1;", "111 * second", "4444"));
  await editor.runAll();
  await output("4444").waitFor();
  await runCell("first = 2");
  const marks = statusItem("Stale");
  await expect
    .poll(async () => (await marks.allInnerTexts()).map((text) => text.trim()).sort())
    .toEqual(["Stale: first changed", "Stale: second changed"]);
  await editor.screenshot("stale");
  await statusItem("Stale: first").click();
  await expect.poll(() => marks.count()).toBe(1);
  await statusItem("Stale: second").click();
  await expect.poll(() => marks.count()).toBe(0);
});

test("an edited cell is stale with its dependants, and says why, until the edit is undone", async () => {
  await editor.openNotebook("edited.ipynb", notebook("first = 2;", "111 * first", "4444"));
  await editor.runAll();
  await output("4444").waitFor();
  const marks = async () => (await statusItem("Stale").allInnerTexts()).map((text) => text.trim()).sort();
  const tooltip = (text) => editor.page.locator(".monaco-hover", { hasText: text });
  await editor.page.locator(".code-cell-row .view-lines", { hasText: "first = 2" }).click();
  await editor.page.keyboard.type("5");
  await expect.poll(marks).toEqual(["Stale: edited", "Stale: first changed"]);
  await statusItem("Stale: edited").hover();
  await tooltip("code has changed since it ran").waitFor();
  await editor.screenshot("stale-edited");
  await editor.page.keyboard.press("ControlOrMeta+z");
  await expect.poll(marks).toEqual([]);

  await editor.command("Notebook: Change Cell Language");
  await editor.pick("TypeScript");
  await expect.poll(marks).toEqual(["Stale: edited", "Stale: first changed"]);
  await statusItem("Stale: edited").hover();
  await tooltip("language has changed since it ran").waitFor();
  await statusItem("Stale: edited").click();
  await expect.poll(marks).toEqual(["Stale: first changed"]);
});
