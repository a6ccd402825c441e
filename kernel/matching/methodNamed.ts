import { readOptions } from "../common/options.ts";
import { MATCH_OPTIONS, METHODS } from "./match.ts";
import type { Method } from "./method.ts";

/** The default method for no name. An unknown name is refused, in the name of `caller`. */
export function methodNamed(caller: string, name: unknown): Method {
  const { method } = readOptions(caller, MATCH_OPTIONS, { method: name });
  return METHODS.find((known) => known.name === method) as Method;
}
