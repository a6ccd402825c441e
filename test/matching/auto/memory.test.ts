import { expect, test } from "vitest";
import { withMonitor } from "../../../kernel/common/monitor.ts";
import { Random } from "../../../kernel/common/random.ts";
import { barabasiAlbert, erdosRenyi } from "../../../kernel/graph/generators.ts";
import { perturb } from "../../../kernel/graph/perturb.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { workspaceBytes } from "../../../kernel/matching/auto/memory.ts";
import { match } from "../../../kernel/matching/match.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { completePair, withResources } from "../support.ts";

const random = new Random(1);
const noisy = (graph) => [graph, shuffle(perturb(graph, { rewire: 0.15 }))];
const features = Matrix.build(400, 300, () => random.normal());

test.each([
  ["sparse", () => noisy(barabasiAlbert(6000, 2))],
  ["with many edges", () => noisy(erdosRenyi(500, 0.11))],
  ["directed", () => noisy(erdosRenyi(400, 0.05, { directed: true }))],
  ["with features", () => noisy(barabasiAlbert(400, 3).with({ features }))],
  ["complete", () => completePair(300, 0.02)],
])("graphs that are %s are refused before any work, or else the memory does", (_, make) => {
  const [a, b] = make();
  const needed = Math.ceil(workspaceBytes({ a, b, similarity: a.features && { features: [features] } }) / 2 ** 20);
  let steps = 0;
  const within = (memoryMB) =>
    withMonitor({ progress: () => steps++, warn() {} }, () =>
      withResources({ memoryMB }, () => match(a, b, { effort: 0.5 })),
    );
  expect(() => within(needed - 1)).toThrow(/"auto" needs/);
  expect(steps).toBe(0);
  expect(within(needed).image).toHaveLength(a.nodes);
});

test("a million nodes are within what one computation can have", () => {
  const large = { nodes: 1e6, edges: 5e6 };
  expect(workspaceBytes({ a: large, b: large })).toBeLessThan(3 * 2 ** 30);
});
