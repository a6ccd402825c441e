import type { TextView, Verdict } from "../protocol/views.ts";
import { placed } from "./arrange.ts";
import type { Drawing } from "./mark.ts";
import { shorten } from "./numbers.ts";
import { label, paragraph } from "./text.ts";
import { COLOURS, type Sheet } from "./theme.ts";

export const VERDICTS: Readonly<Record<Verdict, { readonly sign: string; readonly colour: string }>> = {
  pass: { sign: "✓", colour: COLOURS.green },
  fail: { sign: "✗", colour: COLOURS.red },
  warning: { sign: "!", colour: COLOURS.orange },
  note: { sign: "i", colour: COLOURS.blue },
};

export function drawText({ text, verdict }: Omit<TextView, "kind">, { theme, width }: Sheet): Drawing {
  const indent = verdict ? 16 : 0;
  const body = paragraph(shorten(text, 3000) || " ", { theme, width: width - indent }, theme.text) as Drawing;
  const sign = verdict ? [label(VERDICTS[verdict].sign, 2, 8, VERDICTS[verdict].colour, { "font-weight": 700 })] : [];
  return { width: indent + body.width, height: body.height, marks: [...sign, placed(body, indent, 0)] };
}
