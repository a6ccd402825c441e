// A pair is certain if every solution nearly as cheap as the best has it too.
import { Matrix } from "../../numeric/matrix.ts";
import { meanCost } from "./costs.ts";
import { difference, type Member } from "./population.ts";
import type { AssignmentCosts } from "./swapSearch.ts";

/** A solution counts 1/e as much as the best if it gives up this much of what one facility saves, on average. */
const TOLERANCE = 0.05;

function sizesOfKinds(kinds: Int32Array): Int32Array {
  const sizes = new Int32Array(kinds.length);
  for (const kind of kinds) sizes[kind]++;
  return sizes;
}

/** The weighted share of the `elite` solutions that have each pair. Two of a kind share equally. */
export function pairShares(costs: AssignmentCosts, elite: readonly Member[]): Matrix {
  const { size, facilityKinds, locationKinds } = costs;
  const [best] = elite;
  const distinct = elite.filter((member, k) => elite.findIndex((other) => difference(member, other) === 0) === k);
  const temperature = (TOLERANCE * (meanCost(costs) - best.cost)) / size;
  const weights = distinct.map(({ cost }) => (temperature > 0 ? Math.exp((best.cost - cost) / temperature) : 1));
  const totalWeight = weights.reduce((a, b) => a + b);
  const byKinds = new Matrix(size, size);
  distinct.forEach(({ signature }, k) => {
    for (const code of signature) byKinds.data[code] += weights[k] / totalWeight;
  });
  const [facilities, locations] = [facilityKinds, locationKinds].map(sizesOfKinds);
  return Matrix.build(size, size, (facility, location) => {
    const own = facilityKinds[facility];
    const other = locationKinds[location];
    return byKinds.get(own, other) / (facilities[own] * locations[other]);
  });
}
