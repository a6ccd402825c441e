import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { barabasiAlbert } from "../../kernel/graph/generators.ts";
import { matchMany } from "../../kernel/matching/many/matchMany.ts";
import { present } from "../../kernel/outputs/present.ts";
import { VIEW_MIME_TYPE } from "../../kernel/protocol/session.ts";
import { observations, trueRow } from "../matching/many/families.ts";
import { scratchFolder } from "../support/scratch.ts";
import { notebookOf, softassign, softassignJson } from "./support.ts";

const NETWORK = barabasiAlbert(40, 4, { seed: 1 });
const GRAPHS = observations(NETWORK, 3, { remove: 0.03 });
const PATHS = ["a.csv", "b.csv", "c.csv"];

function edgeList(graph) {
  const rows = ["source,target"];
  graph.forEachEdge((from, to) => rows.push(`${graph.names[from]},${graph.names[to]}`));
  return rows.join("\n");
}

const FILES = {
  ...Object.fromEntries(PATHS.map((path, k) => [path, edgeList(GRAPHS[k])])),
  "truth.csv": ["mouse,rat,vole", ...NETWORK.names.map((name) => trueRow(GRAPHS, name).join())].join("\n"),
  "seeds.csv": "n1,,n2\nn3,n4,n5\n",
  "kinds.csv": ["node,kind", ...GRAPHS[0].names.map((name) => `${name},x`)].join("\n"),
};

test("`match-many` saves groups.csv, which can be read again", () => {
  const folder = scratchFolder(FILES);
  const run = softassign(folder, ["match-many", ...PATHS, "--truth", "truth.csv", "--out", "groups.csv"]);
  expect(run).toMatchObject({ status: 0, stderr: "", stdout: expect.stringMatching(/^accuracy +(9\d|100)/m) });
  const [header, ...rows] = readFileSync(join(folder, "groups.csv"), "utf8").trim().split(/\r?\n/);
  expect(header).toBe("graph,node,group,confidence");
  expect(rows.filter((row) => /^[123],n\d+,\d+,[\d.]+$/.test(row))).toHaveLength(120);
  expect(softassignJson(folder, ["match-many", ...PATHS, "--truth", "groups.csv"]).accuracy).toBe(1);
});

test("seeds need no headings, and each graph gets its own node table", () => {
  const tables = PATHS.flatMap(() => ["--node-table", "kinds.csv"]);
  const args = ["match-many", ...PATHS, "--seeds", "seeds.csv", ...tables, "--attributes", "kind"];
  const rows = softassignJson(scratchFolder(FILES), args).groups.map(({ nodes }) => nodes);
  expect(rows).toContainEqual(["n3", "n4", "n5"]);
  expect(rows.find(([first]) => first === "n1")[2]).toBe("n2");
});

test.each([
  [["a.csv"], 2, /two files or more/],
  [[...PATHS, "--node-table", "kinds.csv"], 2, /once for each of the 3 files/],
  [[...PATHS, "--seeds", "kinds.csv"], 1, /kinds\.csv.*a column for each of the 3 graphs/],
  [[...PATHS, "--out", "c.csv"], 1, /c\.csv/],
  [[...PATHS, "--out", "groups.png"], 1, /--out saves the data, and --figure a picture/],
  [[...PATHS, "--out", "groups.gml"], 1, /a grouping is saved as/],
])("match-many %j is refused", (args, status, message) => {
  const run = softassign(scratchFolder(FILES), ["match-many", ...args]);
  expect(run).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("both cell languages have it, and so have a sweep's workers", () => {
  const cells = [
    'graphs = map(["a.csv", "b.csv", "c.csv"], f(path) = loadGraph(path)); truth = loadGroups("truth.csv", graphs);',
    "runs = sweep(matchMany(graphs, {truth: truth, effort: e}), {e: [1, 2]});",
    "%%ts\nconsole.log(matchMany(graphs).groups[0].nodes.length, runs.map((run) => run.accuracy > 0.9).join())",
  ];
  const run = softassign(scratchFolder({ ...FILES, "n.ipynb": notebookOf(cells) }), [
    "run",
    "n.ipynb",
    "--threads",
    "2",
  ]);
  expect(run, run.stderr).toMatchObject({ status: 0, stdout: "3 true,true\n" });
});

test("its output has the figures, a table beside a graph, a picture and text", () => {
  const output = present(matchMany(GRAPHS));
  const { facts, items } = output[VIEW_MIME_TYPE];
  expect(facts).toContainEqual({ label: "groups", value: "40" });
  expect(items.at(-1).items).toMatchObject([{ kind: "table", total: 40 }, { kind: "graph" }]);
  expect(output["image/svg+xml"]).toContain("estimated accuracy");
  expect(output["text/plain"]).toMatch(/group +confidence +correct +graph 1 +graph 2 +graph 3.*30 more in \.groups/s);
});
