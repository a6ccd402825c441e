import { expect, test } from "vitest";
import { networkData } from "../../kernel/figures/networkData.ts";
import { partOf } from "../../kernel/figures/networkPart.ts";
import { graph } from "../../kernel/graph/fromMatrix.ts";
import { matchingOf, ringOf, viewOf } from "../outputs/support.ts";

const edgesIn = ({ names, from, to }) =>
  Array.from(from, (start, k) => [names.source[start], names.source[to[k]]].sort().join(""))
    .sort()
    .join();

function weighted(edges) {
  const rows = Array.from({ length: 5 }, () => Array(5).fill(0));
  for (const [from, to, weight] of edges) rows[from - 1][to - 1] = rows[to - 1][from - 1] = weight;
  return graph(rows);
}

test("a drawing is cut to its differences, to its conserved part, or to a neighbourhood", () => {
  const a = weighted([
    [1, 2, 2],
    [2, 3, 2],
    [3, 4, 2],
    [4, 5, 2],
  ]);
  const b = weighted([
    [1, 2, 2],
    [2, 3, 7],
    [3, 4, 2],
    [1, 4, 2],
  ]);
  const data = networkData(viewOf(matchingOf(a, b)).drawing);
  const around = (name, steps) => ({ place: data.names.source.indexOf(name), steps });
  expect(edgesIn(partOf(data, { edges: "Only differences" }))).toBe("14,23,45");
  const conserved = partOf(data, { edges: "Conserved part" });
  expect([edgesIn(conserved), conserved.x.length]).toEqual(["12,23,34", 4]);
  expect(edgesIn(partOf(data, { edges: "All edges", around: around("5", 1) }))).toBe("45");
  expect(edgesIn(partOf(data, { edges: "All edges", around: around("5", 2) }))).toBe("14,34,45");
  expect(edgesIn(partOf(data, { edges: "Conserved part", around: around("1", 2) }))).toBe("12,23");
});

test("attributes become classes: categories by name, numbers by range, and labels not at all", () => {
  const names = Array.from({ length: 24 }, (_, k) => `n${k}`);
  const attributes = new Map([
    ["kind", names.map((_, k) => ["motor", "sensory", ""][k % 3])],
    ["size", Float64Array.from(names, (_, k) => 2 ** k)],
    ["label", names],
    ["family", names.map((_, k) => `f${k >> 1}`)],
  ]);
  const data = networkData(viewOf(ringOf(names, { attributes })).drawing);
  const labelsOf = (name) =>
    data.colourings.map(({ labels, classes }) => labels[classes.source[data.names.source.indexOf(name)]]);
  expect(data.colourings.map(({ name }) => name)).toEqual(["kind", "size", "family"]);
  expect(labelsOf("n4")).toEqual(["sensory", "16 to 128", "f2"]);
  expect(labelsOf("n2")).toEqual([undefined, "1 to 8", "f1"]);
  expect(labelsOf("n23")[2]).toBe("4 other values");
});
