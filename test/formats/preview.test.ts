import { join } from "node:path";
import { expect, test } from "vitest";
import { previewTable } from "../../kernel/formats/preview.ts";
import { scratchFolder } from "../support/scratch.ts";

const previewOf = (name, text, options) => previewTable(join(scratchFolder({ [name]: text }), name), options);
const CALLS = "day,from,to,count\nMon,a,b,3\nTue,b,c,1\n";

test("a preview has the headings, the first rows, and the columns that are taken", () => {
  expect(previewOf("calls.csv", CALLS)).toEqual({
    columns: ["day", "from", "to", "count"],
    rows: [
      ["Mon", "a", "b", "3"],
      ["Tue", "b", "c", "1"],
    ],
    roles: [null, "source", "target", "weight"],
  });
  expect(previewOf("calls.csv", CALLS, { columns: "3,2", layer: 1 }).roles).toEqual([
    "layer",
    "target",
    "source",
    null,
  ]);
});

test("a table that cannot be read as it is still shows its rows, and other formats have none", () => {
  expect(previewOf("nine.txt", "1 2 3\n2 3 1\n3 1 2\n")).toMatchObject({
    columns: ["1", "2", "3"],
    rows: { length: 3 },
    roles: [null, null, null],
  });
  expect(previewOf("calls.csv", CALLS, { columns: "x,y" }).rows[0]).toEqual(["day", "from", "to", "count"]);
  expect(previewOf("g.dot", "graph { a -- b }")).toBeUndefined();
});
