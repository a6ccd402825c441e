import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { inRepository, TUTORIALS, tutorialFiles } from "../../.ci/reference/tutorials.ts";
import { softassign } from "../hosts/support.ts";
import { scratchFolder } from "../support/scratch.ts";

const stored = (path) => readFileSync(inRepository(path), "utf8");

/** Of a picture, its words. Rounding errors differ between versions of Node. */
const essence = (path, text) =>
  (path.endsWith(".svg") ? text.replace(/<[^>]*>/g, " ") : text).replace(/-?\d(\.\d+)?e[-−]1\d\b/g, "0").split(/\s+/);

describe.each(TUTORIALS)("%s", (tutorial) => {
  test("runs with no warning, and shows what it gives (npm run reference writes that)", async () => {
    const files = await tutorialFiles(tutorial);
    expect(files.size).toBeGreaterThan(1);
    for (const [path, text] of files) expect(essence(path, stored(path)), path).toEqual(essence(path, text));
  });
});

test("the commands of the tutorials work", () => {
  const folder = scratchFolder();
  cpSync(inRepository("examples/data"), folder, { recursive: true });
  const commands = TUTORIALS.flatMap((path) => stored(path).match(/^softassign .*/gm) ?? []);
  expect(commands.length).toBeGreaterThan(1);
  for (const command of commands)
    expect(softassign(folder, command.split(" ").slice(1)), command).toMatchObject({ status: 0, stderr: "" });
});
