// Notebooks of other kernels, in an editor where ours is the only kernel installed.
import { expect, test } from "vitest";
import { useEditor } from "./support/editor.ts";
import { KERNEL_METADATA, notebook, typescript } from "./support/notebooks.ts";

const OUTPUTS = [{ output_type: "stream", name: "stdout", text: ["from before\n"] }];

function foreign(kernel, language, source) {
  const kernelspec = kernel && { name: kernel.toLowerCase(), display_name: kernel, language };
  const cells = JSON.parse(notebook({ source: source.split(/(?<=\n)/), execution_count: 7, outputs: OUTPUTS }));
  return JSON.stringify({ ...cells, metadata: { kernelspec, language_info: { name: language } } });
}

/** Only in our notebooks does our plugin keep TypeScript from marking `%%ts`. */
const DENO = foreign("Deno", "typescript", "%%ts\nconsole.log(6 * 7);");
const PYTHON = foreign("Python", "python", "6 * 7");

const editor = useEditor();
const find = (selector, hasText) => editor.page.locator(selector, { hasText });
const kernelButton = (label) => find(".kernel-action-view-item:visible", label);
const pickerRow = (label) => find(".quick-input-list .label-name").getByText(label, { exact: true });
const dialog = () => editor.page.getByRole("dialog");
const answer = (name) => dialog().getByRole("button", { name, exact: true }).click();

/** Through VS Code's picker, which starts with the kernels that were used last, if there are any. */
async function pickKernel(label) {
  const another = pickerRow("Select Another Kernel...");
  await another.or(pickerRow("Softassign Notebook")).waitFor();
  if (await another.isVisible()) await another.click();
  await pickerRow("Softassign Notebook").click();
  await pickerRow(label).click();
}

async function expectUntouched(name, contents) {
  await kernelButton("Select Kernel").waitFor();
  expect(await find(".tab.dirty", name).count()).toBe(0);
  expect(editor.read(name)).toBe(contents);
}

test("a Python notebook gets no kernel from us, and stays as it is if the switch is declined", async () => {
  await editor.open("python.ipynb", PYTHON);
  await expectUntouched("python.ipynb", PYTHON);
  await kernelButton("Select Kernel").click();
  await pickKernel("Softassign");
  await dialog().getByText("It was written for Python. Softassign cannot run its python cells").waitFor();
  await editor.screenshot("foreign-question");
  await answer("Cancel");
  await expectUntouched("python.ipynb", PYTHON);
  expect(await find(".pane-header", "Softassign Variables").count()).toBe(0);
  expect(await find(".cell-status-item", "Skipped").count()).toBe(0);
  expect(await editor.save("python.ipynb")).toEqual(JSON.parse(PYTHON));

  await kernelButton("Select Kernel").click();
  await pickKernel("Softassign");
  await answer("Switch");
  await find(".cell-status-item", "Skipped: Softassign cannot run python").waitFor();
  await editor.screenshot("foreign-skipped");
  const { metadata, cells } = await editor.save("python.ipynb");
  expect(metadata).toEqual(KERNEL_METADATA);
  expect(cells).toMatchObject([
    { execution_count: 7, outputs: OUTPUTS, metadata: { vscode: { languageId: "python" } } },
  ]);
});

test("beside one of ours, a Deno notebook keeps TypeScript's checks, and runs only once it is switched", async () => {
  await editor.openNotebook("ours.ipynb", notebook(typescript("5 * 5")));
  await editor.runAll();
  await editor.webview.getByText("25", { exact: true }).waitFor();
  await find(".codicon-notebook-state-success").waitFor();
  await editor.save("ours.ipynb");
  await editor.command("View: New Editor Group to the Right");
  await editor.open("deno.ipynb", DENO);
  await expectUntouched("deno.ipynb", DENO);
  await find(".code-cell-row", "6 * 7").locator(".squiggly-error").first().waitFor();
  await kernelButton("Softassign").waitFor();
  await editor.screenshot("foreign-side-by-side");

  await editor.command("Notebook: Run All");
  await pickerRow("Softassign").click();
  await answer("Cancel");
  await kernelButton("Select Kernel").waitFor();
  expect(editor.read("deno.ipynb")).toBe(DENO);
  // Not the counts: VS Code clears those before it looks for a kernel, with or without extensions.
  const declined = await editor.save("deno.ipynb");
  expect(declined.metadata).toEqual(JSON.parse(DENO).metadata);
  expect(declined.cells[0].outputs).toEqual(OUTPUTS);

  await editor.command("Notebook: Run All");
  await pickerRow("Softassign").click();
  await answer("Switch");
  await find(".code-cell-row", "6 * 7").locator(".codicon-notebook-state-success").waitFor();
  await expect.poll(() => find(".squiggly-error").count()).toBe(0);
  const { metadata, cells } = await editor.save("deno.ipynb");
  expect(metadata).toEqual(KERNEL_METADATA);
  expect(cells[0].outputs[0].text).toEqual(["42\n"]);
  expect(cells[0].metadata.vscode.languageId).toBe("typescript");
});

test("a notebook that names no kernel can have its cells changed to ours, or look for another kernel", async () => {
  const bare = foreign(undefined, "python", "6 * 7");
  await editor.open("bare.ipynb", bare);
  await kernelButton("Select Kernel").click();
  await pickKernel("Find Another Kernel…");
  await find(".extensions-viewlet", "@tag:notebookKernelJupyterNotebook").waitFor();
  await expectUntouched("bare.ipynb", bare);

  await kernelButton("Select Kernel").click();
  await pickKernel("Softassign");
  await answer("Switch and Change Their Language");
  await find(".cell-status-item", /^Softassign$/).waitFor();
  await editor.runAll();
  await editor.webview.getByText("42", { exact: true }).waitFor();
});
