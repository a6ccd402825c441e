import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DecisionStore } from "../../extension/review/decisionStore.ts";
import { scratchFolder } from "../support/scratch.ts";

const ACCEPT = { verdict: "accept", source: "a", target: "x" };
const REJECT = { verdict: "reject", source: "b", target: "y" };

test("two tabs add to the same decisions, which turn round with the graphs, and undo takes back the last", () => {
  const folder = join(scratchFolder(), "reviews");
  const [one, other] = [new DecisionStore(folder), new DecisionStore(folder)];
  one.decide(["../g", "h"], ACCEPT);
  expect(other.decide(["../g", "h"], REJECT)).toEqual({ decisions: [ACCEPT, REJECT] });
  expect(one.decide(["h", "../g"], "undo")).toEqual({ decisions: [{ ...ACCEPT, source: "x", target: "a" }] });
  expect(one.decide(["../g", "other"])).toEqual({ decisions: [] });
  expect(readdirSync(folder)).toHaveLength(1);
});

test("a file of version 1 opens", () => {
  const stored = '{"version":1,"decisions":[{"verdict":"accept","source":"a","target":"x"},{"verdict":"clear"}]}';
  const folder = scratchFolder({ "df9b7899397a1e51efb4ab9c840297fd.json": stored });
  expect(new DecisionStore(folder).decide(["g", "h"])).toEqual({ decisions: [ACCEPT, { verdict: "clear" }] });
});

test.each([
  ['{"version":2,"decisions":[]}', /newer version/],
  ['{"version":1,"decisions":[{"verdict":"accept"}]}', /damaged/],
  ['{"version":1,"deci', /cannot be used/],
])("the file %s is refused, and left as it is", (text, message) => {
  const folder = scratchFolder();
  const store = new DecisionStore(folder);
  store.decide(["g", "h"], ACCEPT);
  const path = join(folder, readdirSync(folder)[0]);
  writeFileSync(path, text);
  expect(store.decide(["g", "h"], REJECT).problem).toMatch(message);
  expect(readFileSync(path, "utf8")).toBe(text);
});
