// From some trusted pairs, the anchors, to the chance of every pair that their geometry allows.
import { progress } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { type Prediction, predict } from "../../vision/localMap.ts";
import { type Point, PointIndex, squaredDistance } from "../../vision/points.ts";
import type { Appearance } from "./appearance.ts";

const ANCHORS_AROUND = 20;
/** In units of the mean spacing of the second image's keypoints. */
const TOLERANCE = 0.15;
const TARGETS_AROUND = 4;

export interface Pair {
  readonly source: number;
  readonly target: number;
}

export interface Candidate extends Pair {
  readonly chance: number;
}

export interface Scene {
  readonly sources: readonly Point[];
  readonly targets: readonly Point[];
  readonly targetIndex: PointIndex;
  readonly spacing: number;
  readonly appearance: Appearance;
  readonly random: Random;
}

/** A keypoint's own pair has no say in where it is expected. Nor has one at the same place, with another orientation. */
function predictions(
  { sources, targets, spacing, random }: Scene,
  anchors: readonly Pair[],
): (Prediction | undefined)[] {
  const byPlace = new Map(
    anchors.map(({ source, target }) => [
      `${sources[source].x} ${sources[source].y}`,
      { from: sources[source], to: targets[target] },
    ]),
  );
  const known = [...byPlace.values()];
  const index = new PointIndex(known.map(({ from }) => from));
  return sources.map((point) => {
    progress({ task: "Checking the geometry" });
    const around = index.nearest(point, ANCHORS_AROUND).map((k) => known[k]);
    const others = around.filter(({ from }) => squaredDistance(from, point) > 0);
    return predict(point, others, TOLERANCE * spacing, random);
  });
}

/** The density of a true partner at `point` (Student's t with 4 degrees of freedom), over that of keypoints at large. */
function positionRatio(expected: Prediction, point: Point, spacing: number): number {
  const spread = 2 * expected.variance;
  return ((2 * spacing ** 2) / (Math.PI * spread)) * (1 + squaredDistance(expected, point) / spread) ** -3;
}

/** Likeliest first. Each pair competes with the others of its source and its target, and with having no partner. */
export function candidatesFrom(scene: Scene, anchors: readonly Pair[], pairing: Int32Array): Candidate[] {
  const { sources, targets, targetIndex, spacing, appearance } = scene;
  const [bySource, byTarget] = [new Float64Array(sources.length), new Float64Array(targets.length)];
  const weighed = predictions(scene, anchors).flatMap((expected, source) => {
    if (!expected) return [];
    const considered = new Set([...targetIndex.nearest(expected, TARGETS_AROUND), pairing[source]]);
    considered.delete(UNMATCHED);
    return [...considered].map((target) => {
      const odds = positionRatio(expected, targets[target], spacing) * appearance.likelihoodRatio(source, target);
      bySource[source] += odds;
      byTarget[target] += odds;
      return { source, target, odds };
    });
  });
  return weighed
    .map(({ source, target, odds }) => ({
      source,
      target,
      chance: odds / (1 + bySource[source] + byTarget[target] - odds),
    }))
    .sort((p, q) => q.chance - p.chance);
}
