import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { Matrix } from "../../kernel/numeric/matrix.ts";
import { present } from "../../kernel/outputs/present.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { readSvg } from "../outputs/support.ts";
import { useEditor } from "./support/editor.ts";
import { notebook, typescript } from "./support/notebooks.ts";
import { edgeTable, photo } from "./support/samples.ts";

const HOSTILE = ["<img src=x onerror=alert(1)>", "=1+1"];

const editor = useEditor({
  files: {
    "a.csv": edgeTable(60, (node) => HOSTILE[node] ?? `dd${node}`),
    "b.csv": edgeTable(60, (node) => `b${node}`, 1),
    "kinds.csv": ["name,kind", ...Array.from({ length: 50 }, (_, k) => `dd${k + 2},${k < 8 ? "hub" : "leaf"}`)].join(
      "\n",
    ),
    "left.png": photo(0, 0),
    "right.png": photo(24, 16),
  },
});

const find = (selector) => editor.webview.locator(selector);
const button = (name, within = editor.webview) => within.getByRole("button", { name, exact: true });
const tipOf = (figure) => figure.locator(".sa-tip").textContent();
const textsOf = (figure) => figure.locator("svg text").allTextContents();

async function run(name, ...cells) {
  await editor.resize({ height: 1400 });
  await editor.openNotebook(name, notebook(...cells));
  await editor.runAll();
}

async function saveFrom(figure, format, name) {
  await button(`Save as ${format}`, figure).click();
  await editor.answerDialog(/Save/, name);
  await editor.page.getByText(`Saved ${name}.`).first().waitFor();
}

test("a 4000×4000 matrix gives exact values, zooms down to numbers, and is saved in under 1 MB", async () => {
  await run("matrix.ipynb", typescript("zeros(4000, 4000).map((_, i, j) => (i === j ? 1e6 + 1 / 3 : 0) + j)"));
  const matrix = find(".sa-matrix");
  const stage = matrix.getByRole("figure");
  await stage.press("ArrowDown");
  await expect.poll(() => tipOf(matrix)).toMatch(/^1000000\.3333333334\nrow 1, sum 8998000\.333\ncolumn 1,/);
  await stage.press("ArrowRight");
  await expect.poll(() => tipOf(matrix)).toMatch(/^1\nrow 1.*\ncolumn 2,/);

  await stage.locator("image").first().hover();
  await expect.poll(() => tipOf(matrix)).toMatch(/^\d+(\.\d+)?\nrow (19|20)\d\d,/);
  await matrix.getByRole("checkbox", { name: "Log scale" }).click();
  await expect.poll(() => textsOf(matrix)).toContain("≤ 0");
  for (let press = 0; press < 9; press++) await stage.press("+");
  await expect.poll(async () => (await textsOf(matrix)).filter((text) => text === "1999").length).toBeGreaterThan(6);
  await editor.screenshot("views-zoomed");
  await button("Save as CSV", matrix).click();
  await matrix.getByText('run save("matrix.csv", X)').waitFor();

  const saved = await editor.save("matrix.ipynb");
  expect(editor.read("matrix.ipynb").length).toBeLessThan(1e6);
  expect(Object.keys(saved.cells[0].outputs[0].data).sort()).toEqual([VIEW_MIME_TYPE, "image/svg+xml", "text/plain"]);
});

test("a matching says what was learnt", async () => {
  await run(
    "learnt.ipynb",
    "N = barabasiAlbert(300, 6);\nmatch(perturb(N, {remove: 0.15, seed: 1}), shuffle(perturb(N, {remove: 0.15, seed: 2})))",
  );
  await expect.poll(() => find(".sa-model").textContent()).toMatch(/8\d% of the first graph's edges are in the second/);
  await editor.screenshot("views-learnt");
});

test("differences are counted, drawn and listed, with their weights", async () => {
  const weighted = "N = barabasiAlbert(30, 2).adjacency; R = rand(30, 30) .^ 2 * 5; W = N .* (R + R');";
  const changed = "V = W; V[1, :] = 3 * W[1, :]; V[:, 1] = 3 * W[:, 1];";
  await run("differences.ipynb", `${weighted}\n${changed}\ndifferences(graph(W), perturb(V, {rewire: 0.05}))`);
  await expect.poll(() => find(".sa-facts").textContent()).toMatch(/lost3gained3reweighted\d+weight agreement/);
  await editor.webview.getByText("Heavier edges are drawn wider.").waitFor();
  const statuses = await find(".sa-table").locator("tbody td:first-child").allTextContents();
  expect([...new Set(statuses)]).toEqual(["lost", "gained", "changed"]);
  await editor.screenshot("views-differences");
});

test("a matching says when it is no better than chance", async () => {
  await run("chance.ipynb", "match(erdosRenyi(80, 0.1, {seed: 1}), erdosRenyi(80, 0.1, {seed: 2}))");
  await editor.webview.getByText("The pairs are no better than chance").waitFor();
  await editor.screenshot("views-chance");
});

test("a matching lights up partners, is searched and sorted, and saves files in which names stay text", async () => {
  await run("matching.ipynb", 'match(loadGraph("a.csv"), loadGraph("b.csv"), {method: "asm"})');
  const [network, table] = [find(".sa-network"), find(".sa-table")];
  const sources = () => table.locator("tbody td:first-child").allTextContents();
  const lit = () => network.locator(".sa-overlay text").allTextContents();
  await table.getByRole("textbox", { name: "Search pairs" }).pressSequentially("dd4");
  await expect.poll(async () => (await sources())[0]).toBe("dd4");
  await expect.poll(lit).toEqual(["dd4", "b4"]);

  const node = await network.locator(".sa-overlay circle").last().boundingBox();
  await editor.page.mouse.move(node.x + node.width / 2, node.y + node.height / 2);
  await expect.poll(() => tipOf(network)).toMatch(/^dd4 → b4\nconfidence [\d.]+\n(\d+) of \1 edges conserved/);
  await editor.screenshot("views-matching");

  await table.getByRole("textbox").fill("");
  await button("Sort by target").press("Enter");
  await expect.poll(async () => (await sources()).slice(0, 3)).toEqual([...HOSTILE, "dd2"]);
  expect(await find(".sa-view img").count()).toBe(0);

  await saveFrom(table, "CSV", "pairs.csv");
  expect(editor.read("pairs.csv")).toMatch(/^source,target,confidence.*\n'=1\+1,b1,/s);
  await saveFrom(table, "SVG", "pairs.svg");
  expect(readSvg(editor.read("pairs.svg")).texts).toContain(HOSTILE[0]);
  await saveFrom(network, "PNG", "graphs.png");
  const { data } = PNG.sync.read(readFileSync(join(editor.folder, "graphs.png")));
  expect([...data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
  expect(data.filter((level) => level < 100).length).toBeGreaterThan(1000);
});

test("matched images are filtered by confidence and by the truth", async () => {
  const shift = "[1, 0, -24; 0, 1, -16; 0, 0, 1]";
  const graphs = 'imageGraph("left.png", {keypoints: 150}), imageGraph("right.png", {keypoints: 150})';
  await run("images.ipynb", `match(${graphs}, {homography: ${shift}})`);
  const photos = find(".sa-photos");
  const caption = async () => (await textsOf(photos)).join(" ");
  const wrongLines = async () =>
    (await photos.locator("path[stroke-dasharray]").first().getAttribute("d")).split("M").length - 1;
  await photos.getByRole("checkbox", { name: "All lines" }).click();
  await photos.getByRole("slider").press("Home");
  await expect.poll(caption).toMatch(/ (\d+) of \1 pairs have a confidence of 0 or more/);
  expect(await photos.locator("image").count()).toBe(2);
  await expect.poll(wrongLines).toBe(Number(/(\d+) wrong/.exec(await caption())[1]));
  await editor.screenshot("views-images");
  await photos.getByRole("checkbox", { name: "Wrong" }).press("Space");
  await expect.poll(wrongLines).toBe(0);

  const widths = () =>
    photos.locator("image").evaluateAll((all) => all.map((image) => Math.round(image.getAttribute("width"))));
  const [whole] = await widths();
  await photos.getByRole("figure").dblclick({ position: { x: 100, y: 100 } });
  await expect.poll(async () => (await widths()).map((width) => Math.round(width / whole))).toEqual([2, 1]);
  await find(".sa-table tbody tr").nth(3).click();
  await expect.poll(async () => (await widths()).map((width) => Math.round(width / whole))).toEqual([4, 4]);
  await editor.screenshot("views-images-zoomed");
});

test("a slider keeps its drag and its focus, and the picture its scale, while their cell re-runs", async () => {
  await run("drag.ipynb", "X = rand(100);", "beta = slider(1, 50)\nsoftassign(X, beta)");
  const [slider, matrix] = [editor.webview.getByRole("slider", { name: "beta" }), find(".sa-matrix")];
  const shows = (beta) => matrix.getByText(`β = ${beta} ·`).waitFor();
  await matrix.getByRole("checkbox", { name: "Log scale" }).click();
  await slider.hover({ position: { x: 8, y: 8 } });
  const { x, y, width } = await slider.boundingBox();
  await editor.page.mouse.down();
  await editor.page.mouse.move(x + width / 2, y + 8, { steps: 5 });
  await shows(await slider.getAttribute("aria-valuetext"));
  await editor.page.mouse.move(x + width + 20, y + 8, { steps: 5 });
  await editor.page.mouse.up();
  await shows(50);
  await editor.page.keyboard.press("ArrowLeft");
  await shows(49);
  await editor.page.keyboard.press("ArrowDown");
  await shows(48);
  expect(await find(".sa-name").textContent()).toBe("beta = 48");
  expect(await matrix.getByRole("checkbox").getAttribute("aria-checked")).toBe("true");
  await editor.screenshot("views-slider");
});

test("zoom, sorting and folds outlast a slider's re-run, and a slow echo does not pull the thumb back", async () => {
  const slow = "for (const end = Date.now() + (noise === 2 ? 4000 : 0); Date.now() < end; );";
  await run(
    "kept.ipynb",
    "N = barabasiAlbert(150, 3);",
    typescript(`const noise = slider(0, 9, {value: 1});\n${slow}\nmatch(N, shuffle(perturb(N, {add: noise / 100})))`),
  );
  const [slider, network] = [editor.webview.getByRole("slider", { name: "noise" }), find(".sa-network")];
  const gained = () => find(".sa-facts div").filter({ hasText: "gained" }).locator("dd").textContent();
  await button("Zoom in", network).click();
  for (let click = 0; click < 2; click++) await button("Sort by source").click();
  await editor.webview.getByText("Adjacency matrices", { exact: true }).click();
  await slider.evaluate((input) => {
    window.thumbs = [];
    setInterval(() => window.thumbs.at(-1) === input.value || window.thumbs.push(input.value), 5);
  });
  await slider.press("ArrowRight");
  await editor.toolbarButton("Interrupt").waitFor();
  await slider.press("End");
  await expect.poll(gained).toBe("40");
  expect(await slider.evaluate(() => window.thumbs.join())).toMatch(/^(1,)?2,9$/);
  expect(await network.locator(".sa-zoomed").count()).toBe(1);
  expect(await find(".sa-table tbody td").first().textContent()).toBe("150");
  expect(await find(".sa-adjacency").isVisible()).toBe(false);
});

test("nodes are coloured by an attribute, and a drawing is cut down", async () => {
  await run(
    "cut.ipynb",
    'A = loadGraph("a.csv", {nodeTable: "kinds.csv"});\nmatch(A, shuffle(perturb(A, {rewire: 0.1})))',
  );
  const network = find(".sa-network");
  const pick = (name, choice) => network.getByRole("combobox", { name }).selectOption(choice);
  const texts = () => network.locator(".sa-stage > svg:first-child text").allTextContents();
  await pick("Colours", "Colour by kind");
  await expect.poll(texts).toEqual(expect.arrayContaining(["kind", "hub", "leaf", "no value"]));
  await editor.screenshot("views-coloured");
  await pick("Edges", "Conserved part");
  await expect.poll(texts).not.toContain("in the second graph only");
  await pick("Nodes to draw", "Neighbours");
  await find(".sa-table tbody tr").filter({ hasText: "dd59" }).click();
  // The last node of such a graph has three edges.
  await expect.poll(async () => (await texts()).filter((text) => /^dd\d+$/.test(text)).length).toBeLessThanOrEqual(4);
  expect(await texts()).toContain("dd59");
  await editor.screenshot("views-cut");
});

test("with no kernel outputs still show, in each theme and a narrow pane; damaged and newer ones say so", async () => {
  const bundle = present(Matrix.build(300, 300, (i, j) => i + j));
  const view = bundle[VIEW_MIME_TYPE];
  const damaged = [
    { ...view, tile: { ...view.tile, values: view.tile.values.slice(0, 50) } },
    { ...view, range: null },
    {},
  ];
  const outputs = [view, ...damaged, { version: 99, kind: "hologram" }].map((stored) => ({
    output_type: "display_data",
    metadata: {},
    data: { ...bundle, [VIEW_MIME_TYPE]: stored },
  }));
  await editor.open("saved.ipynb", notebook({ source: "X", outputs }));
  await editor.webview.getByText("A newer version of Softassign Notebook").waitFor();
  await expect.poll(() => editor.webview.getByText("This output is damaged").count()).toBe(damaged.length);
  const matrix = find(".sa-matrix").first();
  await button("Zoom in", matrix).click();
  await matrix.getByText("Run the cell again for more").waitFor();

  const brightness = (locator, property) =>
    locator.evaluate((node, name) => Number(/\d+/.exec(getComputedStyle(node)[name])[0]), property);
  for (const theme of ["dark", "contrast", "light"]) {
    await editor.setTheme(theme);
    await expect.poll(async () => (await brightness(button("Zoom in", matrix), "color")) > 128).toBe(theme !== "light");
  }
  await editor.resize({ width: 640 });
  const overflow = (stage) => stage.firstChild.getBoundingClientRect().width - stage.clientWidth;
  await expect.poll(() => matrix.getByRole("figure").evaluate(overflow)).toBeLessThanOrEqual(1);
});
