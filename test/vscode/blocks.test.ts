import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/source.ts";
import { useEditor } from "./support/editor.ts";
import { notebook } from "./support/notebooks.ts";

const editor = useEditor();

const cell = (index) => editor.page.locator(`.code-cell-row[data-index="${index}"]`);
const word = (index, text) => cell(index).locator(".view-line span span", { hasText: text }).first();
const output = (text) => editor.webview.locator(".output_container", { hasText: text });

test("a block is coloured and indented, a misread list is underlined, and an endless loop is interrupted", async () => {
  await editor.openNotebook("blocks.ipynb", notebook("total = 0;\nv = [1 -2]", "", "while true\n  total = 1;\nend"));
  await cell(0).locator(".squiggly-warning").waitFor();
  const colour = (text) => word(2, text).evaluate((element) => getComputedStyle(element).color);
  await expect.poll(async () => new Set(await Promise.all(["while", "true", "total"].map(colour))).size).toBe(3);
  expect(await colour("end")).toBe(await colour("while"));

  await cell(1).locator(".view-lines").click();
  await editor.page.keyboard.type("for k = 1:3\ntotal = total + k;\nend\ntotal;", { delay: 30 });
  await editor.page.keyboard.press("Escape");
  const { cells } = await editor.save("blocks.ipynb");
  expect(cells[1].source.join("")).toMatch(/^for k = 1:3\n +total = total \+ k;\nend\ntotal;$/);

  await word(0, "-").hover();
  await editor.page.locator(".monaco-hover", { hasText: "is one entry" }).waitFor();
  await editor.screenshot("blocks-warning");
  // The hover covers the toolbar.
  await editor.page.mouse.move(0, 0);
  await editor.runAll();
  await output("is one entry").waitFor();
  await cell(2).locator(".codicon-notebook-state-executing").waitFor();
  await editor.toolbarButton("Interrupt").click();
  await output("Interrupted.").waitFor();
  await editor.screenshot("blocks-interrupted");
});

test("the example of one's own method runs to its end", async () => {
  await editor.openNotebook("own-method.ipynb", readFileSync(join(ROOT, "examples", "own-method.ipynb"), "utf8"));
  await editor.runAll();
  await editor.toolbarButton("Interrupt").waitFor();
  await editor.toolbarButton("Run All").waitFor();
  await editor.screenshot("own-method");
  const cells = (await editor.save("own-method.ipynb")).cells.filter(({ cell_type }) => cell_type === "code");
  const endings = cells.map(({ outputs }) => outputs.at(-1)?.output_type);
  expect(endings).toEqual(cells.map(() => expect.stringMatching(/display_data|execute_result/)));
});
