import { expect, test } from "vitest";
import { erdosRenyi } from "../../../kernel/graph/generators.ts";
import { graphletDegrees, graphletSimilarity } from "../../../kernel/matching/genetic/graphlets.ts";
import { dense, expectClose } from "../support.ts";

/** For each connected graph of up to four nodes, by its sorted degrees: the orbit of a node of each degree. */
const ORBITS = {
  11: { 1: 0 },
  112: { 1: 1, 2: 2 },
  222: { 2: 3 },
  1122: { 1: 4, 2: 5 },
  1113: { 1: 6, 3: 7 },
  2222: { 2: 8 },
  1223: { 1: 9, 2: 10, 3: 11 },
  2233: { 2: 12, 3: 13 },
  3333: { 3: 14 },
};

test.for([0.25, 0.5, 0.8])("counts what a search of all subsets finds, at density %f", (density) => {
  const G = erdosRenyi(11, density);
  const A = dense(G);
  const expected = A.map(() => Array(15).fill(0));
  for (let subset = 1; subset < 2 ** 11; subset++) {
    const nodes = [...A.keys()].filter((node) => subset & (1 << node));
    const degrees = nodes.map((i) => nodes.filter((j) => A[i][j]).length);
    const orbits = ORBITS[degrees.toSorted().join("")];
    if (orbits) for (const [k, node] of nodes.entries()) expected[node][orbits[degrees[k]]]++;
  }
  expectClose(graphletDegrees(G.adjacency), expected, 1e-9);
});

test("a node is most like itself", () => {
  const { adjacency } = erdosRenyi(20, 0.3);
  const K = graphletSimilarity(adjacency, adjacency);
  expect(K.toArray().every((row, i) => row.every((score, j) => (i === j ? score === 1 : score > 0 && score < 1)))).toBe(
    true,
  );
});
