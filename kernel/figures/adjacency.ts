// Both adjacency matrices, with partners in the same row and column.
import { EDGE, type Region } from "../protocol/views.ts";
import { stack } from "./arrange.ts";
import { type Box, type Drawing, type Mark, mark, round } from "./mark.ts";
import type { NetworkData } from "./networkData.ts";
import { framed } from "./panels.ts";
import { rasterMark, toRgba } from "./png.ts";
import { key } from "./text.ts";
import { COLOURS, type Sheet } from "./theme.ts";

export interface AdjacencyDrawing extends Drawing {
  readonly box: Box;
}

export const ADJACENCY_WORDS = ["in both", "first only", "second only"];
const STATE_COLOURS = [COLOURS.blue, COLOURS.orange, COLOURS.purple];
const WIDEST = 340;
const LEAST_GLYPH = 5;
const STRENGTHS = 4;
/** Where more of the pixels than this hold an edge, lone edges are faint, or noise would drown the blocks. */
const CROWDED = 0.1;

function forEachEntry(data: NetworkData, region: Region, visit: (i: number, j: number, state: number) => void): void {
  const visitInside = (i: number, j: number, state: number): void => {
    const isInside = i >= region.top && i < region.bottom && j >= region.left && j < region.right;
    if (isInside) visit(i - region.top, j - region.left, state);
  };
  data.states.forEach((state, edge) => {
    visitInside(data.from[edge], data.to[edge], state);
    if (!data.directed) visitInside(data.to[edge], data.from[edge], state);
  });
}

/** A full square for an edge of both graphs, and one half of it for each graph. */
function glyph(state: number, x: number, y: number, size: number): string {
  const side = round(size);
  const corner = `M${round(x)} ${round(y)}`;
  if (state === EDGE.conserved) return `${corner}h${side}v${side}h-${side}z`;
  return state === EDGE.sourceOnly ? `${corner}h${side}l-${side} ${side}z` : `${corner}m${side} 0v${side}h-${side}z`;
}

function glyphs(data: NetworkData, region: Region, cell: number): Mark[] {
  const paths = ["", "", ""];
  forEachEntry(data, region, (i, j, state) => {
    paths[state] += glyph(state, j * cell + 0.4, i * cell + 0.4, cell - 0.8);
  });
  return paths.map((d, state) => mark("path", { d, fill: STATE_COLOURS[state] }));
}

/** A pixel takes the colour of most of its edges, and is stronger the more they are. */
function raster(data: NetworkData, region: Region, width: number): Mark {
  const span = region.bottom - region.top;
  const side = Math.min(span, Math.floor(width));
  const counts = new Int32Array(3 * side * side);
  const pixel = (index: number): number => Math.floor((index * side) / span);
  forEachEntry(data, region, (i, j, state) => counts[3 * (pixel(i) * side + pixel(j)) + state]++);
  const pixels = new Uint8Array(side * side).map((_, k) => {
    const most = Math.max(counts[3 * k], counts[3 * k + 1], counts[3 * k + 2]);
    const strength = side === span ? STRENGTHS : Math.min(most, STRENGTHS);
    return most === 0 ? 0 : (counts.indexOf(most, 3 * k) - 3 * k) * STRENGTHS + strength;
  });
  const alphas = pixels.filter(Boolean).length > CROWDED * pixels.length ? [55, 110, 180, 255] : [170, 200, 230, 255];
  const shades = STATE_COLOURS.flatMap((colour) => alphas.map((alpha) => toRgba(colour, alpha)));
  return rasterMark(
    { rows: side, cols: side, pixels, palette: [[0, 0, 0, 0], ...shades] },
    { x: 0, y: 0, width, height: width },
  );
}

export function drawAdjacency(data: NetworkData, region: Region, sheet: Sheet): AdjacencyDrawing {
  const span = region.bottom - region.top;
  const width = Math.min(sheet.width - 2, WIDEST, 32 * data.x.length);
  const box = { x: 1, y: 1, width, height: width };
  const marks = width / span >= LEAST_GLYPH ? glyphs(data, region, width / span) : [raster(data, region, width)];
  const entries = ADJACENCY_WORDS.map((text, state) => ({
    text,
    sample: [mark("path", { d: glyph(state, 10, 3, 10), fill: STATE_COLOURS[state] })],
  }));
  return { ...stack([framed([{ box, marks }], [], sheet), key(entries, sheet)]), box };
}
