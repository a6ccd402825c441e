// A pairing gives each row, or node of the first graph, its column, or node of the second, or else UNMATCHED.
import { SparseMatrix } from "../sparseMatrix.ts";

export const UNMATCHED = -1;

/** For each of `size` targets, the index that maps to it, or `UNMATCHED`. */
export function invert(pairing: Int32Array, size: number): Int32Array {
  const inverse = new Int32Array(size).fill(UNMATCHED);
  for (let i = 0; i < pairing.length; i++) if (pairing[i] !== UNMATCHED) inverse[pairing[i]] = i;
  return inverse;
}

export function nodesWhere(nodes: number, holds: (node: number) => boolean): Int32Array {
  const found = new Int32Array(nodes);
  let count = 0;
  for (let node = 0; node < nodes; node++) if (holds(node)) found[count++] = node;
  return found.subarray(0, count);
}

export function pairCount(pairing: Int32Array): number {
  let count = 0;
  for (let node = 0; node < pairing.length; node++) if (pairing[node] !== UNMATCHED) count++;
  return count;
}

/** The share of the sources that two pairings treat alike. */
export function likeness(pairing: Int32Array, other: Int32Array): number {
  return pairing.filter((target, node) => target === other[node]).length / pairing.length;
}

export function unmatchedSources(pairing: Int32Array): Int32Array {
  return nodesWhere(pairing.length, (node) => pairing[node] === UNMATCHED);
}

export function unmatchedTargets(pairing: Int32Array, targetCount: number): Int32Array {
  return unmatchedSources(invert(pairing, targetCount));
}

/** Adds the pairs of `extra` whose source and target are both still free. */
export function merged(pairing: Int32Array, extra: Int32Array, targetCount: number): Int32Array {
  const sourceOf = invert(pairing, targetCount);
  return pairing.map((target, node) =>
    target === UNMATCHED && sourceOf[extra[node]] === UNMATCHED ? extra[node] : target,
  );
}

/** A complete pairing: `pairing`, then what fits of `fallback`, then the rest paired in order. */
export function filledIn(pairing: Int32Array, fallback: Int32Array, targetCount: number): Int32Array {
  const partial = merged(pairing, fallback, targetCount);
  const targets = unmatchedTargets(partial, targetCount);
  let taken = 0;
  return partial.map((target) => (target === UNMATCHED ? targets[taken++] : target));
}

/** The matrix with an entry for each pair: 1, or its source's value. */
export function pairingMatrix(pairing: Int32Array, targetCount: number, values?: Float64Array): SparseMatrix {
  const rows = nodesWhere(pairing.length, (source) => pairing[source] !== UNMATCHED);
  const entries = {
    rows,
    cols: rows.map((row) => pairing[row]),
    values: values?.filter((_, row) => pairing[row] >= 0),
  };
  return SparseMatrix.fromTriplets(pairing.length, targetCount, entries);
}
