import { expect, test } from "vitest";
import { useEditor } from "./support/editor.ts";
import { notebook, typescript } from "./support/notebooks.ts";

const editor = useEditor({ files: { "proteins.csv": "a,b\n" } });

const SCORES =
  "scores = [1, 0.9; 0.5, 1]' .^ 2  # it's a comment\nsharp(X, beta) = softassign(X, beta, {stable: true})";
const cell = (index) => editor.page.locator(`.code-cell-row[data-index="${index}"]`);
const suggestion = (label) =>
  editor.page.locator(".suggest-widget.visible .label-name").getByText(label, { exact: true }).first();
const word = (index, text) => cell(index).locator(".view-line span span", { hasText: text }).first();
const squiggles = () => editor.page.locator(".notebook-editor .squiggly-error");

async function typeInto(index, text) {
  await cell(index).locator(".view-lines").click();
  await editor.page.keyboard.type(text, { delay: 30 });
}

/** The last cell has a mistake: once that is underlined, the server is running. */
async function openWithServer(name, ...cells) {
  await editor.openNotebook(name, notebook(...cells, "softasign(scores, 2)"));
  await cell(cells.length).locator(".squiggly-error").waitFor();
}

test("it completes variables, options and files, and shows the signature", async () => {
  await openWithServer("complete.ipynb", SCORES, "", "");
  await typeInto(1, "sinkhorn(");
  // A list that is still on its way for the function's name would swallow the next one.
  await editor.page.locator(".parameter-hints-widget.visible").waitFor();
  await editor.page.locator(".suggest-widget.visible").waitFor({ state: "hidden" });
  await editor.page.keyboard.type("sco", { delay: 30 });
  await suggestion("scores").click();
  await editor.page.keyboard.type(", {");
  await suggestion("maxIterations").waitFor();
  await editor.page.locator(".parameter-hints-widget.visible .parameter.active", { hasText: "options" }).waitFor();
  await editor.screenshot("language-options");
  await suggestion("maxIterations").click();
  await editor.page.keyboard.press("Escape");
  await typeInto(2, 'loadGraph("');
  await suggestion("proteins.csv").click();
  await cell(2).getByText('loadGraph("proteins.csv")').waitFor();
  expect((await cell(1).locator(".view-lines").innerText()).replace(/\s/g, " ")).toBe(
    "sinkhorn(scores, {maxIterations: })",
  );
});

test("it highlights, shows the formula, names the slip, and goes to a definition", async () => {
  await openWithServer("read.ipynb", SCORES, "sharp(scores, 3)");
  const colour = (text) => word(0, text).evaluate((element) => getComputedStyle(element).color);
  await expect
    .poll(async () => new Set(await Promise.all(["scores", "0.9", "comment", "softassign"].map(colour))).size, {
      timeout: 30_000,
    })
    .toBe(4);
  expect(await squiggles().count()).toBe(1);

  await word(0, "softassign").hover();
  await editor.page.locator(".monaco-hover", { hasText: "P(exp(βX))" }).waitFor();
  await editor.screenshot("language-hover");
  await editor.page.mouse.move(0, 0);
  await word(2, "softasign").hover();
  await editor.page.locator(".monaco-hover", { hasText: 'Did you mean "softassign"?' }).waitFor();
  await editor.screenshot("language-diagnostic");

  await word(1, "sharp").click();
  await editor.page.keyboard.press("F12");
  await cell(0).locator(".monaco-editor.focused").waitFor();
});

test("TypeScript cells know our functions, and have no false alarm", async () => {
  const marked = typescript("%%ts\nconst S: Matrix = softassign(scores, 2);\nconsole.log(await report(S));");
  await openWithServer("typescript.ipynb", SCORES, marked, typescript(""), "S");
  await typeInto(2, "adaptiveSo");
  await suggestion("adaptiveSoftassign").waitFor();
  await editor.screenshot("language-typescript");
  await suggestion("adaptiveSoftassign").click();
  await word(1, "softassign").hover();
  await editor.page.locator(".monaco-hover", { hasText: "P(exp(βX))" }).waitFor();
  await editor.screenshot("language-typescript-hover");
  expect(await squiggles().count()).toBe(1);
});

test("it completes and explains fields in both languages, before any cell has run", async () => {
  const matching = "scores = rand(9); m = match(scores, scores);\nfigures = m.metrics;";
  await openWithServer("fields.ipynb", matching, "", typescript(""));
  await typeInto(1, "figures.");
  await suggestion("conservedEdges").waitFor();
  await editor.page.keyboard.press("Control+Space");
  await editor.page.locator(".suggest-details", { hasText: "true partner" }).waitFor();
  await editor.screenshot("language-fields");
  await suggestion("conservedEdges").click();
  await cell(1).getByText("figures.conservedEdges").waitFor();
  await typeInto(2, "m.pairs[0].");
  await suggestion("runnersUp").waitFor();
  await editor.screenshot("language-fields-typescript");
  await suggestion("runnersUp").click();
  await word(2, "runnersUp").hover();
  await editor.page.locator(".monaco-hover", { hasText: "next likeliest partners" }).waitFor();
  await editor.screenshot("language-fields-hover");
  expect(await editor.page.locator(".monaco-hover:visible").innerText()).not.toMatch(/^any$/m);
});

test("a quick fix mends a slip", async () => {
  const slips = ['m = match(scores, scores, {method: "asn"});', "m.metrcs"];
  await openWithServer("fix.ipynb", SCORES, ...slips);
  for (const [k, [slip, fix]] of [
    ["asn", '"asm"'],
    ["metrcs", "metrics"],
    ["softasign", "softassign"],
  ].entries()) {
    await word(k + 1, slip).click();
    // The bulb has its fixes already. The editor can drop a request by key, when it looks for fixes itself just then.
    await cell(k + 1)
      .locator('[class*="lightbulb"]:visible')
      .click();
    await editor.page.locator(".action-widget", { hasText: `Change to ${fix}` }).waitFor();
    await editor.screenshot("language-quick-fix");
    await editor.page.keyboard.press("Enter");
    await word(k + 1, fix).waitFor();
    await expect.poll(() => squiggles().count()).toBe(slips.length - k);
  }
});
