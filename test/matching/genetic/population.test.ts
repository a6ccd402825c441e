import { expect, test } from "vitest";
import { Random } from "../../../kernel/common/random.ts";
import { erdosRenyi } from "../../../kernel/graph/generators.ts";
import { Population } from "../../../kernel/matching/genetic/population.ts";
import { structureMetrics } from "../../../kernel/matching/metrics.ts";
import { withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";

/** The fewest swaps that turn one permutation into the other. */
function swapsBetween(from, to) {
  const current = Array.from(from);
  let swaps = 0;
  for (let i = 0; i < current.length; i++) {
    if (current[i] === to[i]) continue;
    current[current.indexOf(to[i])] = current[i];
    current[i] = to[i];
    swaps++;
  }
  return swaps;
}

test.for([1, 2, 7, 61])("a child of %i entries lies midway on a shortest path between its parents", (size) =>
  withWorkspace((workspace) => {
    const { adjacency } = erdosRenyi(size, 0);
    const population = new Population(workspace, 3, adjacency, adjacency);
    const [mother, father, child] = [0, 1, 2].map((slot) => population.member(slot));
    const random = new Random(size);
    for (let trial = 0; trial < 30; trial++) {
      for (const parent of [mother, father]) parent.set(random.permutation(size));
      population.breed(Int32Array.of(2, 0, 1, random.bits()));
      expect(child.toSorted()).toEqual(mother.toSorted());
      const [near, far, whole] = [
        swapsBetween(mother, child),
        swapsBetween(child, father),
        swapsBetween(mother, father),
      ];
      expect(near + far).toBe(whole);
      // Each cycle may have one swap that cannot be halved.
      expect(Math.abs(near - far)).toBeLessThanOrEqual(size - whole);
    }
  }),
);

test("counts conserved and induced edges as the metrics do", () =>
  withWorkspace((workspace) => {
    const [a, b] = [erdosRenyi(23, 0.4), erdosRenyi(37, 0.3)];
    const population = new Population(workspace, 4, a.adjacency, b.adjacency);
    const slots = Int32Array.of(3, 0, 2);
    for (const slot of slots) population.member(slot).set(new Random(slot).permutation(37));
    const [conserved, induced] = [population.conservedEdges(slots), population.inducedEdges(slots)];
    slots.forEach((slot, k) => {
      const metrics = structureMetrics({ a, b }, Int32Array.from(population.member(slot).subarray(0, 23)));
      expect([conserved[k], conserved[k] / induced[k]]).toEqual([metrics.conservedEdges, metrics.ics]);
    });
  }));
