// The options of a saved picture. Light enough to load before the work whose result is to be drawn.
import { readFileSync } from "node:fs";
import { InputError, messageOf } from "../../common/errors.ts";
import { choice, count, custom, flag, type Option, positive, type Settings, text } from "../../common/options.ts";
import { PARTS } from "../../figures/parts.ts";
import { systemCause } from "../../formats/input/systemErrors.ts";

/** As SVG and CSS define them. */
export const PIXELS_PER_INCH = 96;
const UNITS: Readonly<Record<string, number>> = {
  px: 1,
  pt: PIXELS_PER_INCH / 72,
  in: PIXELS_PER_INCH,
  cm: PIXELS_PER_INCH / 2.54,
  mm: PIXELS_PER_INCH / 25.4,
};
const [SHORTEST, LONGEST] = [120, 5000];
/** How TrueType, OpenType and their collections begin. */
const FONT_SIGNATURES = ["\0\x01\0\0", "true", "OTTO", "ttcf"];

/** NaN for what is no length. */
export function pixelsOf(length: number | string): number;
export function pixelsOf(length?: number | string): number | undefined;
export function pixelsOf(length?: number | string): number | undefined {
  if (typeof length !== "string") return length;
  const [, amount, unit] = /^\s*([\d.]+)\s*([a-z]{2})\s*$/.exec(length) ?? [];
  return Number(amount) * UNITS[unit];
}

export function length(summary: string): Option<number | string | undefined> {
  const isLength = (value: unknown): boolean =>
    (typeof value === "number" || typeof value === "string") &&
    pixelsOf(value) >= SHORTEST &&
    pixelsOf(value) <= LONGEST;
  const expected = `from ${SHORTEST} to ${LONGEST} pixels, or as much in cm, mm, in or pt, such as "8.5cm"`;
  return custom("number | string", expected, isLength, summary);
}

export const PICTURE_OPTIONS = {
  part: choice(PARTS, undefined, "Draw this part of the view alone."),
  width: length('The width of the picture: pixels at 96 to the inch, or a length such as "8.5cm".'),
  dpi: {
    ...positive(300, "The resolution of a PNG."),
    expected: "a number, 10 or more",
    accepts: (dpi: unknown) => Number.isFinite(dpi) && (dpi as number) >= 10,
  },
  rows: count(undefined, "The most rows of a table: 100 by default, and 16 beside a matching's drawing."),
  allLines: flag(false, "Join every likely pair of two images, and not a sample."),
  font: { ...text("A file with a font (.ttf, .otf, .ttc) for the characters that a PNG's own lacks."), type: "Path" },
};

export type PictureSettings = Settings<typeof PICTURE_OPTIONS>;

export function readFont(path: string): Uint8Array {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(
      `Cannot read the font ${path}: ${systemCause(error, "there is no such file") ?? messageOf(error)}.`,
    );
  }
  if (FONT_SIGNATURES.includes(bytes.toString("latin1", 0, 4))) return bytes;
  throw new InputError(`${path} is no TrueType or OpenType font.`);
}
