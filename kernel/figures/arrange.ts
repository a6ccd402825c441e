import { type Drawing, group, type Mark, round } from "./mark.ts";

export function placed({ marks }: Drawing, x: number, y: number): Mark {
  return group({ transform: `translate(${round(x)} ${round(y)})` }, marks);
}

/** One below another. */
export function stack(parts: readonly (Drawing | false | undefined)[], gap = 6): Drawing {
  const marks: Mark[] = [];
  let [width, y] = [0, 0];
  for (const part of parts) {
    if (!part || part.height === 0) continue;
    marks.push(placed(part, 0, y));
    width = Math.max(width, part.width);
    y += part.height + gap;
  }
  return { width, height: Math.max(y - gap, 0), marks };
}

/** Left to right, and on to a new line at `limit`. */
export function flow(parts: readonly Drawing[], limit: number, gap: number, lineGap = gap): Drawing {
  const marks: Mark[] = [];
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const part of parts) {
    if (x > 0 && x + part.width > limit + 1) [x, y] = [0, height + lineGap];
    marks.push(placed(part, x, y));
    width = Math.max(width, x + part.width);
    height = Math.max(height, y + part.height);
    x += part.width + gap;
  }
  return { width, height, marks };
}

/** The width of each of `count` panels of at least `least`, on lines that are about equally full. */
export function panelWidth(count: number, width: number, least: number, gap: number): number {
  const fitting = Math.max(Math.floor((width + gap) / (least + gap)), 1);
  const perLine = Math.ceil(count / Math.ceil(count / fitting));
  return (width - gap * (perLine - 1)) / perLine;
}
