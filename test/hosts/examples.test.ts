import { cpSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.ts";
import { expectValid, readNotebook, softassign } from "./support.ts";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

describe.each(readdirSync(EXAMPLES).filter((name) => name.endsWith(".ipynb")))("the example %s", (name) => {
  test("runs to the outputs that it has saved, and is a valid notebook before and after", (context) => {
    const folder = scratchFolder();
    cpSync(EXAMPLES, folder, { recursive: true });
    const { status, stderr } = softassign(folder, ["run", name, "--out", "out.ipynb"]);
    expect(status, stderr).toBe(0);
    const kindsIn = (file) =>
      readNotebook(join(folder, file)).cells.map(({ outputs }) => outputs?.map(({ output_type }) => output_type));
    expect(kindsIn("out.ipynb")).toEqual(kindsIn(name));
    expectValid(context, join(folder, name), join(folder, "out.ipynb"));
  });

  test("is small, and has its outputs in the forms that GitHub shows (npm run examples writes them)", () => {
    const path = join(EXAMPLES, name);
    expect(statSync(path).size).toBeLessThan(250_000);
    const cells = readNotebook(path).cells.filter(({ cell_type }) => cell_type === "code");
    expect(cells.map(({ execution_count }) => execution_count)).toEqual(cells.map((_, k) => k + 1));
    const types = cells.flatMap(({ outputs }) => outputs.flatMap(({ data = {} }) => Object.keys(data)));
    expect(new Set(types)).toEqual(new Set(["image/svg+xml", "text/plain"]));
  });

  test("marks its TypeScript cells for clients that have no cell languages", () => {
    const { cells } = readNotebook(join(EXAMPLES, name));
    const typescript = cells.filter(({ metadata }) => metadata.vscode?.languageId === "typescript");
    expect(typescript.filter(({ source }) => ![source].flat()[0].startsWith("%%ts"))).toEqual([]);
  });
});
