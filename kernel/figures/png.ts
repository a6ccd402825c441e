// Palette PNG (ISO/IEC 15948): a byte a pixel keeps a heatmap small, and it needs neither Node nor a canvas.
import { strToU8, zlibSync } from "fflate";
import { toBase64 } from "../protocol/packed.ts";
import { type Box, type Mark, mark } from "./mark.ts";

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

export interface Raster {
  readonly rows: number;
  readonly cols: number;
  /** Places in `palette`, row by row. */
  readonly pixels: Uint8Array;
  readonly palette: readonly Rgba[];
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;
const IN_METRES = 1;
const METRES_PER_INCH = 0.0254;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function concat(parts: readonly ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = concat([strToU8(type), data]);
  const crc = body.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  return concat([bigEndian(data.length), body, bigEndian(~crc)]);
}

export function encodePng({ rows, cols, pixels, palette }: Raster): Uint8Array {
  const scanlines = new Uint8Array(rows * (cols + 1));
  for (let i = 0; i < rows; i++) scanlines.set(pixels.subarray(i * cols, (i + 1) * cols), i * (cols + 1) + 1);
  const colours = palette.flatMap((colour) => colour.slice(0, 3));
  const opacities = palette.map((colour) => colour[3]);
  return concat([
    SIGNATURE,
    chunk("IHDR", [...bigEndian(cols), ...bigEndian(rows), ...EIGHT_BIT_PALETTE]),
    chunk("PLTE", colours),
    chunk("tRNS", opacities),
    chunk("IDAT", zlibSync(scanlines, { level: 2 })),
    chunk("IEND", []),
  ]);
}

/** Any PNG, marked with its dots per inch, so that a document places it at its true size. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const perMetre = bigEndian(Math.round(dpi / METRES_PER_INCH));
  const resolution = chunk("pHYs", [...perMetre, ...perMetre, IN_METRES]);
  return concat([png.subarray(0, HEADER_BYTES), resolution, png.subarray(HEADER_BYTES)]);
}

/** From "#rrggbb" or "rgb(r, g, b)". */
export function toRgba(colour: string, alpha = 255): Rgba {
  const [red, green, blue] = colour.startsWith("#")
    ? [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16))
    : (colour.match(/\d+/g) ?? []).map(Number);
  return [red, green, blue, alpha];
}

/** Stretched over the box, with sharp pixels. */
export function rasterMark(raster: Raster, box: Box): Mark {
  return mark("image", {
    ...box,
    preserveAspectRatio: "none",
    "image-rendering": "pixelated",
    href: `data:image/png;base64,${toBase64(encodePng(raster))}`,
  });
}
