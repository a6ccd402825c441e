// Lowe, section 3: the image under ever wider Gaussians, L(x, y, σ), halved in size each time σ doubles.
import { throwIfInterrupted } from "../../common/monitor.ts";
import type { Block, Workspace } from "../../numeric/runtime/workspace.ts";
import { blurInto, imageStack } from "../filters.ts";
import { type GreyImage, greyRange } from "../image.ts";

/** The paper's s: the steps in which σ doubles. */
export const INTERVALS = 3;
const FIRST_SIGMA = 1.6;
/** The blur that an image is taken to have, in its own pixels. The paper's 0.5 loses the finest spots of a sharp one. */
const CAMERA_SIGMA = 0.35;
const SMALLEST_SIDE = 12;
/** The image is doubled (section 3.3) only while that keeps within this many samples; a large one is shrunk to fit. */
const MOST_SAMPLES = 6.5e6;
/** A dim image is stretched to full contrast, but never so far that its rounding errors look like detail. */
const NARROWEST_RANGE = 32;

export interface Octave {
  /** `INTERVALS` + 3 images; layer k has the blur `sigmaOf(k)`. */
  readonly layers: readonly Block[];
  /** Sample (col, row) lies at (origin + spacing · col, origin + spacing · row) in the image. */
  readonly spacing: number;
  readonly origin: number;
}

/** In samples of the layer's own octave. */
export function sigmaOf(layer: number): number {
  return FIRST_SIGMA * 2 ** (layer / INTERVALS);
}

/** By linear interpolation. */
function doubleInto({ rows, cols, data }: Block, { width, pixels }: GreyImage, black: number, gain: number): void {
  for (let row = 0; row < rows; row++) {
    const above = (row >> 1) * width;
    const below = ((row + 1) >> 1) * width;
    for (let col = 0; col < cols; col++) {
      const left = col >> 1;
      const right = (col + 1) >> 1;
      const sum = pixels[above + left] + pixels[above + right] + pixels[below + left] + pixels[below + right];
      data[row * cols + col] = gain * (sum / 4 - black);
    }
  }
}

/** By the mean of each square of `side` pixels. */
function shrinkInto(out: Block, { width, pixels }: GreyImage, side: number, black: number, gain: number): void {
  for (let row = 0; row < out.rows; row++) {
    for (let col = 0; col < out.cols; col++) {
      let sum = 0;
      for (let y = row * side; y < (row + 1) * side; y++) {
        for (let x = col * side; x < (col + 1) * side; x++) sum += pixels[y * width + x];
      }
      out.data[row * out.cols + col] = gain * (sum / (side * side) - black);
    }
  }
}

/** With its first layer filled in, in grey levels from 0 to 1. */
function firstOctave(workspace: Workspace, image: GreyImage): Octave {
  const doubled = 4 * image.pixels.length <= MOST_SAMPLES;
  const spacing = doubled ? 0.5 : Math.ceil(Math.sqrt(image.pixels.length / MOST_SAMPLES));
  const samplesAlong = (side: number): number => (doubled ? 2 * side - 1 : Math.floor(side / spacing));
  const layers = imageStack(workspace, INTERVALS + 3, samplesAlong(image.height), samplesAlong(image.width));
  const { darkest, brightest } = greyRange(image);
  const gain = 1 / Math.max(brightest - darkest, NARROWEST_RANGE);
  const sharp = layers[1];
  if (doubled) doubleInto(sharp, image, darkest, gain);
  else shrinkInto(sharp, image, spacing, darkest, gain);
  blurInto(layers[0], sharp, Math.sqrt(FIRST_SIGMA ** 2 - (doubled ? 2 * CAMERA_SIGMA : CAMERA_SIGMA) ** 2));
  return { layers, spacing, origin: doubled ? 0 : (spacing - 1) / 2 };
}

/** Its first layer is every second sample of the layer that has twice the first blur. */
function nextOctave(workspace: Workspace, octave: Octave): Octave | undefined {
  const source = octave.layers[INTERVALS];
  const [rows, cols] = [Math.ceil(source.rows / 2), Math.ceil(source.cols / 2)];
  if (Math.min(rows, cols) < SMALLEST_SIDE) return undefined;
  const layers = imageStack(workspace, INTERVALS + 3, rows, cols);
  const { data } = layers[0];
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) data[row * cols + col] = source.data[2 * (row * source.cols + col)];
  }
  return { layers, spacing: 2 * octave.spacing, origin: octave.origin };
}

export function scaleSpace(workspace: Workspace, image: GreyImage): Octave[] {
  const octaves: Octave[] = [];
  for (let octave: Octave | undefined = firstOctave(workspace, image); octave; octave = nextOctave(workspace, octave)) {
    for (let k = 1; k < octave.layers.length; k++) {
      throwIfInterrupted();
      blurInto(octave.layers[k], octave.layers[k - 1], Math.sqrt(sigmaOf(k) ** 2 - sigmaOf(k - 1) ** 2));
    }
    octaves.push(octave);
  }
  return octaves;
}
