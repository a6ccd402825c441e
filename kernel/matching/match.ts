import { InputError } from "../common/errors.ts";
import { warn } from "../common/monitor.ts";
import {
  choice,
  isPlainObject,
  type Options,
  type OptionTable,
  readOptions,
  type Settings,
} from "../common/options.ts";
import { formatBytes } from "../common/resources.ts";
import { asGraph, type GraphLike } from "../graph/fromMatrix.ts";
import { UNMATCHED } from "../numeric/assignment/pairing.ts";
import { workspaceLimit } from "../numeric/runtime/runtime.ts";
import { AUTO, refined } from "./auto/auto.ts";
import type { Input, Method, Problem, Solution } from "./method.ts";
import { withoutPartnerless } from "./partial.ts";
import { PROBLEM_OPTIONS, problemOf } from "./problem.ts";
import { PUBLISHED_METHODS } from "./published.ts";
import { Matching, type Recipe } from "./result.ts";
import { judgeFor } from "./truth.ts";

export const METHODS: readonly Method[] = [AUTO, ...PUBLISHED_METHODS];

export const MATCH_OPTIONS = {
  method: choice(
    METHODS.map(({ name }) => name),
    "auto",
    "The algorithm. Each takes options of its own too.",
  ),
  ...PROBLEM_OPTIONS,
};

/** Beyond the shared options, those of the chosen method. */
export type MatchOptions = Options<typeof MATCH_OPTIONS> & Readonly<Record<string, unknown>>;

/** The default method for no name. An unknown name is refused, in the name of `caller`. */
export function methodNamed(caller: string, name: unknown): Method {
  const { method } = readOptions(caller, MATCH_OPTIONS, { method: name });
  return METHODS.find((known) => known.name === method) as Method;
}

const INPUT_WORDS: Record<Input, string> = {
  direction: "directed edges",
  weights: "edge weights",
  similarity: "node features, attributes or similarities",
  seeds: "seeds",
  start: "a warm start",
  forbid: "forbidden pairs",
  layers: "layers",
  between: "edges between the graphs",
  partial: "`partial`, since it does not judge which nodes have a partner",
};

function inputsOf({ a, b, similarity, seeds, start, forbidden, between, partial }: Problem): Input[] {
  const present = {
    direction: a.directed,
    weights: a.weighted || b.weighted,
    similarity,
    seeds,
    start,
    forbid: forbidden,
    layers: a.layers,
    between,
    partial,
  };
  return (Object.keys(present) as Input[]).filter((input) => present[input]);
}

/** Such as "cannot use seeds"; nothing if the method can use all of the problem. */
export function shortcomingOf(method: Method, problem: Problem): string | undefined {
  const words = inputsOf(problem)
    .filter((input) => !method.uses.includes(input))
    .map((input) => INPUT_WORDS[input]);
  return words.length > 0 ? `cannot use ${words.join(" or ")}` : undefined;
}

/** Refuses before the work starts, and names the methods that would do. */
function checkSuitable(method: Method, problem: Problem): void {
  const fits = (candidate: Method): boolean => candidate.memory(problem) <= workspaceLimit();
  const suits = (candidate: Method): boolean => !shortcomingOf(candidate, problem) && fits(candidate);
  if (suits(method)) return;
  const cause = fits(method)
    ? shortcomingOf(method, problem)
    : `needs ${formatBytes(method.memory(problem))} of memory for these graphs, and the limit is ${formatBytes(workspaceLimit())}`;
  const others = METHODS.filter(suits).map(({ name }) => `"${name}"`);
  throw new InputError(
    `The method "${method.name}" ${cause}.${others.length > 0 ? ` Use ${others.join(" or ")} instead.` : ""}`,
  );
}

function solve<Table extends OptionTable>(
  method: Method<Table>,
  problem: Problem,
  settings: Settings<Table>,
): Solution {
  const { a, b } = problem;
  if (a.nodes === 0 || b.nodes === 0)
    return { pairing: new Int32Array(a.nodes).fill(UNMATCHED), history: [], converged: true };
  checkSuitable(method, problem);
  const solution = method.solve(problem, settings);
  if (problem.partial) return withoutPartnerless(problem, solution);
  return settings.refine && !solution.calibrated ? refined(problem, solution) : solution;
}

/** Solves and scores. `notes` go before the method's own. */
export function matchingBy(recipe: Recipe, notes: readonly string[] = []): Matching {
  const { problem, method, settings, judge } = recipe;
  const started = performance.now();
  const solution = solve(method, problem, settings);
  const seconds = (performance.now() - started) / 1000;
  if (!solution.converged)
    warn(`${method.name} reached its iteration limit before it converged; the pairs come from its last plan.`);
  const result = { ...solution, image: solution.pairing, notes: [...notes, ...(solution.notes ?? [])] };
  return new Matching(problem, result, { method: method.name, seconds, judge, recipe });
}

/** Checks the arguments of the function `caller`, and matches. */
export function matchWith(method: Method, caller: string, A: GraphLike, B: GraphLike, options: unknown): Matching {
  const given = readOptions(caller, { ...PROBLEM_OPTIONS, ...method.options }, options);
  const problem = problemOf(asGraph(A, `${caller}: A`), asGraph(B, `${caller}: B`), given);
  const judge = judgeFor(problem.a, problem.b, given.truth, given.homography);
  // The problem has the pairs. As options they may be whole matchings, each of which would keep the one before alive.
  const settings = { ...given, seeds: undefined, start: undefined, forbid: undefined, truth: undefined };
  return matchingBy({ problem, method, settings, judge });
}

/** Pairs the nodes of A with those of B by their likeliest partners, or by the chosen method. */
export function match(A: GraphLike, B: GraphLike, options: MatchOptions = {}): Matching {
  if (!isPlainObject(options)) readOptions("match", MATCH_OPTIONS, options);
  const { method: name, ...rest } = options;
  return matchWith(methodNamed("match", name), "match", A, B, rest);
}
