import type { Span } from "../cells/tokens.ts";
import { parametersAround, type Reading } from "./definitions.ts";
import { freeNameAt } from "./hover.ts";

export interface Place extends Span {
  /** An index into the cells. */
  readonly cell: number;
}

/** Where the name at the cursor last got its value, or failing that, where it first gets one. */
export function definitionOf(cells: readonly Reading[], cell: number, offset: number): Place | undefined {
  const reading = cells[cell];
  const token = freeNameAt(reading, offset);
  if (!token) return undefined;
  const parameter = parametersAround(reading, offset).findLast(({ name }) => name === token.text);
  if (parameter) return { cell, start: parameter.start, end: parameter.end };

  const places = cells.flatMap(({ definitions }, index) =>
    definitions.filter(({ name }) => name === token.text).map(({ start, end }) => ({ cell: index, start, end })),
  );
  // The second X of `X = X + 1` stands after the first, and yet is read before that is set.
  const use = reading.analysis.reads.find(({ start }) => start === token.start);
  const isSetHere = !use || use.setEarlier;
  const isBefore = (place: Place): boolean =>
    place.cell < cell || (place.cell === cell && isSetHere && place.start <= offset);
  return places.findLast(isBefore) ?? places[0];
}
