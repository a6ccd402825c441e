import type { Side } from "../protocol/views.ts";
import { placed } from "./arrange.ts";
import { type Box, clipped, type Drawing, type Mark, mark } from "./mark.ts";
import { heading } from "./text.ts";
import type { Sheet } from "./theme.ts";

export const SIDES: readonly Side[] = ["source", "target"];

const GAP = 10;
const TITLE_HEIGHT = 21;
const NARROWEST = 250;

/** A box for each height-to-width ratio: side by side, or one below another in a narrow pane. */
export function panelBoxes(ratios: readonly number[], hasTitles: boolean, available: number, tallest: number): Box[] {
  const isRow = available >= ratios.length * (NARROWEST + GAP);
  const room = isRow ? (available - GAP * (ratios.length - 1)) / ratios.length : available;
  const top = hasTitles ? TITLE_HEIGHT : 1;
  let [x, y] = [1, top];
  return ratios.map((ratio) => {
    const width = Math.min(room - 2, tallest / ratio);
    const box = { x, y, width, height: width * ratio };
    if (isRow) x += width + GAP;
    else y += box.height + GAP + top;
    return box;
  });
}

/** Each panel's marks in its frame, under its title. */
export function framed(
  panels: readonly { box: Box; marks: readonly Mark[] }[],
  titles: readonly string[],
  sheet: Sheet,
): Drawing {
  return {
    width: Math.max(...panels.map(({ box }) => box.x + box.width + 1)),
    height: Math.max(...panels.map(({ box }) => box.y + box.height + 1)),
    marks: panels.flatMap(({ box, marks }, k) => {
      const title = heading(titles[k], { ...sheet, width: box.width });
      const frame = mark("rect", { ...box, rx: 3, fill: "none", stroke: sheet.theme.grid });
      return [...(title ? [placed(title, box.x, box.y - TITLE_HEIGHT)] : []), clipped(box, marks), frame];
    }),
  };
}
