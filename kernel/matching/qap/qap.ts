// The quadratic assignment problem of Koopmans and Beckmann: minimise Σ flow[i, j] · distance[p(i), p(j)].

import { InputError } from "../../common/errors.ts";
import { type HistoryEntry, progress } from "../../common/monitor.ts";
import { custom, isObject, type Options, positive, readOptions, seed } from "../../common/options.ts";
import { Random } from "../../common/random.ts";
import { requireMemory } from "../../common/resources.ts";
import { asGraph, type GraphLike } from "../../graph/fromMatrix.ts";
import type { Graph } from "../../graph/graph.ts";
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { Problem, Solution } from "../method.ts";
import { type PairsLike, pairingOf } from "../pairs.ts";
import { Matching } from "../result.ts";
import { budgetFor } from "./budget.ts";
import { pairShares } from "./confidence.ts";
import { quadraticCost, reducedCosts } from "./costs.ts";
import { Freedom } from "./freedom.ts";
import { memeticSearch } from "./memetic.ts";
import { completed, type Member } from "./population.ts";

const BYTES_PER_ENTRY = 200;
const LARGEST_ENTRY = 1e100;

const isFlatList = (value: unknown): value is number[] => Array.isArray(value) && typeof value[0] === "number";

export const QAP_OPTIONS = {
  effort: positive(1, "Multiplies the number of swaps tried, and so the time."),
  seeds: custom<PairsLike>(
    "Pairs",
    "a list of pairs, such as [[1, 3], [2, 5]]",
    (value) => isObject(value) && !(isFlatList(value) && value.length > 2),
    "Pairs [facility, location] that are fixed, counted from 1.",
  ),
  start: custom<PairsLike | readonly number[]>(
    "Pairs | number[]",
    "a permutation, pairs or an earlier result",
    isObject,
    "A solution to improve on: each facility's location from 1, pairs, or an earlier result.",
  ),
  seed,
};

function checkProblem(a: Graph, b: Graph): void {
  if (a.nodes !== b.nodes) {
    throw new InputError(
      `qap: flow is ${a.adjacency.shape} and distance is ${b.adjacency.shape}; they must have one size.` +
        (a.nodes < b.nodes ? " To leave locations empty, pad flow with zeros." : ""),
    );
  }
  for (const { adjacency } of [a, b]) {
    const extreme = adjacency.values.find((value) => Math.abs(value) > LARGEST_ENTRY);
    if (extreme) throw new InputError(`qap: ${extreme} is too large to multiply; the limit is ${LARGEST_ENTRY}.`);
  }
  requireMemory(BYTES_PER_ENTRY * a.nodes ** 2, `qap with ${a.nodes} facilities`);
}

/** A flat list is each facility's location in turn. */
function startOf(start: unknown, a: Graph, b: Graph): Int32Array {
  const isVector = start instanceof Matrix && Math.min(start.rows, start.cols) === 1;
  const list = isVector ? [...start.data] : ArrayBuffer.isView(start) ? [...(start as Int32Array)] : start;
  if (!isFlatList(list)) return pairingOf(start, a, b, "qap: start");
  if (list.length !== a.nodes) {
    throw new InputError(`qap: start lists ${list.length} locations for ${a.nodes} facilities.`);
  }
  const pairs = list.map((location, facility) => {
    if (b.names[location - 1] !== undefined) return [a.names[facility], b.names[location - 1]];
    throw new InputError(`qap: start has the location ${location}, and they run from 1 to ${b.nodes}.`);
  });
  return pairingOf(pairs, a, b, "qap: start");
}

function solve(flow: Matrix, distance: Matrix, problem: Problem, effort: number): Solution {
  const freedom = new Freedom(problem.seeds ?? new Int32Array(flow.rows).fill(UNMATCHED));
  const { facilities, locations, fixed } = freedom;
  const history: HistoryEntry[] = [];
  const record = (places: Int32Array): void => {
    history.push({ iteration: history.length + 1, objective: quadraticCost(flow, distance, freedom.expand(places)) });
  };
  if (facilities.length < 2) {
    const onlyChoice = new Int32Array(facilities.length);
    record(onlyChoice);
    return { pairing: freedom.expand(onlyChoice), history, converged: true };
  }

  const costs = reducedCosts(flow, distance, freedom);
  const random = new Random(problem.seed, "qap");
  const elite = memeticSearch(costs, {
    budget: budgetFor(costs, effort),
    random,
    start: problem.start && completed(freedom.restrict(problem.start), random),
    onGeneration(best: Member, fraction: number): void {
      record(best.places);
      progress({ task: "qap", fraction, history });
    },
  });

  const shares = pairShares(costs, elite);
  const soft = new Matrix(flow.rows, flow.rows);
  for (const [facility, location] of fixed) soft.set(facility, location, 1);
  for (const [i, facility] of facilities.entries()) {
    for (let j = 0; j < locations.length; j++) soft.set(facility, locations[j], shares.get(i, j));
  }
  return { pairing: freedom.expand(elite[0].places), soft, history, converged: true };
}

/** Gives each facility a location of its own, so that the flows times the distances add up to as little as possible. */
export function qap(flow: GraphLike, distance: GraphLike, options?: Options<typeof QAP_OPTIONS>): Matching {
  const settings = readOptions("qap", QAP_OPTIONS, options);
  const graphs = [asGraph(flow, "qap: flow"), asGraph(distance, "qap: distance")];
  const [a, b] = graphs.some(({ directed }) => directed) ? graphs.map((one) => one.with({ directed: true })) : graphs;
  checkProblem(a, b);
  const seeds = settings.seeds && pairingOf(settings.seeds, a, b, "qap: seeds");
  const problem = {
    a,
    b,
    lambda: 0,
    seeds,
    start: settings.start && startOf(settings.start, a, b),
    seed: settings.seed,
  };

  const started = performance.now();
  const [flows, distances] = [a.adjacency.toDense(), b.adjacency.toDense()];
  const solution = solve(flows, distances, problem, settings.effort);
  const seconds = (performance.now() - started) / 1000;
  const cost = quadraticCost(flows, distances, solution.pairing);
  return new Matching(
    problem,
    { ...solution, image: solution.pairing },
    { method: "qap", seconds, extraMetrics: { cost } },
  );
}
