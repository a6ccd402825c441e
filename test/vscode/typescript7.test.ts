// TypeScript 7's extension takes no notebook cells, so one that does nothing can stand in for it.
import { expect, inject, test } from "vitest";
import { useEditor } from "./support/editor.ts";
import { notebook, typescript } from "./support/notebooks.ts";

const { pathname } = new URL("fixtures/typescript7", import.meta.url);

const editor = useEditor({
  settings: { "js/ts.experimental.useTsgo": true },
  payload: [["extensionDevelopmentPath", `vscode-remote://${inject("editor").host}${pathname}`]],
});

test("with TypeScript 7, a cell's syntax error is still marked, and nothing else is", async () => {
  const cells = ["%%ts\nconst S: Matrix = await softassign(X, 3);", "const broken = );"];
  await editor.openNotebook("seven.ipynb", notebook(...cells.map(typescript)));
  await editor.page.locator('.code-cell-row[data-index="1"] .squiggly-error').waitFor();
  expect(await editor.page.locator(".notebook-editor [class*=squiggly]").count()).toBe(1);
  expect(await editor.page.locator(".notification-toast").allInnerTexts()).toEqual([]);
});
