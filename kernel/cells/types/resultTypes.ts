import { DATA_TYPES } from "./data.ts";
import { MATCHING_TYPES } from "./matchings.ts";
import type { ResultType } from "./resultType.ts";
import { SOLVER_TYPES } from "./solvers.ts";

/** The types that a function's `returns` may name. A test holds each to the real values. */
export const RESULT_TYPES: ReadonlyMap<string, ResultType> = new Map(
  Object.entries({ ...DATA_TYPES, ...SOLVER_TYPES, ...MATCHING_TYPES }),
);

/** The described type that `type` is, or is a list of. */
export const resultTypeOf = (type: string): ResultType | undefined =>
  RESULT_TYPES.get(type.replace(/^readonly |\[\]$/g, ""));
