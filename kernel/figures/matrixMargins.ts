// What stands around a matrix: its row and column numbers, and its sums.
import { ticks } from "d3-array";
import type { Region } from "../protocol/views.ts";
import { tickLabels, verticalLabel } from "./axes.ts";
import { type Box, type Mark, mark, round } from "./mark.ts";
import { type AxisData, type MatrixData, nameAt } from "./matrixData.ts";
import { formatNumber } from "./numbers.ts";
import { CENTRED, fitText, label, RIGHT_ALIGNED } from "./text.ts";
import type { Theme } from "./theme.ts";

export const STRIP = 20;
export const LONGEST_NAME = 90;
const SUM_DIGITS = 5;

/** All where they fit; otherwise evenly spaced names, or round numbers. */
function labelled({ names }: AxisData, first: number, end: number, fitting: number): number[] {
  const every = Math.ceil((end - first) / Math.max(fitting, 1));
  if (every === 1 || names)
    return Array.from({ length: Math.ceil((end - first) / every) }, (_, k) => first + k * every);
  return ticks(first + 1, end, Math.min(fitting / 2, 6))
    .filter(Number.isInteger)
    .map((number) => number - 1);
}

export function indexLabels({ rows, columns }: MatrixData, region: Region, box: Box, theme: Theme): Mark[] {
  const { top, left, bottom, right } = region;
  const y = (i: number): number => box.y + (box.height * (i + 0.5 - top)) / (bottom - top);
  const x = (j: number): number => box.x + (box.width * (j + 0.5 - left)) / (right - left);
  const across = labelled(columns, left, right, box.width / 22).map((j) => ({ value: j, text: nameAt(columns, j) }));
  const marks = [
    ...labelled(rows, top, bottom, box.height / 14).map((i) =>
      label(fitText(nameAt(rows, i), LONGEST_NAME), box.x - 6, y(i), theme.muted, RIGHT_ALIGNED),
    ),
    ...tickLabels(across, x, box.y - 9, theme),
  ];
  if (rows.label) marks.push(verticalLabel(rows.label, box.y + box.height / 2, box.height + 30, theme));
  if (columns.label) marks.push(label(columns.label, box.x + box.width / 2, 7, theme.muted, CENTRED));
  return marks;
}

function extent(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/** The outline of a bar chart of sums, as points along the matrix and away from it. */
function stripOutline({ sums, count }: AxisData, first: number, end: number, length: number): number[][] {
  // Equal bars would say nothing that the caption does not.
  if (!sums || new Set(extent(sums).map((sum) => formatNumber(sum, SUM_DIGITS))).size === 1) return [];
  const [low, high] = extent([0, ...sums.filter(Number.isFinite)]);
  const depth = (sum: number): number => ((STRIP - 4) * ((Number.isFinite(sum) ? sum : 0) - low)) / (high - low || 1);
  const shown = sums.subarray(Math.floor((first * sums.length) / count), Math.ceil((end * sums.length) / count));
  const bars = Math.min(shown.length, Math.floor(length / 2));
  const steps = Array.from({ length: bars }, (_, k) => {
    const run = shown.subarray(Math.floor((k * shown.length) / bars), Math.floor(((k + 1) * shown.length) / bars));
    const [least, most] = extent(run);
    return [k, k + 1].map((edge) => [(length * edge) / bars, depth(-least > most ? least : most)]);
  });
  return [[0, depth(0)], ...steps.flat(), [length, depth(0)]];
}

export function sumStrips({ rows, columns }: MatrixData, region: Region, box: Box, theme: Theme): Mark[] {
  const [x, y] = [box.x + box.width + 4, box.y + box.height + 4];
  const outlines = [
    stripOutline(rows, region.top, region.bottom, box.height).map(([along, out]) => [x + out, box.y + along]),
    stripOutline(columns, region.left, region.right, box.width).map(([along, out]) => [box.x + along, y + out]),
  ].filter((points) => points.length > 0);
  if (outlines.length === 0) return [];
  return [
    ...outlines.map((points) =>
      mark("polygon", { points: points.flat().map(round).join(" "), fill: theme.muted, opacity: 0.35 }),
    ),
    label("Σ", x + 8, y + 8, theme.muted, CENTRED),
  ];
}

/** Such as "rows sum to 1". */
export function sumsInWords({ sums }: AxisData, noun: string): string | undefined {
  if (!sums) return undefined;
  const [low, high] = extent(sums).map((sum) => formatNumber(sum, SUM_DIGITS));
  return low === high ? `${noun}s sum to ${low}` : `${noun} sums ${low} to ${high}`;
}
