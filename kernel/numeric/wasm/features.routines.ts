// How far apart the features of two nodes are, for the learnt score.

import { at } from "./lanes";
import { add, int, put } from "./links";
import { DISTANCE_LEVELS, distanceLevel, Score } from "./sampler";

/** For each source, how many of every `stride`th target lie at each level of distance, and the nearest of them. */
export function surveyFeatures(
  from: i32,
  to: i32,
  address: usize,
  stride: i32,
  counts: usize,
  kept: i32,
  nearest: usize,
  levels: usize,
): void {
  const score = changetype<Score>(address);
  const targets = score.b.nodes;
  for (let u = from; u < to; u++) {
    const own = at<i32>(nearest, u * kept);
    const ownLevels = at<i32>(levels, u * kept);
    // Each source starts elsewhere, so that ties do not all go to the same targets.
    const start = <i32>((<i64>u * targets) / score.a.nodes);
    for (let k = 0; k < targets; k += stride) {
      const x = start + k < targets ? start + k : start + k - targets;
      const level = inline.always(distanceLevel(score, u, x));
      add(counts, u * DISTANCE_LEVELS + level, 1);
      if (level >= int(ownLevels, kept - 1)) continue;
      let place = kept - 1;
      for (; place > 0 && int(ownLevels, place - 1) > level; place--) {
        put(own, place, int(own, place - 1));
        put(ownLevels, place, int(ownLevels, place - 1));
      }
      put(own, place, x);
      put(ownLevels, place, level);
    }
  }
}

export function featureDistance(address: usize, source: i32, target: i32): i32 {
  return distanceLevel(changetype<Score>(address), source, target);
}
