// Filters on images held as float32 blocks, one row of pixels a row.
import { parallel, split, threadCount } from "../numeric/runtime/parallel.ts";
import { type Block, type Workspace, withWorkspace } from "../numeric/runtime/workspace.ts";

const GAUSSIAN_REACH = 4;

/** From the centre outwards. The routine adds pixels in pairs, so the centre has half its weight. */
function gaussianWeights(sigma: number): number[] {
  const radius = Math.ceil(GAUSSIAN_REACH * sigma);
  const weights = Array.from({ length: radius + 1 }, (_, k) => (k === 0 ? 0.5 : Math.exp(-0.5 * (k / sigma) ** 2)));
  const sum = 2 * weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}

/** out = the image convolved with a Gaussian, mirrored at its borders. `out` must not be the image. */
export function blurInto(out: Block, { rows, cols, data }: Block, sigma: number): void {
  withWorkspace((workspace) => {
    const weights = workspace.copy(Float32Array, gaussianWeights(sigma));
    const radius = weights.length - 1;
    // As wasm/image.routines.ts lays it out: pointers to the lines, a padded line, a line of results.
    const scratchBytes = 4 * (4 * radius + 2 * cols + 64);
    const scratch = workspace.zeros(Uint8Array, threadCount() * scratchBytes).byteOffset;
    const [image, result] = [data.byteOffset, out.data.byteOffset];
    const job = split(rows, cols * radius);
    parallel("filterImage", job, image, rows, cols, weights.byteOffset, radius, result, scratch, scratchBytes);
  });
}

/** Uninitialised images of one size, evenly spaced in memory as `differenceExtrema` needs them. */
export function imageStack(workspace: Workspace, layers: number, rows: number, cols: number): Block[] {
  return Array.from({ length: layers }, () => workspace.block(rows, cols, 32));
}

/**
 * With D[k] = stack[k + 1] − stack[k]: the inner pixels, as row · cols + col, at which D[layer] is beyond ±`threshold`
 * and further out than its 26 neighbours in D[layer − 1], D[layer] and D[layer + 1].
 */
export function differenceExtrema(stack: readonly Block[], layer: number, threshold: number): number[] {
  const { rows, cols, data } = stack[layer];
  const layerBytes = stack[layer + 1].data.byteOffset - data.byteOffset;
  return withWorkspace((workspace) => {
    const marks = workspace.zeros(Uint8Array, rows * cols);
    const job = split(rows - 2, 4 * cols);
    parallel("markDifferenceExtrema", job, data.byteOffset, cols, layerBytes, threshold, marks.byteOffset);
    const pixels: number[] = [];
    for (let pixel = marks.indexOf(1); pixel >= 0; pixel = marks.indexOf(1, pixel + 1)) pixels.push(pixel);
    return pixels;
  });
}
