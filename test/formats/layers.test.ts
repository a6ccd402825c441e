// Edges with types, read as layers and saved again.
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGraph } from "../../kernel/formats/load.ts";
import { loadBetween } from "../../kernel/formats/loadForGraphs.ts";
import { save } from "../../kernel/formats/save.ts";
import { layersOf } from "../../kernel/graph/layers.ts";
import { scratchFolder } from "../support/scratch.ts";
import { fileWith, heard } from "./support.ts";

const TYPED = "source,target,weight,type\na,b,2,chem\na,b,5,elec\nb,c,3,chem\nc,a,1,elec\n";

function edgesByLayer(graph) {
  return layersOf(graph).map((layer) => {
    const edges = [];
    layer.forEachEdge((u, v, weight) => edges.push(`${[graph.names[u], graph.names[v]].sort().join("")}${weight}`));
    return edges.sort().join(" ");
  });
}

const saidDuring = (work) => heard(work).warnings.join("\n");

test.each([
  ["typed.csv", TYPED, "type", ["ab2 bc3", "ab5 ac1"]],
  ["multiplex.edges", "1 a b 2\n2 a b 5\n1 b c 3\n2 c a 1\n", 1, ["ab2 bc3", "ab5 ac1"]],
  ["numbered.csv", "source,target,kind\na,b,1\na,b,2\nb,c,1\nc,a,2\n", "kind", ["ab1 bc1", "ab1 ac1"]],
  [
    "networkx.edgelist",
    "a b {'kind': 'x', 'weight': 2}\na b {'kind': 'y', 'weight': 5}\nb c {'kind': 'x', 'weight': 3}\n",
    "kind",
    ["ab2 bc3", "ab5"],
  ],
  ["cytoscape.sif", "a pp b\na pd b c\nb pp c\n", "interaction", ["ab1 ac1", "ab1 bc1"]],
])("%s has a layer for each type", (name, text, layer, expected) => {
  expect(edgesByLayer(loadGraph(fileWith(name, text), { layer }))).toEqual(expected);
});

test.each(["csv", "xlsx", "edges", "graphml", "gexf", "gml", "json", "dot"])(
  "layers come back from a .%s file",
  (extension) => {
    const graph = loadGraph(fileWith("typed.csv", TYPED), { layer: "type", directed: true });
    const path = join(scratchFolder(), `saved.${extension}`);
    save(path, graph);
    const again = loadGraph(path, { layer: "layer" });
    expect([again.directed, [...again.layers.keys()], edgesByLayer(again)]).toEqual([
      true,
      ["chem", "elec"],
      edgesByLayer(graph),
    ]);
  },
);

test("types that are merged, on reading or on saving, get a warning", () => {
  const path = fileWith("typed.csv", "source,target,type\na,b,chem\na,b,elec\nb,c,chem\n");
  expect(saidDuring(() => loadGraph(path))).toMatch(/Merged edges that differ in column "type".*layer/);
  expect(saidDuring(() => loadGraph(path, { layer: "type" }))).toBe("");
  expect(saidDuring(() => save(join(scratchFolder(), "a.net"), loadGraph(path, { layer: "type" })))).toMatch(
    /no place for the edges' layers/,
  );
  expect(saidDuring(() => loadGraph(fileWith("a.csv", `${TYPED}c,d,1,\n`), { layer: "type" }))).toMatch(
    /Some edges have no type/,
  );
});

test.each([
  ["typed.csv", TYPED, "typ", /typ/],
  [
    "plain.gml",
    "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
    "type",
    /no edge has a type in "type"/,
  ],
  [
    "labels.csv",
    `source,target,id\n${Array.from({ length: 40 }, (_, k) => `n${k},n${k + 1},e${k}`).join("\n")}`,
    "id",
    /over 32 types/,
  ],
])("%s gives no layers, and says why", (name, text, layer, message) => {
  expect(() => loadGraph(fileWith(name, text), { layer })).toThrow(message);
});

test("the edges between two graphs take their direction, and their layers if they have types", () => {
  const [a, b] = [TYPED, TYPED.replace(/\b[abc]\b/g, (name) => name.toUpperCase())].map((text) =>
    loadGraph(fileWith("half.csv", text), { layer: "type", directed: true }),
  );
  const typed = loadBetween(fileWith("across.csv", "source,target,type\na,B,chem\nA,b,elec\n"), a, b);
  const plain = loadBetween(fileWith("across.csv", "source,target\na,B\nA,b\n"), a, b);
  expect([typed.directed, typed.layers.size, plain.directed, plain.layers]).toEqual([true, 2, true, undefined]);
});
