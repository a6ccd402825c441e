import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { isMathFunction } from "../../kernel/cells/math/builtins.ts";
import { declarations } from "../../kernel/cells/reference/declarations.ts";
import { referencePage } from "../../kernel/cells/reference/page.ts";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { scratchFolder } from "../support/scratch.ts";
import { openSession } from "./support.ts";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

describe("the example runs and uses its function:", () => {
  test.each(CELL_FUNCTIONS.map(({ name, example }) => [name, example]))("%s", async (name, example) => {
    const { error, status, events } = await openSession().run(example);
    expect({ error, status }).toEqual({ status: "ok" });
    expect(example).toContain(`${name}(`);
    expect(JSON.stringify(events)).not.toContain("points failed");
  });
});

test("no function takes the name of another, or of one from mathjs", () => {
  const names = CELL_FUNCTIONS.map(({ name }) => name);
  expect(names.filter((name, k) => names.indexOf(name) !== k || isMathFunction(name))).toEqual([]);
});

test.each([
  ["docs/reference.md", referencePage],
  ["docs/cells.d.ts", declarations],
])("%s is current (npm run reference writes it)", (path, generate) => {
  expect(readFileSync(inRepository(path), "utf8").replaceAll("\r\n", "\n") === generate()).toBe(true);
});

test("the declarations compile, fit the real classes, and check a cell", () => {
  const real = (path, name) => `import(${JSON.stringify(inRepository(`kernel/${path}.ts`))}).${name}`;
  const folder = scratchFolder({
    "cells.d.ts": declarations(),
    "cell.ts": `
      declare const real: [${real("numeric/matrix", "Matrix")}, ${real("graph/graph", "Graph")}, ${real("matching/result", "Matching")}];
      const declared: [Matrix, Graph, Matching] = real;
      const entry: number = softassign([[1, 2], [3, 4]], 5, { tolerance: 1e-6 }).get(0, 0) + sum(rand(3, { seed: 1 }));
      sweep(({ p }) => asm(declared[1], perturb(declared[1], { add: p })).metrics.accuracy, { p: [entry] });
      // @ts-expect-error
      shuffle(declared[1], { sede: 1 });`,
    "tsconfig.json": JSON.stringify({
      extends: inRepository("tsconfig.json"),
      compilerOptions: { skipLibCheck: false, typeRoots: [inRepository("node_modules/@types")] },
      include: ["*.ts", inRepository("kernel/numeric/**/*.d.ts")],
    }),
  });
  const { stdout, status } = spawnSync(
    process.execPath,
    [inRepository("node_modules/typescript/bin/tsc"), "-p", folder],
    { encoding: "utf8" },
  );
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
