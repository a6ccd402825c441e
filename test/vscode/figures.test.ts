import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { readSvg } from "../outputs/support.ts";
import { useEditor } from "./support/editor.ts";
import { notebook, typescript } from "./support/notebooks.ts";

const editor = useEditor();

const find = (selector) => editor.webview.locator(selector);
/** Outputs stand in the page in no fixed order. */
const figureNamed = (name) => editor.webview.getByRole("figure", { name });
const textsOf = (figure) => figure.locator("svg text").allTextContents();

async function run(name, ...cells) {
  await editor.resize({ height: 1700 });
  await editor.openNotebook(name, notebook(...cells));
  await editor.runAll();
}

/** How far apart the darkest and the brightest entry of a heatmap are in green, from 0 to 255. */
async function contrastOf(matrix) {
  const href = await matrix.locator("image").first().getAttribute("href");
  const greens = PNG.sync.read(Buffer.from(href.split(",")[1], "base64")).data.filter((_, k) => k % 4 === 1);
  return Math.max(...greens) - Math.min(...greens);
}

test("cells save figures, and say which characters a PNG lacks", async () => {
  await run(
    "save.ipynb",
    'G = barabasiAlbert(40, 2); m = asm(G, shuffle(G));\nsave("drawing.svg", m, {part: "drawing"})',
    typescript('save("plot.png", plot([1, 4, 9], { title: "β 東" }), { width: "2in" })'),
  );
  await editor.webview.getByText("1 character that its font lacks: 東.").waitFor();
  expect(readSvg(editor.read("drawing.svg")).texts).toContain("conserved edge");
  await expect.poll(() => PNG.sync.read(readFileSync(join(editor.folder, "plot.png"))).width).toBe(600);
});

test("plots keep their limits and size, and bins are read by the keys, in each theme and a narrow pane", async () => {
  const series = '{measured: {x: 1:8, y: (1:8) .^ 2, errorBars: 4}, fit: {x: 0:12, y: (0:12) .^ 2, line: "dashed"}}';
  await run(
    "plots.ipynb",
    `plot(${series}, {title: "Growth", xLabel: "n", yRange: [0, 50], xRange: [0, 10], width: 420, height: 220})`,
    'histogram({even: rand(30), squared: rand(30) .^ 2 - 0.1}, {title: "Entries", bins: 20, xRange: [0, 1], xLabel: "entry", height: 220})',
    'sweep(entropy(softassign(rand(n), beta)), {beta: [1, 10, 100], n: [4, 8]}, {repeats: 4, errorBars: "range", title: "Entropy", height: 200})',
  );
  await editor.webview.getByText("with the least and the greatest").waitFor();
  const [growth, bins] = [/^Growth/, /^Entries/].map(figureNamed);
  expect(await growth.locator("svg").first().getAttribute("width")).toBe("420");
  expect(Math.max(...(await textsOf(growth)).map(Number).filter(Number.isFinite))).toBe(50);
  await bins.press("ArrowRight");
  await expect.poll(() => bins.locator(".sa-tip").textContent()).toMatch(/^even\ncount = \d+\nentry from 0 to 0.05$/);
  await editor.screenshot("figures-light");
  for (const theme of ["dark", "contrast", "light"]) {
    await editor.setTheme(theme);
    await find(`body.vscode-${theme === "contrast" ? "high-contrast" : theme}`).waitFor({ state: "attached" });
    if (theme !== "light") await editor.screenshot(`figures-${theme}`);
  }
  await editor.resize({ width: 640, height: 1700 });
  await expect.poll(async () => Number(await growth.locator("svg").first().getAttribute("width"))).toBeLessThan(420);
  await editor.screenshot("figures-narrow");
});

test("a flat plan looks flat and a sharper one does not, side by side and along a slider", async () => {
  await run(
    "plans.ipynb",
    "X = 5 * rand(20);\nsideBySide(softassign(X, 0.01), softassign(X, 1))",
    "beta = slider([0.01, 1])\nsoftassign(X, beta)",
    "check(sinkhorn(X .^ 6), sinkhorn(sinkhorn(X .^ 2) .^ 3))",
  );
  await editor.webview.getByText("Holds:").waitFor();
  const matrices = [/^β = 0.01,/, /^β = 1,/, /^Matrix,/, /^Left − right,/].map(figureNamed);
  const [flat, sharp, sliding, noise] = await Promise.all(matrices.map(contrastOf));
  expect([flat < 10, sharp > 200, sliding < 10, noise]).toEqual([true, true, true, 0]);
  await editor.screenshot("figures-plans-flat");
  await editor.webview.getByRole("slider", { name: "beta" }).press("End");
  await expect.poll(() => contrastOf(matrices[2])).toBeGreaterThan(80);
  await editor.screenshot("figures-plans");
});
