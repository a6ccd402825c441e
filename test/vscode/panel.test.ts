import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useEditor } from "./support/editor.ts";
import { edgeTable, photo } from "./support/samples.ts";

const HOSTILE = ['<img src=x onerror="document.title=1">', '"); save("owned.csv", [1]); ("', "$(touch owned)"];

const editor = useEditor({
  files: {
    "mice.csv": edgeTable(60, (node) => `m${node}`),
    "rats.csv": edgeTable(60, (node) => `r${node}`, 1),
    "$(x) <b>.csv": edgeTable(8, (node) => HOSTILE[node] ?? `h${node}`),
    "large.csv": edgeTable(1500, (node) => `n${node}`),
    "broken.csv": "source,target,weight\na,b,1\nb,c,heavy\n",
    "fewer.csv": edgeTable(60, (node) => `m${node}`)
      .split("\n")
      .slice(0, -4)
      .join("\n"),
    "left.csv": "source,target,type\nl1,l2,chem\nl2,l3,elec\nl3,l4,chem\n",
    "right.csv": "source,target,type\nr4,r3,chem\nr3,r2,elec\nr2,r1,chem\n",
    "across.csv": "source,target\nl1,r3\nr1,l3\nl1,r2\nr1,l2\n",
    "calls.csv": "day,caller,callee,minutes,line\nMon,a,b,3,x\nTue,b,c,1,y\nWed,c,d,2,x\nWed,d,e,9,z\n",
    "left.png": photo(0, 0),
    "right.png": photo(24, 16),
  },
});

const button = (name) => editor.webview.getByRole("button", { name, exact: true });
const card = (ordinal) => editor.webview.getByRole("region", { name: `${ordinal} file` });
const result = () => editor.webview.getByRole("region", { name: "Result" });
const pairRows = () => result().locator("tbody tr");
const toggleOptions = () => editor.webview.getByRole("region", { name: "Method" }).locator("summary").click();

async function fromExplorer(first, second) {
  const item = await editor.explorerMenuItem("Match Graphs", first, second);
  // A menu ignores clicks for its first moments, but not keys.
  await item.hover();
  await item.press("Enter");
  await card("Second").locator("dl").waitFor();
}

async function fromPalette(first, second) {
  await editor.command("Softassign: Match Graphs");
  await editor.answerDialog(/first graph/, first);
  await editor.answerDialog(/second graph/, second);
  await card("Second").locator("dl").waitFor();
}

async function choose(scope, label, choice) {
  await scope.getByRole("combobox", { name: label, exact: true }).click();
  await scope.getByRole("option", { name: choice, exact: true }).click();
}

async function match(label = "Match") {
  await button(label).click();
  await pairRows().first().waitFor();
}

test("two files from the Explorer are read, matched and exported, and a node leads to its line", async () => {
  await fromExplorer("mice.csv", "rats.csv");
  const reading = await card("First").locator(".reading").textContent();
  expect(reading).toMatch(/Read as .*nodes60undirected edges17\d.*weightsnone/);
  await editor.screenshot("panel-read");
  await match();
  expect(await result().locator(".sa-facts").textContent()).toContain("EC100");
  await editor.screenshot("panel-matched");

  await button("Export Pairs…").click();
  await editor.answerDialog(/Save/, "found.csv");
  await editor.page.getByText("Saved found.csv.").first().waitFor();
  const [header, ...rows] = editor.read("found.csv").trim().split(/\r?\n/);
  expect(header).toMatch(/^source,target,confidence/);
  expect(rows.filter((row) => /^m(\d+),r\1,/.test(row)).length).toBeGreaterThan(55);

  await result().getByRole("textbox", { name: "Search pairs" }).fill("m41");
  await pairRows().filter({ hasText: "m41" }).first().click();
  await button("Go to r41 in its file").click();
  const line =
    1 +
    editor
      .read("rats.csv")
      .split("\n")
      .findIndex((row) => row.includes('"r41"'));
  await editor.page.locator(".tab.active", { hasText: /^rats\.csv/ }).waitFor();
  await editor.page.locator(".statusbar").getByText(`Ln ${line}, Col 1`).waitFor();
});

test("files that share their names are offered a comparison by name, and others are not", async () => {
  await fromPalette("mice.csv", "fewer.csv");
  await button("Compare by Name").click();
  await expect.poll(() => pairRows().count()).toBe(4);
  expect(await result().locator(".sa-facts").textContent()).toContain("lost4gained0");
  await editor.screenshot("panel-by-name");
  await button("Export Differences…").click();
  await editor.answerDialog(/Save/, "changes.csv");
  await editor.page.getByText("Saved changes.csv.").first().waitFor();
  expect(editor.read("changes.csv")).toMatch(/^status,source,target\r?\n(lost,m\d+,m\d+\r?\n){4}$/);
  await button("Change the second file").click();
  await editor.answerDialog(/second file/, "rats.csv");
  await button("Compare by Name").waitFor({ state: "hidden" });
});

test("layers, edges between the graphs and candidates are given in the form", async () => {
  await fromPalette("left.csv", "right.csv");
  for (const ordinal of ["First", "Second"]) {
    await card(ordinal).getByText("More options").click();
    await card(ordinal).getByRole("textbox", { name: "layer", exact: true }).fill("type");
    await card(ordinal).getByText("Layers: chem (2 edges), elec (1 edge).").waitFor();
    await card(ordinal).getByText("More options").click();
  }
  await toggleOptions();
  await editor.webview.getByRole("textbox", { name: "between", exact: true }).fill("across.csv");
  await editor.webview.getByRole("textbox", { name: "candidates", exact: true }).fill("2");
  await match();
  // Inside, each graph is its own mirror image.
  expect(await pairRows().first().textContent()).toMatch(/l1r1/);
  await editor.screenshot("panel-options");
});

test("a file that cannot be read says why, and its reading can be corrected", async () => {
  await fromPalette("broken.csv", "rats.csv");
  await card("First")
    .getByText(/broken\.csv.*3.*heavy/)
    .waitFor();
  await editor.screenshot("panel-error");
  await choose(card("First"), "weighted", "no");
  await choose(card("First"), "directed", "yes");
  await expect.poll(() => card("First").locator(".reading").textContent()).toMatch(/nodes3directed edges2/);
  await card("First").getByText("More options").click();
  await editor.screenshot("panel-corrections");
  await button("Swap the two files").click();
  await expect.poll(() => card("Second").textContent()).toMatch(/broken\.csv.*nodes3directed edges2/);
});

test("hostile names stay text; accepted pairs are kept, in the panel and in its notebook", async () => {
  const requests = [];
  const violations = [];
  editor.page.on("request", (request) => request.url().endsWith("/x") && requests.push(request.url()));
  editor.page.on("console", (line) => /Content Security Policy/.test(line.text()) && violations.push(line.text()));
  await fromPalette("$(x) <b>.csv", "rats.csv");
  expect(await card("First").getByRole("heading").textContent()).toBe("$(x) <b>.csv");
  await match();
  const partners = async (rows) => {
    const table = await rows.evaluateAll((all) =>
      all.map((row) => [...row.querySelectorAll("td[title]")].map((td) => td.title)),
    );
    return HOSTILE.map((name) => table.find(([source]) => source === name)?.[1]);
  };
  const accepted = ["r57", "r58", "r59"];
  for (const [k, name] of HOSTILE.entries()) {
    await pairRows().filter({ hasText: name }).click();
    await result().getByRole("textbox", { name: "Another node" }).fill(accepted[k]);
    await button(`Go to ${accepted[k]} in its file`).waitFor();
    await button("Accept (A)").click();
    await expect.poll(() => result().locator(".sa-accepted").count()).toBe(k + 1);
  }
  await toggleOptions();
  await editor.webview.getByRole("textbox", { name: "seed", exact: true }).fill("7");
  await match();
  await expect.poll(() => partners(pairRows())).toEqual(accepted);
  expect(await editor.webview.locator("img, b").count()).toBe(0);
  const policy = await editor.webview.locator("meta[http-equiv]").getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'; script-src 'nonce-[^']+'; style-src 'sha256-[^']+'; img-src data:;/);
  expect(violations).toEqual([]);

  await button("Open as Notebook").click();
  await editor.waitForKernel();
  await editor.runAll();
  await expect.poll(() => partners(editor.webview.locator(".sa-matching tbody tr"))).toEqual(accepted);
  await editor.screenshot("panel-notebook");
  expect(["owned", "owned.csv"].filter((name) => existsSync(join(editor.folder, name)))).toEqual([]);
  expect(requests).toEqual([]);
});

test("a card previews a table, marks the columns that were taken, and lets others be picked", async () => {
  await fromPalette("calls.csv", "rats.csv");
  const role = (column) => card("First").getByRole("combobox", { name: `Column ${column} is` });
  const roles = () =>
    Promise.all(["day", "caller", "callee", "minutes", "line"].map((column) => role(column).inputValue()));
  const reading = () => card("First").locator(".reading").textContent();
  expect(await roles()).toEqual(["–", "source", "target", "weight", "–"]);
  expect(await card("First").locator(".rows tr").nth(2).textContent()).toBe("Monab3x");
  await editor.screenshot("panel-preview");
  await role("line").selectOption("target");
  await role("minutes").selectOption("–");
  await expect.poll(reading).toMatch(/nodes7undirected edges4.*weightsnone/);
  expect(await roles()).toEqual(["–", "source", "–", "–", "target"]);
  expect(await card("First").locator(".brief").textContent()).toBe("columns: 2,5");
});

test("a long run shows its progress and can be cancelled; a bad option is named", async () => {
  await fromPalette("large.csv", "large.csv");
  await choose(editor.webview, "Method", "asm");
  await toggleOptions();
  const option = (name) => editor.webview.getByRole("textbox", { name, exact: true });
  await option("maxIterations").fill("many");
  await button("Match").click();
  await editor.webview.getByText(/"maxIterations" must be a whole number/).waitFor();
  await editor.screenshot("panel-options");
  await option("maxIterations").fill("1000000");
  await option("tolerance").fill("1e-300");
  await option("alpha").fill("0.001");
  await toggleOptions();
  await button("Match").click();
  await editor.webview.getByRole("figure").first().waitFor();
  await editor.screenshot("panel-progress");
  await button("Cancel").click();
  await editor.webview.getByText("Cancelled.").waitFor();
  await button("Match").waitFor();
});

test("two images are matched as two graphs are, in every theme and in a narrow pane", async () => {
  await fromPalette("left.png", "right.png");
  await card("First").getByRole("img").waitFor();
  await match();
  await button("Export Pairs…").click();
  await editor.answerDialog(/Save/, "points.csv");
  await editor.page.getByText("Saved points.csv.").first().waitFor();
  const [header, ...rows] = editor
    .read("points.csv")
    .trim()
    .split(/\r?\n/)
    .map((row) => row.split(","));
  const at = (row, name) => Number(row[header.indexOf(name)]);
  const right = rows.filter(
    (row) => Math.hypot(at(row, "x1") - at(row, "x2") - 24, at(row, "y1") - at(row, "y2") - 16) < 3,
  );
  expect(right.length).toBeGreaterThan(rows.length / 2);

  await editor.command("Notifications: Clear All Notifications");
  for (const theme of ["dark", "contrast", "light"]) {
    await editor.setTheme(theme);
    await editor.screenshot(`panel-${theme}`);
  }
  await editor.resize({ width: 720 });
  await expect
    .poll(() =>
      editor.webview.locator("html").evaluate((page) => page.clientWidth < 450 && page.scrollWidth <= page.clientWidth),
    )
    .toBe(true);
  await editor.screenshot("panel-narrow");
});

test("a panel that release 0.2.0 left open comes back with its files and options", async () => {
  const stored = (name) => readFileSync(new URL(`../extension/fixtures/0.2.0/${name}`, import.meta.url), "utf8");
  for (const name of ["a.csv", "b.csv", "seeds.csv"]) editor.write(name, stored(name));
  await fromPalette("mice.csv", "rats.csv");
  // What the page's own `setState` calls, in the frame around it.
  const setState = (_, state) => window.__vscode_post_message__("do-update-state", state);
  await editor.page
    .frameLocator("iframe.webview:visible")
    .locator("html")
    .evaluate(setState, stored("panel-pair.json"));
  await editor.reload();
  await expect.poll(() => card("First").textContent()).toMatch(/a\.csv.*nodes5directed edges5.*weightsnone/);
  await expect.poll(() => card("Second").textContent()).toMatch(/b\.csv.*nodes5directed edges5.*weightsnone/);
  const options = editor.webview.getByRole("region", { name: "Method" }).locator(".brief");
  expect(await options.textContent()).toBe("maxIterations: 40, seeds: seeds.csv");
  await match();
  expect(await result().locator(".sa-facts").textContent()).toContain("(asm)");
});
