import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { declarations } from "../../.ci/reference/declarations.ts";
import { referencePage } from "../../.ci/reference/page.ts";
import { inRepository } from "../../.ci/reference/tutorials.ts";
import { isMathFunction } from "../../kernel/cells/math/builtins.ts";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { scratchFolder } from "../support/scratch.ts";

test("each example uses its function", () => {
  expect(CELL_FUNCTIONS.filter(({ name, example }) => !example.includes(`${name}(`))).toEqual([]);
});

test("no function takes the name of another, or of one from mathjs", () => {
  const names = CELL_FUNCTIONS.map(({ name }) => name);
  expect(names.filter((name, k) => names.indexOf(name) !== k || isMathFunction(name))).toEqual([]);
});

test.each([
  ["docs/reference.md", referencePage],
  ["docs/cells.d.ts", declarations],
])("%s is current, with the output of each example (npm run reference writes it)", async (path, generate) => {
  // Rounding errors differ between versions of Node, and with them the widths of columns.
  const essence = (text) =>
    text
      .replace(/-?\d(\.\d+)?e-1\d\b/g, "0")
      .replace(/[ \r]+/g, " ")
      .replace(/^ | $/gm, "");
  expect(essence(readFileSync(inRepository(path), "utf8"))).toBe(essence(await generate()));
});

test("the declarations compile, fit the real classes, and check a cell", () => {
  const real = (path, name) => `import(${JSON.stringify(inRepository(`kernel/${path}.ts`))}).${name}`;
  const folder = scratchFolder({
    "cells.d.ts": declarations(),
    "cell.ts": `
      declare const real: [${real("numeric/matrix", "Matrix")}, ${real("graph/graph", "Graph")}, ${real("matching/result", "Matching")}, ${real("sinkhorn/plan", "Plan")}];
      const declared: [Matrix, Graph, Matching, Plan] = real;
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
