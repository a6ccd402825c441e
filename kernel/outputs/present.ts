import type { HistoryEntry } from "../common/monitor.ts";
import { shorten } from "../figures/numbers.ts";
import { paperDrawing, svgFile } from "../figures/picture.ts";
import { type MimeBundle, VIEW_MIME_TYPE } from "../protocol/session.ts";
import { type StoredView, VIEW_VERSION } from "../protocol/views.ts";
import { Figure } from "./figure.ts";
import { figureOf } from "./figureOf.ts";

export { answerDetail } from "./detail.ts";

/** A notebook grows by less than 1 MB an output; the rest is left for its indentation. */
const OUTPUT_BYTES = 900_000;
const LEAST_ROOM = 1 / 64;
const LONGEST_TEXT = 50_000;
/** A curve that is redrawn several times a second needs few points. */
const PROGRESS_ROOM = 0.2;

function bundleOf(figure: Figure, text: string, room: number): MimeBundle {
  // The round trip drops what is undefined, so that every host stores the same thing.
  const view: StoredView = JSON.parse(JSON.stringify({ version: VIEW_VERSION, ...figure.view(room) }));
  // Jupyter prefers any picture to text, and a picture of a number cannot be copied.
  if (view.kind === "text" && !view.verdict) return { [VIEW_MIME_TYPE]: view, "text/plain": text };
  return { [VIEW_MIME_TYPE]: view, "image/svg+xml": svgFile(paperDrawing(view, room)), "text/plain": text };
}

/** The text alone, with no layout or drawing. */
export function plainText(value: unknown): string {
  return figureOf(value).text();
}

/** Any value as an output: our view, a picture and plain text. */
export function present(value: unknown): MimeBundle {
  const figure = figureOf(value);
  const text = shorten(figure.text(), LONGEST_TEXT);
  for (let room = 1; ; room /= 2) {
    const bundle = bundleOf(figure, text, room);
    if (room <= LEAST_ROOM || Buffer.byteLength(JSON.stringify(bundle, undefined, 2)) <= OUTPUT_BYTES) return bundle;
  }
}

/** The curves of a solve that is still running, once it has any. */
export function presentProgress(history: readonly HistoryEntry[]): MimeBundle | undefined {
  const curves = Figure.curves([{ history }]);
  return curves && bundleOf(curves, `Iteration ${history.at(-1)?.iteration ?? 0}`, PROGRESS_ROOM);
}
