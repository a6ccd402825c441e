// Seeds take facilities and locations out of the problem; the search numbers the rest from 0.
import { invert, UNMATCHED, unmatchedSources, unmatchedTargets } from "../../numeric/assignment/pairing.ts";

export class Freedom {
  readonly facilities: Int32Array;
  readonly locations: Int32Array;
  /** Pairs [facility, location]. */
  readonly fixed: readonly (readonly [number, number])[];

  /** `seeds` has each facility's location, or `UNMATCHED`. */
  constructor(private readonly seeds: Int32Array) {
    this.facilities = unmatchedSources(seeds);
    this.locations = unmatchedTargets(seeds, seeds.length);
    this.fixed = [...seeds.entries()].filter(([, location]) => location !== UNMATCHED);
  }

  /** From the places of the free facilities to those of all. */
  expand(places: Int32Array): Int32Array {
    const whole = this.seeds.slice();
    places.forEach((place, k) => {
      whole[this.facilities[k]] = this.locations[place];
    });
    return whole;
  }

  /** The other way round. A facility whose location has gone to a seed is `UNMATCHED`. */
  restrict(whole: Int32Array): Int32Array {
    const ranks = invert(this.locations, whole.length);
    return this.facilities.map((facility) => (whole[facility] === UNMATCHED ? UNMATCHED : ranks[whole[facility]]));
  }
}
