// The matching under which two graphs are compared: one that is given, their shared names, or else a new one.
import { InputError } from "../../common/errors.ts";
import { describeValue, type Options, readOptions } from "../../common/options.ts";
import { grouped } from "../../common/wording.ts";
import { asGraph } from "../../graph/fromMatrix.ts";
import type { Graph } from "../../graph/graph.ts";
import { pairCount, pairingMatrix } from "../../numeric/assignment/pairing.ts";
import { match } from "../match.ts";
import { namedRows, pairingByNames, pairingOf } from "../pairs.ts";
import { PROBLEM_OPTIONS, problemOf } from "../problem.ts";
import { Matching } from "../result.ts";

export const COMPARING_OPTIONS = {
  pairs: {
    ...PROBLEM_OPTIONS.seeds,
    summary:
      'The pairs to compare by, or "names". By default equal names where most are shared, and else those of `match`.',
  },
};
export type ComparingOptions = Options<typeof COMPARING_OPTIONS>;

/** Names are taken to correspond if this share of the smaller graph's are in the other. */
const SHARED_NAMES = 0.5;
/** Names that conserve less than this share of the edges are more likely two numberings that have nothing in common. */
const FEW_CONSERVED = 0.25;

export function sharesNames(a: Graph, b: Graph): boolean {
  const shared = pairCount(pairingByNames(a.names, b.names));
  return shared > 0 && shared >= SHARED_NAMES * Math.min(a.nodes, b.nodes);
}

/** The score that a file of pairs has in its third column is its confidence. */
function confidencesOf(pairs: unknown, a: Graph): Float64Array {
  const confidences = new Float64Array(a.nodes).fill(1);
  if (pairs === "names") return confidences;
  const rows = pairs instanceof Matching ? pairs.pairs.map((pair) => ({ ...pair, score: pair.confidence })) : pairs;
  const scored = namedRows(rows, "pairs").map(({ source, score = 1 }) => [source, Number(score)] as const);
  if (scored.every(([, score]) => score >= 0 && score <= 1))
    for (const [source, score] of scored) confidences[a.nodeNamed(source) as number] = score;
  return confidences;
}

/** `caller` takes a matching, or two graphs and options. */
export function pairedBy(
  caller: string,
  first: unknown,
  second: unknown,
  options: unknown,
): { matching: Matching; notes: string[] } {
  if (first instanceof Matching && second === undefined) return { matching: first, notes: [...first.notes] };
  if (first instanceof Matching || second === undefined)
    throw new InputError(
      `${caller}: give a matching alone, or two graphs; got ${describeValue(first)}${second === undefined ? "" : " and more"}.`,
    );
  const [a, b] = [asGraph(first, `${caller}: A`), asGraph(second, `${caller}: B`)];
  const { pairs = sharesNames(a, b) ? "names" : undefined } = readOptions(caller, COMPARING_OPTIONS, options);
  if (pairs === undefined) {
    const matching = match(a, b, { partial: true });
    return {
      matching,
      notes: ["The graphs share few names or none, so their nodes were matched first.", ...matching.notes],
    };
  }
  const image = pairs === "names" ? pairingByNames(a.names, b.names) : pairingOf(pairs, a, b, "pairs");
  // Features play no part in a comparison, so the graphs need not agree in them.
  const [own, other] = [a, b].map((graph) => graph.with({ features: undefined }));
  const problem = problemOf(own, other, readOptions(caller, PROBLEM_OPTIONS));
  const solution = {
    image,
    soft: pairingMatrix(image, b.nodes, confidencesOf(pairs, a)),
    history: [],
    converged: true,
  };
  const matching = new Matching(problem, solution, { method: pairs === "names" ? "names" : "given pairs", seconds: 0 });
  const { conservedEdges } = matching.metrics;
  const isSuspect = pairs === "names" && conservedEdges < FEW_CONSERVED * Math.min(a.edges, b.edges);
  const doubt = `Equal names conserve only ${grouped(conservedEdges)} of ${grouped(Math.min(a.edges, b.edges))} edges. If they are not the same nodes, match the graphs first.`;
  return { matching, notes: isSuspect ? [doubt] : [] };
}
