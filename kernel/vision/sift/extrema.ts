// Lowe, sections 3.1 and 4: extrema of the difference of Gaussians D, located between samples, without those on edges.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { differenceExtrema } from "../filters.ts";
import { INTERVALS, type Octave } from "./scaleSpace.ts";

/** Far below the paper's 0.03, so that a blurred or dark image still has enough keypoints to choose from. */
const LEAST_CONTRAST = 0.005;
/** The paper's r: the largest ratio of the principal curvatures. */
const EDGE_RATIO = 10;
const BORDER = 5;
const MOST_MOVES = 5;
/** A little over the paper's half sample, or an extremum midway between two would bounce between them and be lost. */
const FARTHEST_OFFSET = 0.6;

/** Its coordinates are those of its octave, and need not be whole. */
export interface Extremum {
  readonly octave: Octave;
  readonly col: number;
  readonly row: number;
  readonly layer: number;
  /** |D| there. */
  readonly contrast: number;
}

type Triple = readonly [number, number, number];

interface Fit {
  /** From the sample to the extremum: column, row, layer. */
  readonly offset: Triple;
  readonly contrast: number;
  readonly onEdge: boolean;
}

/** The extremum of the quadratic through a sample's neighbours: offset = −H⁻¹ ∇D (equations 3 and 4). */
function fitQuadratic({ layers }: Octave, col: number, row: number, layer: number): Fit {
  const D = (dx: number, dy: number, ds: number): number => {
    const sample = (row + dy) * layers[0].cols + col + dx;
    return layers[layer + ds + 1].data[sample] - layers[layer + ds].data[sample];
  };
  const centre = D(0, 0, 0);
  const x = (D(1, 0, 0) - D(-1, 0, 0)) / 2;
  const y = (D(0, 1, 0) - D(0, -1, 0)) / 2;
  const s = (D(0, 0, 1) - D(0, 0, -1)) / 2;
  const xx = D(1, 0, 0) + D(-1, 0, 0) - 2 * centre;
  const yy = D(0, 1, 0) + D(0, -1, 0) - 2 * centre;
  const ss = D(0, 0, 1) + D(0, 0, -1) - 2 * centre;
  const xy = (D(1, 1, 0) - D(1, -1, 0) - D(-1, 1, 0) + D(-1, -1, 0)) / 4;
  const xs = (D(1, 0, 1) - D(1, 0, -1) - D(-1, 0, 1) + D(-1, 0, -1)) / 4;
  const ys = (D(0, 1, 1) - D(0, 1, -1) - D(0, -1, 1) + D(0, -1, -1)) / 4;
  const adjugate: Triple[] = [
    [yy * ss - ys * ys, xs * ys - xy * ss, xy * ys - xs * yy],
    [xs * ys - xy * ss, xx * ss - xs * xs, xy * xs - xx * ys],
    [xy * ys - xs * yy, xy * xs - xx * ys, xx * yy - xy * xy],
  ];
  const determinant = xx * adjugate[0][0] + xy * adjugate[0][1] + xs * adjugate[0][2];
  const [dx, dy, ds] = adjugate.map((line) => -(line[0] * x + line[1] * y + line[2] * s) / determinant);
  return {
    offset: [dx, dy, ds],
    contrast: Math.abs(centre + (x * dx + y * dy + s * ds) / 2),
    onEdge: EDGE_RATIO * (xx + yy) ** 2 >= (EDGE_RATIO + 1) ** 2 * (xx * yy - xy * xy),
  };
}

/** False for NaN too, which a singular fit leads to. */
function isInside({ layers: [{ rows, cols }] }: Octave, [col, row]: Triple): boolean {
  return col >= BORDER && col < cols - BORDER && row >= BORDER && row < rows - BORDER;
}

/** Moves from sample to sample until the fitted extremum is close by. It may lie just beyond the octave's layers. */
function localise(octave: Octave, start: Triple): Extremum | undefined {
  let sample = start;
  for (let move = 0; move < MOST_MOVES && isInside(octave, sample); move++) {
    const { offset, contrast, onEdge } = fitQuadratic(octave, ...sample);
    const [col, row, layer] = [sample[0] + offset[0], sample[1] + offset[1], sample[2] + offset[2]];
    const next: Triple = [Math.round(col), Math.round(row), Math.min(Math.max(Math.round(layer), 1), INTERVALS)];
    const isClose = (part: number, axis: number): boolean =>
      Math.abs(part) < (next[axis] === sample[axis] ? 1 : FARTHEST_OFFSET);
    if (offset.every(isClose)) {
      return onEdge || contrast < LEAST_CONTRAST ? undefined : { octave, col, row, layer, contrast };
    }
    sample = next;
  }
  return undefined;
}

export function extremaOf(octave: Octave): Extremum[] {
  const { rows, cols } = octave.layers[0];
  // Two samples can lead to one extremum.
  const bySample = new Map<number, Extremum>();
  for (let layer = 1; layer <= INTERVALS; layer++) {
    throwIfInterrupted();
    for (const sample of differenceExtrema(octave.layers, layer, 0.8 * LEAST_CONTRAST)) {
      const found = localise(octave, [sample % cols, Math.floor(sample / cols), layer]);
      if (!found) continue;
      bySample.set((Math.round(found.layer) * rows + Math.round(found.row)) * cols + Math.round(found.col), found);
    }
  }
  return [...bySample.values()];
}
