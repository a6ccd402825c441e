// Breeding and survival among solutions.
import type { Random } from "../../common/random.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { costOf } from "./costs.ts";
import type { AssignmentCosts } from "./swapSearch.ts";

export interface Member {
  /** Each facility's location. */
  readonly places: Int32Array;
  readonly cost: number;
  /** Sorted codes of (kind of facility, kind of location), which exchanging two of a kind leaves alone. */
  readonly signature: Int32Array;
}

export function memberOf(costs: AssignmentCosts, places: Int32Array): Member {
  const { size, facilityKinds, locationKinds } = costs;
  const signature = places.map((place, facility) => facilityKinds[facility] * size + locationKinds[place]).sort();
  return { places, cost: costOf(costs, places), signature };
}

/** How many facilities the two place differently. */
export function difference({ signature: left }: Member, { signature: right }: Member): number {
  let shared = 0;
  for (let i = 0, j = 0; i < left.length && j < right.length; ) {
    const order = left[i] - right[j];
    if (order === 0) shared++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return left.length - shared;
}

/** Gives the facilities that are `UNMATCHED` the free locations, at random. */
export function completed(partial: Int32Array, random: Random): Int32Array {
  const taken = new Set(partial);
  const free = random.permutation(partial.length).filter((location) => !taken.has(location));
  let next = 0;
  return partial.map((place) => (place === UNMATCHED ? free[next++] : place));
}

/** Each facility takes its place in one parent or the other, if that is still free. */
export function crossover(mother: Member, father: Member, random: Random): Int32Array {
  const child = new Int32Array(mother.places.length).fill(UNMATCHED);
  const taken = new Uint8Array(child.length);
  for (const facility of random.permutation(child.length)) {
    const [first, second] = random.bits() >>> 31 ? [mother, father] : [father, mother];
    const place = taken[first.places[facility]] ? second.places[facility] : first.places[facility];
    if (taken[place]) continue;
    child[facility] = place;
    taken[place] = 1;
  }
  return completed(child, random);
}

/**
 * The cheapest candidates that differ from each other in at least `spacing` facilities, cheapest first.
 * Where too few do, the most remote ones make up the number.
 */
export function survivors(candidates: readonly Member[], count: number, spacing: number): Member[] {
  const waiting = candidates.toSorted((a, b) => a.cost - b.cost).map((member) => ({ member, gap: Infinity }));
  const chosen: Member[] = [];
  while (chosen.length < count && waiting.length > 0) {
    const enough = Math.min(spacing, Math.max(...waiting.map(({ gap }) => gap)));
    const [{ member }] = waiting.splice(
      waiting.findIndex(({ gap }) => gap >= enough),
      1,
    );
    chosen.push(member);
    for (const other of waiting) other.gap = Math.min(other.gap, difference(member, other.member));
  }
  return chosen;
}
