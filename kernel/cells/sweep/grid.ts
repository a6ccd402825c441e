import { InputError } from "../../common/errors.ts";
import { describeValue, isList, isPlainObject } from "../../common/options.ts";
import { isMatrix } from "../../numeric/arguments.ts";
import { SEED } from "../math/names.ts";
import { dense } from "../math/values.ts";

const MAX_POINTS = 1_000_000;

export interface Axis {
  readonly name: string;
  readonly values: readonly unknown[];
}

/** Points are numbered with the first axis changing slowest, and the repeats fastest. */
export interface Grid {
  readonly axes: readonly Axis[];
  readonly repeats: number;
  /** That of the first repeat. Every point has the same seeds, so that a difference along an axis is not luck. */
  readonly seed: number;
}

export type Point = Readonly<Record<string, unknown>> & { readonly seed: number };

function axisOf(name: string, given: unknown): Axis {
  if (isMatrix(given) && given.rows > 1 && given.cols > 1) {
    throw new InputError(`sweep: the values of ${name} must be a list; got a ${given.shape} matrix.`);
  }
  const values = isMatrix(given) ? Array.from(dense(given).data) : isList(given) ? Array.from(given) : [given];
  if (values.length === 0) throw new InputError(`sweep: ${name} has no values.`);
  return { name, values };
}

export function pointCount({ axes, repeats }: Grid): number {
  return axes.reduce((count, { values }) => count * values.length, repeats);
}

export function readGrid(given: unknown, repeats: number, seed: number): Grid {
  if (!isPlainObject(given)) {
    throw new InputError(
      `sweep: the grid must be an object such as {beta: [1, 10, 100]}; got ${describeValue(given)}.`,
    );
  }
  const grid = { axes: Object.entries(given).map(([name, values]) => axisOf(name, values)), repeats, seed };
  const seeds = grid.axes.find(({ name }) => name === SEED)?.values;
  if (seeds && (repeats > 1 || !seeds.every((value) => Number.isSafeInteger(value) && (value as number) >= 0))) {
    throw new InputError("sweep: a grid's seed takes the place of repeats, and must be whole numbers, 0 or more.");
  }
  if (pointCount(grid) > MAX_POINTS) {
    throw new InputError(`sweep: the grid has ${pointCount(grid)} points, and the limit is ${MAX_POINTS}.`);
  }
  return grid;
}

/** The point's position on each axis. */
export function coordinatesOf({ axes, repeats }: Grid, index: number): number[] {
  let rest = Math.floor(index / repeats);
  const backwards = axes.toReversed().map(({ values }) => {
    const position = rest % values.length;
    rest = Math.floor(rest / values.length);
    return position;
  });
  return backwards.reverse();
}

export function pointAt(grid: Grid, index: number): Point {
  const coordinates = coordinatesOf(grid, index);
  const parameters = Object.fromEntries(grid.axes.map(({ name, values }, k) => [name, values[coordinates[k]]]));
  return { ...parameters, seed: (parameters[SEED] as number | undefined) ?? grid.seed + (index % grid.repeats) };
}
