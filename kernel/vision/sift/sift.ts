// D. G. Lowe, "Distinctive Image Features from Scale-Invariant Keypoints", IJCV 60(2), 2004.
import { progress, throwIfInterrupted } from "../../common/monitor.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { GreyImage, Keypoint } from "../image.ts";
import { descriptorOf } from "./descriptor.ts";
import { type Extremum, extremaOf } from "./extrema.ts";
import { orientationsOf } from "./orientations.ts";
import { scaleSpace, sigmaOf } from "./scaleSpace.ts";

export interface SiftKeypoint extends Keypoint {
  /** σ, in pixels. */
  readonly scale: number;
  /** In radians from the x axis towards the y axis. */
  readonly angle: number;
}

/** Up to this σ, in samples of the first octave, a wider extremum is likelier to survive blur, noise and zoom. */
const ROBUST_SIGMA = 8;

function scaleOf({ octave, layer }: Extremum): number {
  return octave.spacing * sigmaOf(layer);
}

/** By contrast times size. Beyond `ROBUST_SIGMA` size counts no further, since positions grow vague. */
function strongestFirst(extrema: readonly Extremum[], firstSpacing: number): Extremum[] {
  return extrema
    .map((extremum) => ({
      extremum,
      strength: extremum.contrast * Math.min(scaleOf(extremum), ROBUST_SIGMA * firstSpacing),
    }))
    .sort((a, b) => b.strength - a.strength)
    .map(({ extremum }) => extremum);
}

/** Every extremum with its main orientation, and only then the lesser ones: a new place says more than a second view. */
function oriented(extrema: readonly Extremum[]): { extremum: Extremum; angle: number }[] {
  const views = extrema.map((extremum) => {
    throwIfInterrupted();
    return orientationsOf(extremum).map((angle) => ({ extremum, angle }));
  });
  return [...views.flatMap((each) => each.slice(0, 1)), ...views.flatMap((each) => each.slice(1))];
}

/** The strongest keypoints first. Only the `limit` that are kept get described, which is the costly stage. */
export function sift(image: GreyImage, limit = Number.POSITIVE_INFINITY): SiftKeypoint[] {
  return withWorkspace((workspace) => {
    progress({ task: "Finding keypoints" });
    const octaves = scaleSpace(workspace, image);
    const extrema = strongestFirst(octaves.flatMap(extremaOf), octaves[0].spacing).slice(0, limit);
    const kept = oriented(extrema).slice(0, limit);
    return kept.map(({ extremum, angle }, done) => {
      progress({ task: "Describing keypoints", fraction: done / kept.length });
      const { origin, spacing } = extremum.octave;
      return {
        x: origin + spacing * extremum.col,
        y: origin + spacing * extremum.row,
        scale: scaleOf(extremum),
        angle,
        descriptor: descriptorOf(extremum, angle),
      };
    });
  });
}
