import type { Options } from "../common/options.ts";
import type { GraphLike } from "../graph/fromMatrix.ts";
import { ASM } from "./fixedPoint/asm.ts";
import { matchWith } from "./match.ts";
import { PROBLEM_OPTIONS } from "./problem.ts";
import type { Matching } from "./result.ts";

export const ASM_OPTIONS = { ...ASM.options, ...PROBLEM_OPTIONS };

/** Matches two graphs by the paper's Algorithm 3. */
export function asm(A: GraphLike, B: GraphLike, options?: Options<typeof ASM_OPTIONS>): Matching {
  return matchWith(ASM, "asm", A, B, options);
}
