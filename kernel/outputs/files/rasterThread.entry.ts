// Turns SVG into PNG with resvg. It uses none of the machine's fonts, so a figure looks the same everywhere.
import { readFileSync } from "node:fs";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import resvgPath from "@resvg/resvg-wasm/index_bg.wasm";
// The condensed cut is about as wide as the Helvetica that an SVG asks for.
import regularPath from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf";
import boldPath from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf";
import { create, type Font } from "fontkitten";
import { serve } from "../../common/serviceThread.ts";
import type { Raster, RasterRequest } from "./rasterise.ts";

const FAMILY = "DejaVu Sans";

const bundled = (path: string): Buffer => readFileSync(new URL(path, import.meta.url));

function facesOf(bytes: Uint8Array): Font[] {
  const font = create(Buffer.from(bytes));
  return font.isCollection ? font.fonts : [font];
}

serve(async ({ svg, zoom, font }: RasterRequest): Promise<Raster> => {
  await initWasm(bundled(resvgPath));
  const fontBuffers = [bundled(regularPath), bundled(boldPath), ...(font ? [font] : [])];
  const faces = fontBuffers.flatMap(facesOf);
  const missing = new Set<string>();
  // resvg would stop looking in other fonts at the first character that none has.
  const boxed = svg.replace(/[^\p{ASCII}\p{Default_Ignorable_Code_Point}]/gu, (character) => {
    if (faces.some((face) => face.hasGlyphForCodePoint(character.codePointAt(0) ?? 0))) return character;
    missing.add(character);
    return "□";
  });
  // resvg knows sharp pixels by their older name alone.
  const sharp = boxed.replaceAll('image-rendering="pixelated"', 'image-rendering="optimizeSpeed"');
  const renderer = new Resvg(sharp, {
    fitTo: { mode: "zoom", value: zoom },
    font: { fontBuffers, defaultFontFamily: FAMILY, sansSerifFamily: FAMILY },
    background: "#fff",
  });
  return { png: renderer.render().asPng(), missing: [...missing] };
});
