import { join } from "node:path";
import { expect, test } from "vitest";
import { loadPairs } from "../../kernel/formats/load.ts";
import { useEditor } from "./support/editor.ts";
import { notebook } from "./support/notebooks.ts";

/** Every turn and mirror image of a ring fits, so each pair is in doubt until two are known. */
const ring = (names) => ["source,target", ...names.map((name, k) => `"${name}","${names.at(k - 1)}"`)].join("\n");
const numbered = (stem) => Array.from({ length: 12 }, (_, k) => `${stem}${k}`);
const LONG = `a name that is ${"very ".repeat(20)}long`;

const editor = useEditor({
  files: {
    "a.csv": ring(numbered("a")),
    "b.csv": ring(numbered("b")),
    "c.csv": ring(numbered("=c")),
    "d.csv": ring([LONG, ...numbered("d").slice(1)]),
  },
});

const find = (selector) => editor.webview.locator(selector);
const button = (name) => editor.webview.getByRole("button", { name, exact: true });
const rows = () => find(".sa-pairs tbody tr");
const chosen = () => find(".sa-inspector .sa-title").textContent();
const says = (text) => find('.sa-review[aria-busy="false"]').getByText(text).waitFor();
const pairs = async () =>
  new Map(await rows().evaluateAll((all) => all.map((row) => [row.cells[0].title, row.cells[1].title])));

async function save(label, name) {
  await button(label).click();
  await editor.answerDialog(/Save/, name);
  await editor.page.getByText(`Saved ${name}.`).first().waitFor();
  return loadPairs(join(editor.folder, name)).map(({ source, target }) => [source, target]);
}

async function openPanel() {
  await editor.command("Softassign: Match Graphs");
  await editor.answerDialog(/first graph/, "a.csv");
  await editor.answerDialog(/second graph/, "b.csv");
  await button("Match").click();
}

test("in the panel, doubtful pairs are settled by keyboard; decisions outlast a closed tab and a reload", async () => {
  const { keyboard } = editor.page;
  await openPanel();
  await button("Review Doubtful Pairs").click();
  await expect.poll(chosen).toMatch(/^a0 → /);
  await keyboard.press("o");
  await keyboard.type("b5");
  await expect.poll(chosen).toBe("a0 → b5");
  await keyboard.press("Enter");
  await keyboard.press("a");
  await says("1 accepted, 0 rejected");
  await expect.poll(chosen).not.toMatch(/^a0 /);
  const [source, first] = (await chosen()).split(" → ");
  await editor.screenshot("review-panel");
  await keyboard.press("2");
  const [, second] = (await chosen()).split(" → ");
  // Around b5, the two mirror images of a node add up to 10.
  expect((Number(first.slice(1)) + Number(second.slice(1))) % 12).toBe(10);
  await keyboard.press("a");
  await says("No doubtful pair is left.");
  await keyboard.press("u");
  await says("1 accepted, 0 rejected");
  await expect.poll(chosen).toBe(`${source} → ${first}`);
  await keyboard.press("r");
  await says("1 accepted, 1 rejected");
  await expect.poll(chosen).toBe(`${source} → ${second}`);
  expect(new Map(await save("Export Pairs…", "pairs.csv")).get(source)).toBe(second);

  await editor.closeAll();
  await openPanel();
  await says("1 accepted, 1 rejected");
  expect((await pairs()).get(source)).toBe(second);
  await editor.reload();
  await button("Match").click();
  await says("1 accepted, 1 rejected");
  expect((await pairs()).get("a0")).toBe("b5");
  await button("Clear the decisions").click();
  await button("Undo the last decision (U)").and(find(":not([disabled])")).click();
  await says("1 accepted, 1 rejected");
});

test("in a notebook, decisions are made by mouse, saved for seeds and forbid, and offered again", async () => {
  await editor.openNotebook("rings.ipynb", notebook('m = match(loadGraph("c.csv"), loadGraph("d.csv"))'));
  await editor.runAll();
  for (const [source, target, verdict, status] of [
    ["=c3", LONG, "Accept (A)", "1 accepted, 0 rejected"],
    ["=c4", "d1", "Reject (R)", "1 accepted, 1 rejected"],
  ]) {
    await rows().filter({ hasText: source }).click();
    await editor.webview.getByRole("textbox", { name: "Another node" }).fill(target);
    await expect.poll(chosen).toBe(`${source} → ${target}`);
    await button(verdict).click();
    await says(status);
  }
  expect((await pairs()).get("=c4")).toBe("d11");
  const isWhole = (cell) => cell.scrollWidth <= cell.clientWidth && cell.clientHeight < 30;
  expect(await rows().getByTitle(LONG, { exact: true }).evaluate(isWhole)).toBe(true);
  expect(await save("Save the accepted pairs, for seeds", "seeds.csv")).toEqual([["=c3", LONG]]);
  expect(await save("Save the rejected pairs, for forbid", "forbid.csv")).toEqual([["=c4", "d1"]]);

  await editor.runAll();
  await says("2 decisions, not applied");
  await button("Apply Decisions").click();
  await says("1 accepted, 1 rejected");
  expect((await pairs()).get("=c5")).toBe("d10");
});

test("the table scrolls and filters, and a row zooms to its pair, in each theme and in a narrow pane", async () => {
  const code =
    "N = barabasiAlbert(300, 2);\nmatch(perturb(N, {remove: 0.1}), shuffle(perturb(N, {remove: 0.1, seed: 2})))";
  await editor.resize({ height: 1200 });
  await editor.openNotebook("noisy.ipynb", notebook(code));
  await editor.runAll();
  await expect.poll(() => rows().count()).toBe(100);
  const tableShare = () =>
    find(".sa-desk").evaluate((desk) => desk.querySelector("table").clientWidth / desk.clientWidth);
  expect(await tableShare()).toBeGreaterThan(0.95);
  await rows().last().scrollIntoViewIfNeeded();
  await expect.poll(() => rows().count()).toBe(200);
  const column = (k) => rows().evaluateAll((all, at) => all.map((row) => row.cells[at].title), k);
  await button("Filter: wrong").click();
  await expect.poll(async () => [...new Set(await column(3))]).toEqual(["false"]);
  await editor.webview.getByRole("textbox", { name: "Search pairs" }).fill("right < 0.5");
  await expect.poll(async () => [...new Set(await column(3))]).toEqual(["true"]);
  expect(Math.max(...(await column(2)))).toBeLessThan(0.5);

  const sources = await column(0);
  await rows().first().click();
  await editor.page.keyboard.press("ArrowDown");
  await expect.poll(chosen).toMatch(new RegExp(`^${sources[1]} → `));
  await find(".sa-network .sa-zoomed").waitFor();
  await find(".sa-inspector svg")
    .getByText(/^\d+ (for|against)|Neither/)
    .first()
    .waitFor();
  for (const theme of ["dark", "contrast", "light"]) {
    await editor.setTheme(theme);
    await editor.screenshot(`review-${theme}`);
  }
  await editor.resize({ width: 720, height: 1700 });
  const fits = (review) => review.clientWidth < 450 && review.scrollWidth <= review.clientWidth;
  await expect.poll(() => find(".sa-review").evaluate(fits)).toBe(true);
  await editor.screenshot("review-narrow");
});
