// A picture as a PNG file.
import { InputError, messageOf } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { ServiceThread } from "../../common/serviceThread.ts";
import { counted, formatCount } from "../../figures/numbers.ts";
import { withResolution } from "../../figures/png.ts";
import { PIXELS_PER_INCH, type PictureSettings, readFont } from "./options.ts";

export interface RasterRequest {
  readonly svg: string;
  readonly zoom: number;
  /** For the characters that the bundled font lacks. */
  readonly font?: Uint8Array;
}

export interface Raster {
  readonly png: Uint8Array;
  /** The characters that no font has. */
  readonly missing: readonly string[];
}

const MOST_PIXELS = 100e6;
/** Many times what the largest drawing takes. */
const PATIENCE_MS = 600_000;
const NAMED_CHARACTERS = 8;

function render(request: RasterRequest, fail: (cause: string) => never): Raster {
  let thread: ServiceThread<RasterRequest, Raster>;
  try {
    thread = new ServiceThread("rasterThread");
  } catch (error) {
    return fail(`a PNG needs a worker thread, which is not available (${messageOf(error)})`);
  }
  try {
    const reply = thread.ask(request, PATIENCE_MS) ?? fail("drawing it takes too long");
    return "failure" in reply ? fail(`it could not be drawn (${reply.failure})`) : reply.value;
  } finally {
    thread.close();
  }
}

/** `size` is the SVG's own, and `path` is for messages. */
export function rasterise(path: string, svg: string, size: readonly number[], settings: PictureSettings): Uint8Array {
  const { dpi, font } = settings;
  const zoom = dpi / PIXELS_PER_INCH;
  const [width, height] = size.map((length) => Math.round(length * zoom));
  if (width * height > MOST_PIXELS) {
    throw new InputError(
      `Cannot write ${path}: ${formatCount(width)} × ${formatCount(height)} pixels are over the limit of ${MOST_PIXELS / 1e6} million. Lower the dpi or the width, or save it as .svg.`,
    );
  }
  const { png, missing } = render({ svg, zoom, font: font === undefined ? undefined : readFont(font) }, (cause) => {
    throw new InputError(`Cannot write ${path}: ${cause}. Save it as .svg.`);
  });
  if (missing.length > 0) {
    const named = missing.slice(0, NAMED_CHARACTERS).join(" ") + (missing.length > NAMED_CHARACTERS ? " …" : "");
    warn(
      `${path} has boxes in place of ${counted(missing.length, "character")} that its font lacks: ${named}. Give a font that has them, as {font: "NotoSansCJK.ttc"} (--figure-font), or save it as .svg.`,
    );
  }
  return withResolution(png, dpi);
}
