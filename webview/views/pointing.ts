import type { Box, Point } from "../../kernel/figures/mark.ts";

/** Where a point lies in a box, in shares of its sides; `undefined` outside. */
export function sharesIn({ x, y, width, height }: Box, [px, py]: Point): Point | undefined {
  const shares: Point = [(px - x) / width, (py - y) / height];
  return shares.every((share) => share >= 0 && share < 1) ? shares : undefined;
}

export function nearest<Item>(
  items: Iterable<Item>,
  place: (item: Item) => Point,
  [x, y]: Point,
  reach: number,
): Item | undefined {
  let best: Item | undefined;
  let least = reach ** 2;
  for (const item of items) {
    const [px, py] = place(item);
    const distance = (px - x) ** 2 + (py - y) ** 2;
    if (distance < least) [best, least] = [item, distance];
  }
  return best;
}
