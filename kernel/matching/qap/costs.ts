// From the matrices that the user gave to the form that the search works on.

import { throwIfInterrupted } from "../../common/monitor.ts";
import { largestMagnitudeOf, total } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { Precision } from "../../numeric/runtime/workspace.ts";
import type { Freedom } from "./freedom.ts";
import type { AssignmentCosts } from "./swapSearch.ts";

/** If the largest term of the cost is more than this many times a typical one, float32 would lose the typical ones. */
const WIDEST_FLOAT32_RANGE = 2e4;
/** A prime, so that the sample does not keep to a few columns. */
const SAMPLES = 10_007;

/** Σ flow[i, j] · distance[p(i), p(j)] */
export function quadraticCost(flow: Matrix, distance: Matrix, places: Int32Array): number {
  const size = places.length;
  let cost = 0;
  for (let i = 0; i < size; i++) {
    const row = places[i] * size;
    for (let j = 0; j < size; j++) cost += flow.data[i * size + j] * distance.data[row + places[j]];
  }
  return cost;
}

export function costOf({ flow, distance, linear }: AssignmentCosts, places: Int32Array): number {
  return places.reduce(
    (cost, place, facility) => cost + linear.get(facility, place),
    quadraticCost(flow, distance, places),
  );
}

/** The mean of `costOf` over all permutations. */
export function meanCost({ size, flow, distance, linear }: AssignmentCosts): number {
  return total(linear.data) / size + (total(flow.data) * total(distance.data)) / (size * (size - 1));
}

/** Among the entries that `counts` accepts. Of a large matrix, an even sample is enough. */
function quantile({ data }: Matrix, share: number, counts: (value: number, index: number) => boolean): number {
  const sample: number[] = [];
  const step = Math.max(data.length / SAMPLES, 1);
  for (let position = 0; position < data.length; position += step) {
    const k = Math.floor(position);
    if (counts(data[k], k)) sample.push(data[k]);
  }
  return Float64Array.from(sample).sort()[Math.floor(share * sample.length)] ?? 0;
}

/** Adding one number to all entries off the diagonal adds the same to every cost. The median leaves the most zeros. */
function centredPart(matrix: Matrix, kept: Int32Array): Matrix {
  const part = Matrix.build(kept.length, kept.length, (i, j) => matrix.get(kept[i], kept[j]));
  const median = quantile(part, 0.5, (_, k) => k % (kept.length + 1) !== 0);
  throwIfInterrupted();
  return part.map((value, i, j) => (i === j ? 0 : value - median));
}

/** A power of two, which divides exactly; 0 for a matrix of zeros. */
function unitOf(matrix: Matrix): number {
  return 2 ** Math.ceil(Math.log2(largestMagnitudeOf(matrix.data)));
}

function typicalMagnitude(matrix: Matrix): number {
  throwIfInterrupted();
  return quantile(matrix.map(Math.abs), 0.1, (value) => value !== 0) || 1;
}

/** For costs whose largest term is about 1. */
function precisionFor(flow: Matrix, distance: Matrix, linear: Matrix): Precision {
  const typicalTerm = Math.min(typicalMagnitude(flow) * typicalMagnitude(distance), typicalMagnitude(linear));
  return typicalTerm * WIDEST_FLOAT32_RANGE < 1 ? 64 : 32;
}

/** Each index gets the first one that it can be exchanged with at no cost. */
function kindsOf(matrix: Matrix, linearAt: (own: number, other: number) => number): Int32Array {
  const areAlike = (i: number, j: number): boolean => {
    for (let k = 0; k < matrix.rows; k++) {
      const mirror = k === i ? j : k === j ? i : k;
      if (matrix.get(i, k) !== matrix.get(j, mirror) || matrix.get(k, i) !== matrix.get(mirror, j)) return false;
      if (linearAt(i, k) !== linearAt(j, k)) return false;
    }
    return true;
  };
  const firsts: number[] = [];
  return Int32Array.from({ length: matrix.rows }, (_, i) => {
    const kind = firsts.find((first) => areAlike(first, i));
    if (kind === undefined) firsts.push(i);
    return kind ?? i;
  });
}

/** The diagonals, and the flows to and from fixed facilities, cost a facility the same wherever the others are. */
function linearPart(flow: Matrix, distance: Matrix, { facilities, locations, fixed }: Freedom): Matrix {
  const linear = Matrix.build(facilities.length, locations.length, (row, col) => {
    if (col === 0) throwIfInterrupted();
    const i = facilities[row];
    const l = locations[col];
    let cost = flow.get(i, i) * distance.get(l, l);
    for (const [j, m] of fixed) cost += flow.get(i, j) * distance.get(l, m) + flow.get(j, i) * distance.get(m, l);
    return cost;
  });
  return linear.map((cost, row) => cost - linear.get(row, 0));
}

/** Costs that differ from those of the free facilities by a constant and a positive factor, so the best places agree. */
export function reducedCosts(wholeFlow: Matrix, wholeDistance: Matrix, freedom: Freedom): AssignmentCosts {
  const flows = centredPart(wholeFlow, freedom.facilities);
  const distances = centredPart(wholeDistance, freedom.locations);
  const placements = linearPart(wholeFlow, wholeDistance, freedom);
  // No term may exceed 1, so that all sums are within the range of float32.
  const distanceUnit = unitOf(distances);
  const costUnit = Math.max(unitOf(flows) * distanceUnit, unitOf(placements)) || 1;
  const flow = flows.map((value) => (value * distanceUnit) / costUnit);
  const distance = distances.map((value) => value / (distanceUnit || 1));
  const linear = placements.map((value) => value / costUnit);
  throwIfInterrupted();
  return {
    size: flow.rows,
    flow,
    distance,
    linear,
    facilityKinds: kindsOf(flow, (facility, location) => linear.get(facility, location)),
    locationKinds: kindsOf(distance, (location, facility) => linear.get(facility, location)),
    precision: precisionFor(flow, distance, linear),
  };
}
