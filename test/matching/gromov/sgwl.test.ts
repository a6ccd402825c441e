import { expect, test } from "vitest";
import { readOptions } from "../../../kernel/common/options.ts";
import { graph } from "../../../kernel/graph/fromMatrix.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { spaceOf } from "../../../kernel/matching/gromov/gromovWasserstein.ts";
import { partition, SGWL } from "../../../kernel/matching/gromov/sgwl.ts";
import { noisyPair, randomMatrix, run } from "../support.ts";

const community = (node) => Number(node >= 48);
const chances = randomMatrix(80, 80, 1);
const planted = graph(
  chances.map((_, i, j) =>
    Number(i !== j && chances.get(Math.min(i, j), Math.max(i, j)) < (community(i) === community(j) ? 0.3 : 0.01)),
  ),
);

test("partitions both graphs alike, along their communities", () => {
  const copy = shuffle(planted);
  const spaces = [planted, copy].map((G) => spaceOf(G, 0.25));
  const [own, copied] = partition(spaces, false, readOptions("sgwl", SGWL.options));
  expect(Array.from(copied)).toEqual(copy.lineage.names.map((name) => own[name - 1]));
  const agreeing = own.filter((part, node) => part === community(node)).length;
  expect(Math.max(agreeing, 80 - agreeing)).toBeGreaterThan(70);
});

test("matches within the parts", () => {
  const result = run("sgwl", planted, shuffle(planted), { partSize: 30 });
  expect(result.metrics.accuracy).toBeGreaterThan(0.9);
});

test("pairs the nodes that unequal parts leave over", () => {
  const { image } = run("sgwl", noisyPair(50)[0], planted, { partSize: 10, parts: 3 });
  expect(new Set(image).size).toBe(50);
  expect(image).not.toContain(-1);
});

test("with no partition, it is GWL", () => {
  expect(run("sgwl", ...noisyPair(40), { levels: 0 }).image).toEqual(run("gwl", ...noisyPair(40)).image);
});
