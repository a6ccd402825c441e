import { pairCount, UNMATCHED, unmatchedSources, unmatchedTargets } from "../../numeric/assignment/pairing.ts";
import type { Problem } from "../method.ts";
import type { Search } from "./search.ts";

/** Eight free nodes on each side have 40,320 matchings. */
const MAX_MATCHINGS = 50_000;

function areFew(sources: number, targets: number): boolean {
  let count = 1;
  for (let k = 0; k < sources && count <= MAX_MATCHINGS; k++) count *= targets - k;
  return count <= MAX_MATCHINGS;
}

export function canTryAll({ a, b, seeds }: Problem): boolean {
  const known = seeds ? pairCount(seeds) : 0;
  return areFew(Math.min(a.nodes, b.nodes) - known, Math.max(a.nodes, b.nodes) - known);
}

/** The best of all matchings, where there are few enough to try each. */
export function tryAll({ pair, seeds }: Search): Int32Array | undefined {
  const [sources, targets] = [unmatchedSources(seeds), unmatchedTargets(seeds, pair.b.matrix.rows)];
  if (!areFew(sources.length, targets.length)) return undefined;
  const { starts, indices } = pair.a.matrix;
  const pairing = seeds.slice();
  const taken = new Uint8Array(pair.b.matrix.rows);
  let best = { pairing: seeds, score: Number.NEGATIVE_INFINITY };

  function extend(depth: number, score: number): void {
    if (depth === sources.length) {
      if (score > best.score) best = { pairing: pairing.slice(), score };
      return;
    }
    const source = sources[depth];
    for (const target of targets) {
      if (taken[target]) continue;
      let gain = pair.nodeScore(source, target);
      for (let link = starts[source]; link < starts[source + 1]; link++) {
        if (pairing[indices[link]] !== UNMATCHED) gain += pair.linkScore(link, target, pairing[indices[link]]);
      }
      pairing[source] = target;
      taken[target] = 1;
      extend(depth + 1, score + gain);
      taken[target] = 0;
    }
    pairing[source] = UNMATCHED;
  }

  extend(0, 0);
  return best.pairing;
}
