import type { Box, Mark, Point } from "./mark.ts";
import { shorten } from "./numbers.ts";
import { haloLabel, textWidth } from "./text.ts";
import type { Sheet } from "./theme.ts";

export interface NamedPoint {
  readonly text: string;
  readonly at: Point;
}

const HEIGHT = 12;

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Each text takes the first free spot around its point, inside `bounds`. One with no spot is left out. */
export function placeLabels(points: readonly NamedPoint[], bounds: Box, sheet: Sheet): Mark[] {
  const taken: Box[] = points.map(({ at: [x, y] }) => ({ x: x - 3, y: y - 3, width: 6, height: 6 }));
  return points.flatMap(({ text, at: [x, y] }) => {
    const shown = shorten(text, 28);
    const width = textWidth(shown);
    const spot = [0, -11, 11, -22, 22]
      .flatMap((rise) =>
        [x + 8, x - 8 - width].map((left) => ({ x: left, y: y + rise - HEIGHT / 2, width, height: HEIGHT })),
      )
      .filter((box) => box.x >= bounds.x && box.x + width <= bounds.x + bounds.width)
      .filter((box) => box.y >= bounds.y - 4 && box.y + HEIGHT <= bounds.y + bounds.height)
      .find((box) => !taken.some((other) => overlap(box, other)));
    if (!spot) return [];
    taken.push(spot);
    const isLeft = spot.x < x;
    const anchor = { "text-anchor": isLeft ? "end" : undefined };
    return haloLabel(shown, isLeft ? spot.x + width : spot.x, spot.y + HEIGHT / 2, sheet, anchor);
  });
}
