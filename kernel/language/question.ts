import type { CellRequest } from "../protocol/session.ts";
import type { Origin } from "./origins.ts";

/** A variable that the user has made. */
export interface KnownName {
  readonly name: string;
  /** What is known of it, in a line: its shape, or the statement that sets it. */
  readonly detail: string;
  /** Present for a function that a `softassign` cell defines. */
  readonly parameters?: readonly string[];
  /** Where its value comes from, or that of a function's result. */
  readonly origin?: Origin;
}

/** Where the cursor is, and what is known around the cell. */
export interface Question extends CellRequest {
  /** In UTF-16 units, from 0. */
  readonly offset: number;
  /** Those from outside the cell. Of two with one name, the later holds. */
  readonly variables: readonly KnownName[];
  /** What paths are relative to. */
  readonly folder?: string;
}
