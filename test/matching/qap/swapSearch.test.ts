import { expect, test } from "vitest";
import { Random } from "../../../kernel/common/random.ts";
import { SwapSearch } from "../../../kernel/matching/qap/swapSearch.ts";
import { Matrix } from "../../../kernel/numeric/matrix.ts";
import { withWorkspace } from "../../../kernel/numeric/runtime/workspace.ts";

function costOf({ flow, distance, linear }, places) {
  let cost = 0;
  for (const [i, here] of places.entries()) {
    cost += linear.get(i, here);
    for (const [j, there] of places.entries()) cost += flow.get(i, j) * distance.get(here, there);
  }
  return cost;
}

/** The best swap, by trying each one; the same places if none helps. */
function steepestStep(costs, places) {
  let [best, least] = [places, costOf(costs, places)];
  for (let u = 0; u < places.length; u++) {
    for (let v = 0; v < u; v++) {
      const swapped = places.with(u, places[v]).with(v, places[u]);
      const cost = costOf(costs, swapped);
      if (cost < least) [best, least] = [swapped, cost];
    }
  }
  return best;
}

const CASES = [2, 3, 9, 17, 21].flatMap((size) =>
  [32, 64].flatMap((precision) => ["neither", "flow", "distance"].map((symmetric) => ({ size, precision, symmetric }))),
);

test.each(CASES)("descends as a plain loop does: $size, float$precision, $symmetric symmetric", (given) => {
  const { size, precision } = given;
  const random = new Random(size);
  const [flow, distance] = ["flow", "distance"].map((name) => {
    const x = Matrix.build(size, size, (i, j) => (i === j ? 0 : random.normal()));
    return name === given.symmetric ? x.map((value, i, j) => value + x.get(j, i)) : x;
  });
  const kinds = Int32Array.from({ length: size }, (_, i) => i);
  const linear = Matrix.build(size, size, () => random.normal());
  const costs = { size, flow, distance, linear, facilityKinds: kinds, locationKinds: kinds, precision };
  const start = { places: random.permutation(size), tenure: 5, seed: 1 };
  withWorkspace((workspace) => {
    const search = new SwapSearch(workspace, costs);
    let expected = start.places;
    for (let steps = 0, previous = null; expected !== previous; steps++) {
      expect(search.run([start, start], steps)).toEqual([expected, expected]);
      [previous, expected] = [expected, steepestStep(costs, expected)];
    }
    expect(costOf(costs, search.run([start], 500)[0])).toBeLessThanOrEqual(costOf(costs, expected));
  });
});
