// Solves a matching's problem again, from its pairs, with some of them accepted and some rejected.
import { InputError } from "../../common/errors.ts";
import { describeValue, type Options, readOptions } from "../../common/options.ts";
import { combineSparse, selectEntries } from "../../numeric/algebra/sparse.ts";
import { merged, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { AUTO } from "../auto/auto.ts";
import { matchingBy, shortcomingOf } from "../match.ts";
import type { Problem } from "../method.ts";
import { pairingOf } from "../pairs.ts";
import { forbiddenOf, PROBLEM_OPTIONS } from "../problem.ts";
import { Matching, type Recipe } from "../result.ts";

export const REVISE_OPTIONS = {
  seeds: { ...PROBLEM_OPTIONS.forbid, summary: "Accepted pairs, which are kept." },
  forbid: { ...PROBLEM_OPTIONS.forbid, summary: "Rejected pairs, which are never made." },
};
export type ReviseOptions = Options<typeof REVISE_OPTIONS>;

/** The new pairs overrule the problem's own seeds and forbidden pairs. */
function constrained(problem: Problem, pairing: Int32Array, { seeds = [], forbid = [] }: ReviseOptions): Problem {
  const { a, b } = problem;
  const accepted = pairingOf(seeds, a, b, "seeds");
  const rejected = forbiddenOf(forbid, a, b, accepted);
  const unrejected = (pairs: Int32Array): Int32Array =>
    pairs.map((x, u) => (x !== UNMATCHED && rejected?.get(u, x) ? UNMATCHED : x));
  const kept = problem.seeds ? merged(accepted, unrejected(problem.seeds), b.nodes) : accepted;
  const earlier = problem.forbidden && selectEntries(problem.forbidden, (u, x) => accepted[u] !== x);
  return {
    ...problem,
    seeds: kept.some((x) => x !== UNMATCHED) ? kept : undefined,
    forbidden: earlier && rejected ? combineSparse(earlier, rejected, Math.max) : (rejected ?? earlier),
    start: merged(kept, unrejected(pairing), b.nodes),
  };
}

/** `pairing` is what the recipe gave. A method that cannot follow the decisions gives way to the default, and says so. */
export function revision(recipe: Recipe, pairing: Int32Array, decisions: ReviseOptions): Matching {
  const problem = constrained(recipe.problem, pairing, decisions);
  const shortcoming = shortcomingOf(recipe.method, problem);
  if (!shortcoming) return matchingBy({ ...recipe, problem });
  return matchingBy({ ...recipe, problem, method: AUTO, settings: readOptions("revise", AUTO.options) }, [
    `The method "${recipe.method.name}" ${shortcoming}, so the default method revised its pairs.`,
  ]);
}

/** The matching solved again with the same options, and with these pairs accepted and those rejected. */
export function revise(result: Matching, options?: ReviseOptions): Matching {
  const recipe = result instanceof Matching && Matching.recipeOf(result);
  if (!recipe) {
    const got = result instanceof Matching ? `one by ${result.method}` : describeValue(result);
    throw new InputError(`revise: expected a matching that \`match\` or a published method made; got ${got}.`);
  }
  return revision(recipe, result.image, readOptions("revise", REVISE_OPTIONS, options));
}
