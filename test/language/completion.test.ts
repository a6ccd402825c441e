import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CELL_FUNCTIONS } from "../../kernel/cells/registry.ts";
import { complete } from "../../kernel/language/completion.ts";
import { scratchFolder } from "../support/scratch.ts";
import { questionAt, typescript } from "./support.ts";

const labels = (cell, around) => complete(questionAt(cell, around)).suggestions.map(({ label }) => label);

function accepted(cell, label, around) {
  const question = questionAt(cell, around);
  const { start, end, suggestions } = complete(question);
  const { text = label } = suggestions.find((suggestion) => suggestion.label === label);
  return question.code.slice(0, start) + text + question.code.slice(end);
}

test("it offers every cell function and mathjs, and no unit", () => {
  expect(labels("soft‸")).toEqual(expect.arrayContaining([...CELL_FUNCTIONS.map(({ name }) => name), "norm", "pi"]));
  expect(labels("‸")).not.toContain("unit");
  expect(accepted("1 + sof‸tas(X)", "softassign")).toBe("1 + softassign(X)");
});

test("variables come first, from both languages, and from a cell that does not parse yet", () => {
  const earlier = ["X = rand(3)", typescript("const { a, b: renamed } = { a: 1, b: 2 };"), "broken = (1 +"];
  expect(labels("β = 2\nf(t) = t\nsoftassign(‸\nlater = 1", { earlier }).slice(0, 7)).toEqual([
    "f",
    "β",
    "broken",
    "renamed",
    "a",
    "X",
    "loadGraph",
  ]);
  expect(labels("g(left, right) = le‸")).toContain("left");
  expect(labels("g(left) = 1\nle‸")).not.toContain("left");
  expect(labels("fresh‸ = 1")).not.toContain("fresh");
});

test("inside the last braces it offers the options that are not given yet", () => {
  expect(labels("softassign(X', 2, {stable: false, ‸")).toEqual(["tolerance", "maxIterations", "accelerate", "start"]);
  expect(accepted("sinkhorn([1, 2; 3, 4], {\n  tol‸\n})", "tolerance")).toBe(
    "sinkhorn([1, 2; 3, 4], {\n  tolerance: \n})",
  );
  expect(accepted("sinkhorn(X, {tol‸: 1})", "tolerance")).toBe("sinkhorn(X, {tolerance: 1})");
  expect(labels("sweep(x, {‸")).not.toContain("repeats");
  expect(labels("sweep(x, {x: [1, 2]}, {‸")).toContain("repeats");
});

test("match offers the options of its method", () => {
  expect(labels("match(A, B, {‸})")).toEqual(expect.arrayContaining(["method", "effort"]));
  expect(labels("match(A, B, {‸})")).not.toContain("epsilon");
  expect(labels('match(A, B, {‸, method: "asm"})')).toContain("epsilon");
  expect(labels('match(A, B, {‸, method: "asm"})')).not.toContain("effort");
  expect(labels("match(A, B, {method: chosen, ‸})")).toEqual(expect.arrayContaining(["epsilon", "effort"]));
});

test("it offers an option's values", () => {
  expect(accepted('match(A, B, {method: "a‸"})', "asm")).toBe('match(A, B, {method: "asm"})');
  expect(labels("adaptiveSoftassign(X, {norm: ‸").slice(0, 2)).toEqual(['"induced"', '"entrywise"']);
  expect(labels("sinkhorn(X, {stable: ‸").slice(0, 2)).toEqual(["true", "false"]);
});

test("it offers files where a path belongs, and only there", () => {
  const folder = scratchFolder({ "my graph.csv": "", ".hidden": "" });
  mkdirSync(join(folder, "data"));
  writeFileSync(join(folder, "data", "yeast.gw"), "");
  expect(labels('loadGraph("‸")', { folder }).sort()).toEqual(["data/", "my graph.csv"]);
  expect(accepted('loadGraph("data/y‸")', "yeast.gw", { folder })).toBe('loadGraph("data/yeast.gw")');
  expect(accepted(typescript("loadMatrix('my g‸"), "my graph.csv", { folder })).toBe("loadMatrix('my graph.csv");
  expect(labels('imageGraph("a.png", {similarTo: "data/‸', { folder })).toEqual(["yeast.gw"]);
  for (const cell of ['loadGraph("absent/‸")', 'print("‸")', 'save("a.csv", "‸")'])
    expect(labels(cell, { folder })).toEqual([]);
});

test.each(["# soft‸", "x = 1.‸", '"soft‸"', "it = rand(2) + 1; it.‸", typescript("// soft‸"), typescript("Math.‸")])(
  "it offers nothing in %j",
  (cell) => expect(labels(cell)).toEqual([]),
);

test("TypeScript cells get the functions and options too, also behind %%ts", () => {
  expect(labels(typescript("const S = soft‸"))).toContain("softassign");
  expect(labels("%%ts\n// it's\nsoftassign(X, 1, { ‸ })")).toContain("tolerance");
});
