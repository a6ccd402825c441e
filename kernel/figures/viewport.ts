import type { Region } from "../protocol/views.ts";

/** The part of a drawing on show, in shares of its width and height. */
export interface Viewport {
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

export const WHOLE: Viewport = { x: 0, y: 0, size: 1 };

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Moves by shares of what is on show. */
export function panned({ x, y, size }: Viewport, across: number, down: number): Viewport {
  return { x: clamp(x + across * size, 0, 1 - size), y: clamp(y + down * size, 0, 1 - size), size };
}

/** Keeps still the point at those shares of what is on show. */
export function resized(from: Viewport, size: number, across: number, down: number): Viewport {
  const shrink = from.size - size;
  return panned({ x: from.x + across * shrink, y: from.y + down * shrink, size }, 0, 0);
}

/** The whole rows and columns on show. A short side keeps up to eight. */
export function regionOf({ x, y, size }: Viewport, rows: number, cols: number): Region {
  const range = (start: number, count: number): [number, number] => {
    const length = clamp(Math.round(size * count), Math.min(count, 8), count);
    const first = size < 1 ? Math.round((start / (1 - size)) * (count - length)) : 0;
    return [first, first + length];
  };
  const [[top, bottom], [left, right]] = [range(y, rows), range(x, cols)];
  return { top, left, bottom, right };
}

/** With the point at these shares of the whole as near its middle as it can be. */
export function centredOn(across: number, down: number, size: number): Viewport {
  return panned({ x: across - size / 2, y: down - size / 2, size }, 0, 0);
}
