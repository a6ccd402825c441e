import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { MatrixView } from "../protocol/views.ts";
import { flow } from "./arrange.ts";
import { tickLabels } from "./axes.ts";
import { type Drawing, mark, segment } from "./mark.ts";
import { type Rgba, rasterMark, toRgba } from "./png.ts";
import { linearScale, logScale, rootScale, type Scale } from "./scales.ts";
import { key, label, textWidth } from "./text.ts";
import type { Sheet } from "./theme.ts";

export interface ColourScale {
  readonly scale: Scale;
  readonly palette: readonly Rgba[];
  /** A place in `palette`. */
  index(value: number): number;
}

/** Odd, so that zero has a shade of its own, and the sign of rounding noise does not show. */
const SHADES = 251;
/** Colours off the scale, after the shades. */
const SPECIAL = { NaN: "#9a9a9a", "∞": "#ff2fb3", "−∞": "#8a4b14", "≤ 0": "#000000" };
const [NOT_A_NUMBER, INFINITE, NEGATIVE_INFINITE, NOT_POSITIVE] = [0, 1, 2, 3].map((k) => SHADES + k);

function paletteOf(shade: (share: number) => string): Rgba[] {
  const shades = Array.from({ length: SHADES }, (_, k) => shade(k / (SHADES - 1)));
  return [...shades, ...Object.values(SPECIAL)].map((colour) => toRgba(colour));
}

/** Entries of both signs get blue and red, with white at zero. */
export function colourScale(range: MatrixView["range"], log: boolean, ends?: MatrixView["colours"]): ColourScale {
  const { min, max } = ends && (!log || ends.max > 0) ? ends : range;
  const leastPositive = ends && ends.min > 0 ? ends.min : range.leastPositive;
  const diverges = !log && min < 0 && max > 0;
  const reach = Math.max(-min, max);
  const isFlat = max - (log ? leastPositive : min) <= 1e-13 * reach;
  const [low, high] = diverges && !ends ? [-reach, reach] : [min, max];
  const signed = (share: number): string =>
    interpolateRdBu(0.5 - ((low / reach) * (1 - share) + (high / reach) * share) / 2);
  let scale = linearScale(low, high);
  if (log) scale = logScale(isFlat ? max / 10 : leastPositive, max);
  else if (ends?.root) scale = rootScale(max);
  else if (isFlat) scale = linearScale(Math.min(min, 0), max > 0 ? max : Number(min === 0));
  return {
    scale,
    palette: paletteOf(diverges ? signed : interpolateViridis),
    index(value) {
      if (!Number.isFinite(value)) return Number.isNaN(value) ? NOT_A_NUMBER : value > 0 ? INFINITE : NEGATIVE_INFINITE;
      if (log && value <= 0) return NOT_POSITIVE;
      return Math.round((SHADES - 1) * Math.min(Math.max(scale.share(value), 0), 1));
    },
  };
}

export function cssColour([red, green, blue]: Rgba): string {
  return `rgb(${red},${green},${blue})`;
}

/** Black or white, whichever reads better on the colour. */
export function inkOn([red, green, blue]: Rgba): string {
  return 0.299 * red + 0.587 * green + 0.114 * blue > 125 ? "#000" : "#fff";
}

/** The bar, and a swatch for each colour off the scale that `used` holds. */
export function colourLegend(colours: ColourScale, used: Uint8Array, title: string | undefined, sheet: Sheet): Drawing {
  const { scale, palette } = colours;
  const { theme } = sheet;
  const width = Math.min(sheet.width, 260);
  const x = (value: number): number => width * scale.share(value);
  const ticks = scale.ticks(4);
  const shades = { rows: 1, cols: SHADES, pixels: Uint8Array.from({ length: SHADES }, (_, k) => k), palette };
  const marks = [
    rasterMark(shades, { x: 0, y: 3, width, height: 10 }),
    mark("path", { d: ticks.map(({ value }) => segment(x(value), 13, x(value), 16)).join(""), stroke: theme.muted }),
    ...tickLabels(ticks, x, 24, theme),
  ];
  const swatches = Object.entries(SPECIAL)
    .filter((_, k) => used.includes(SHADES + k))
    .map(([text, fill]) => ({
      text,
      sample: [mark("rect", { x: 10, y: 3, width: 10, height: 10, fill, stroke: theme.muted })],
    }));
  const name = title ? [{ width: textWidth(title), height: 16, marks: [label(title, 0, 8, theme.text)] }] : [];
  return flow([{ width, height: 31, marks }, ...name, key(swatches, sheet)], sheet.width, 8, 0);
}
