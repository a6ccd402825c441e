import { expect, test } from "vitest";
import { useEditor } from "./support/editor.ts";
import { notebook } from "./support/notebooks.ts";

const editor = useEditor();

test("a sweep draws itself as it fills, and Interrupt keeps the finished points", async () => {
  await editor.resize({ height: 1500 });
  await editor.openNotebook(
    "sweep.ipynb",
    notebook(
      "sweep(entropy(softassign(rand(n), beta)), {beta: geomspace(1, 300, 8), n: [4, 6, 8]}, {repeats: 5})",
      "t = sweep(mean(max(softassign(rand(n), beta), 2)), {n: 200:10:300, beta: 1:20}, {repeats: 2000})",
    ),
  );
  await editor.runAll();
  const notice = editor.webview.getByText(/of 440000 points are finished/);
  const finished = async () => Number.parseInt(await notice.textContent(), 10);
  const first = await finished();
  await expect.poll(finished).toBeGreaterThan(first);
  await editor.toolbarButton("Interrupt").click();
  await editor.webview.getByText("Interrupted.").waitFor();

  expect(await finished()).toBeGreaterThan(first);
  expect(await notice.textContent()).toMatch(/Each setting has [\d to]+ of the 2,000 repeats/);
  expect(await editor.webview.locator(".sa-matrix").count()).toBe(1);
  expect(await editor.webview.locator("svg text").allTextContents()).toContain("n = 8");
  await editor.screenshot("sweep");
});
