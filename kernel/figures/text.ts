import { flow } from "./arrange.ts";
import { type Attributes, type Drawing, type Mark, mark } from "./mark.ts";
import { shorten } from "./numbers.ts";
import type { Sheet } from "./theme.ts";

export const FONT_SIZE = 11;

/** An estimate, since the kernel has no fonts to measure. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) {
    if (character >= "\u2e80" || /[mwMW%@…]/.test(character)) ems += 0.95;
    else if (/[ .,:;'|()fijlrt]/.test(character)) ems += 0.36;
    else ems += /[A-Z]/.test(character) ? 0.7 : 0.61;
  }
  return ems * size;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);
}

export function fitText(text: string, width: number, size = FONT_SIZE): string {
  const full = textWidth(text, size);
  return full <= width ? text : shorten(text, Math.max(Math.floor((text.length * width) / full) - 1, 2));
}

/** `y` is the middle of the line. */
export function label(text: string, x: number, y: number, fill: string, more: Attributes = {}): Mark {
  return mark("text", { x, y: y + 0.35 * Number(more["font-size"] ?? FONT_SIZE), fill, ...more }, text);
}

/** Stays readable over lines. */
export function haloLabel(text: string, x: number, y: number, { theme }: Sheet, more: Attributes = {}): Mark {
  const halo = { stroke: theme.background, "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };
  return label(text, x, y, theme.text, { ...halo, ...more });
}

export const CENTRED = { "text-anchor": "middle" };
export const RIGHT_ALIGNED = { "text-anchor": "end" };

export function heading(text: string | undefined, { theme, width }: Sheet): Drawing | undefined {
  if (!text) return undefined;
  const shown = fitText(text, width, 13);
  const marks = [label(shown, 0, 9, theme.text, { "font-size": 12, "font-weight": 600 })];
  return { width: textWidth(shown, 13), height: 18, marks };
}

/** Where a line may break: between words, but in a list of facts with "·" between them, inside none that fits. */
function piecesOf(line: string, width: number): string[] {
  return line.split(/(?<= ·) /).flatMap((fact) => (textWidth(fact) <= width ? fact : fact.split(" ")));
}

export function paragraph(text: string | undefined, sheet: Sheet, fill = sheet.theme.muted): Drawing | undefined {
  if (!text) return undefined;
  const rows = text.split("\n").flatMap((line) => {
    const wrapped: string[] = [];
    for (const piece of piecesOf(line, sheet.width)) {
      const longer = `${wrapped.at(-1)} ${piece}`;
      if (wrapped.length > 0 && textWidth(longer) <= sheet.width) wrapped[wrapped.length - 1] = longer;
      else wrapped.push(fitText(piece, sheet.width));
    }
    return wrapped.map((row) => row.replace(/ ·$/, ""));
  });
  const marks = rows.map((row, k) => label(row, 0, 8 + 16 * k, fill, { "xml:space": "preserve" }));
  return { width: widest(rows), height: 16 * rows.length, marks };
}

export interface KeyEntry {
  readonly text: string;
  /** Drawn from (0, 8) to (20, 8). */
  readonly sample: readonly Mark[];
}

export function key(entries: readonly KeyEntry[], { theme, width }: Sheet): Drawing {
  const parts = entries.map(({ text, sample }) => {
    const shown = fitText(text, width - 25);
    return { width: 25 + textWidth(shown), height: 16, marks: [...sample, label(shown, 25, 8, theme.text)] };
  });
  return flow(parts, width, 14, 1);
}
