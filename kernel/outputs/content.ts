import type { View } from "../protocol/views.ts";

/** Something to show. Both forms are made on request, so that plain text never waits for a drawing. */
export interface Content {
  /** `room` is its share of the space that one output may take in a notebook. For a file it is more than 1. */
  view(room: number): View;
  text(): string;
  /** So small that it needs no share of the room in a group. */
  readonly isSlight?: boolean;
}
