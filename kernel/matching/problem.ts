import { InputError } from "../common/errors.ts";
import { warn } from "../common/monitor.ts";
import { count, custom, describeValue, flag, isObject, nonNegative, type Settings, seed } from "../common/options.ts";
import type { Graph } from "../graph/graph.ts";
import type { MatrixLike } from "../numeric/arguments.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { type BetweenLike, betweenOf } from "./between.ts";
import type { Problem } from "./method.ts";
import { nodePairs, type PairsLike, pairingByNames, pairingOf } from "./pairs.ts";
import { nodeSimilarity } from "./similarity.ts";

const isObjectOrNames = (value: unknown): boolean => isObject(value) || value === "names";
const isNameOrNames = (value: unknown): boolean => [value].flat().every((name) => typeof name === "string");

/** The options that every method shares. */
export const PROBLEM_OPTIONS = {
  seeds: custom<PairsLike | "names">(
    'Pairs | "names"',
    'pairs or "names"',
    isObjectOrNames,
    'Known pairs, which are always kept; "names" pairs equal names.',
  ),
  start: custom<PairsLike>("Pairs", "pairs or an earlier matching", isObject, "Pairs to start from, which may change."),
  forbid: custom<PairsLike>("Pairs", "a list of pairs", isObject, "Pairs that are never made."),
  between: custom<BetweenLike>(
    "Graph | Pairs | Matrix | Matrix[]",
    "a graph, a list of [source, target, weight], a matrix or two",
    isObject,
    "Edges from one graph to the other, as across a brain's midline: i → j′ should agree with i′ → j.",
  ),
  similarity: custom<MatrixLike | PairsLike | "names">(
    'Matrix | Pairs | "names"',
    'a matrix, a list of [source, target, score] or "names"',
    isObjectOrNames,
    "The paper's K: a matrix, or a list of [source, target, score], whose largest score counts as 1.",
  ),
  attributes: custom<string | readonly string[]>(
    "string | string[]",
    "a name or a list of names",
    isNameOrNames,
    "Node attributes that should agree. Each adds up to 1 to K.",
  ),
  lambda: nonNegative(undefined, "λ, the weight of node similarity against one conserved edge in Z; 1 if unset."),
  truth: custom<PairsLike | "names">(
    'Pairs | "names"',
    'pairs or "names"',
    isObjectOrNames,
    "The right pairs, for scoring alone.",
  ),
  homography: custom<MatrixLike>(
    "Matrix",
    "a 3×3 matrix",
    isObject,
    "For scoring two images: a pair is right within 3 pixels of where this maps it.",
  ),
  partial: flag(false, "Give no partner to a node that is more likely than not to have none."),
  candidates: count(undefined, "List this many likeliest partners for each node: its own, and the runners-up."),
  refine: flag(false, "Improve a published method's pairs with the default method's annealed swaps."),
  seed,
};

function checkLayers(a: Graph, b: Graph): void {
  for (const [own, other, which] of [
    [a, b, "first"],
    [b, a, "second"],
  ] as const) {
    const lone = [...(own.layers?.keys() ?? [])].find((name) => !other.layers?.has(name));
    if (lone === undefined) continue;
    const theirs = other.layers ? `has ${[...other.layers.keys()].map(describeValue).join(", ")}` : "has no layers";
    throw new InputError(`Only the ${which} graph has the layer ${describeValue(lone)}; the other ${theirs}.`);
  }
}

export function forbiddenOf(given: PairsLike, a: Graph, b: Graph, seeds?: Int32Array): SparseMatrix | undefined {
  const pairs = nodePairs(given, a, b, "forbid");
  const seeded = pairs.find(({ source, target }) => seeds?.[source] === target);
  if (seeded) {
    throw new InputError(
      `The pair ${describeValue(a.names[seeded.source])} – ${describeValue(b.names[seeded.target])} is both a seed and forbidden.`,
    );
  }
  const entries = { rows: pairs.map(({ source }) => source), cols: pairs.map(({ target }) => target) };
  return pairs.length > 0 ? SparseMatrix.fromTriplets(a.nodes, b.nodes, entries, Math.max) : undefined;
}

export function problemOf(first: Graph, second: Graph, settings: Settings<typeof PROBLEM_OPTIONS>): Problem {
  let [a, b] = [first, second];
  if (a.directed !== b.directed) {
    warn(
      `Only the ${a.directed ? "first" : "second"} graph is directed; each edge of the other counts in both directions.`,
    );
    [a, b] = [a.with({ directed: true }), b.with({ directed: true })];
  }
  for (const { adjacency } of [a, b].filter(({ weighted }) => weighted)) {
    const extreme = adjacency.values.find((weight) => Math.abs(weight) > 1e100);
    if (extreme !== undefined)
      throw new InputError(`The edge weight ${extreme} is too large to multiply; the limit is 1e100.`);
  }
  checkLayers(a, b);
  const { start, forbid, between, lambda } = settings;
  const seeds =
    settings.seeds === "names"
      ? pairingByNames(a.names, b.names)
      : settings.seeds && pairingOf(settings.seeds, a, b, "seeds");
  return {
    a,
    b,
    similarity: nodeSimilarity(a, b, [settings.attributes ?? []].flat(), settings.similarity),
    lambda: lambda ?? 1,
    isLambdaGiven: lambda !== undefined,
    seeds,
    forbidden: forbid && forbiddenOf(forbid, a, b, seeds),
    between: between && betweenOf(between, a, b),
    start: start && pairingOf(start, a, b, "start"),
    partial: settings.partial,
    candidates: settings.candidates,
    seed: settings.seed,
  };
}
