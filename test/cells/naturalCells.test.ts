import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openSession } from "./support.ts";

const CASES = JSON.parse(readFileSync(new URL("fixtures/cells.json", import.meta.url), "utf8"));

/** For the cells whose documented result is kept: what the warning must offer. */
const WARNINGS = {
  "X ./ sum(X,2)": "rowSums(X)",
  "(x'-x)": "[x]' - x",
  "s.r * s.c'": "outer(u, v)",
  forEach: "write a loop",
  "reg=": "{reg: …}",
  "[1 -2": "Put commas",
};

const near = (expected) => {
  if (Array.isArray(expected)) return expected.map(near);
  if (typeof expected !== "number") return expected;
  return expect.closeTo(expected, expected === 0 ? 6 : 4 - Math.log10(Math.abs(expected)));
};

test.each(CASES)("$cell", async ({ cell, expected, orWarning }) => {
  const { run, value } = openSession();
  const { status, warnings } = await run(cell);
  const advice = orWarning && Object.entries(WARNINGS).find(([part]) => cell.includes(part))?.[1];
  expect([status, warnings]).toEqual(["ok", advice ? [expect.stringContaining(advice)] : []]);
  if (!advice) expect(await value(cell)).toEqual(near(expected));
});
