// The default method. docs/matching.md explains its stages.
import { type HistoryEntry, progress } from "../../common/monitor.ts";
import { flag, positive } from "../../common/options.ts";
import { Random } from "../../common/random.ts";
import { filledIn, merged, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { checkGeometry } from "../geometry/checkGeometry.ts";
import type { Method, Problem, Solution } from "../method.ts";
import { structureMetrics } from "../metrics.ts";
import { anneal } from "./anneal.ts";
import { pairChances } from "./confidence.ts";
import { crossover } from "./crossover.ts";
import { tryAll } from "./exhaustive.ts";
import { GraphPair } from "./graphPair.ts";
import { instanceOf } from "./instance.ts";
import { searchInRounds } from "./rounds.ts";
import { consensus, sampleAround, sharesIn } from "./sample.ts";
import type { Measures, Search } from "./search.ts";
import { findCopy } from "./symmetry.ts";

const AUTO_OPTIONS = {
  effort: positive(1, "Trades time for quality: 0.25 for a quick look, 4 or more for a hard pair."),
  geometry: flag(true, "For two images: correct the pairs, and judge them, by where their neighbours go."),
};

// Bounds on the workspace: link tables and weights; signatures and candidates; the smallest useful plan.
const BYTES_PER_LINK = 96;
const BYTES_PER_NODE = 1500;
const SMALLEST_PLAN_BYTES = 2 ** 21;

function withSearch<Result>(
  problem: Problem,
  effort: number,
  history: HistoryEntry[],
  work: (search: Search) => Result,
): Result {
  const random = new Random(problem.seed, "match");
  const instance = instanceOf(problem, random);
  const record = (measures: Measures): void => {
    history.push({ iteration: history.length + 1, ...measures });
    progress({ task: "Matching", history });
  };
  const recordPairing = (pairing: Int32Array): void =>
    record({ objective: structureMetrics(problem, instance.outward(pairing)).objective });
  return withWorkspace((workspace) => {
    const pair = new GraphPair(workspace, instance);
    return work({
      instance,
      pair,
      seeds: instance.inward(problem.seeds),
      effort,
      random,
      record,
      recordPairing,
    });
  });
}

function solve(problem: Problem, effort: number): Solution {
  const history: HistoryEntry[] = [];
  return withSearch(problem, effort, history, (search) => {
    const { instance, pair } = search;
    const start = merged(search.seeds, instance.inward(problem.start), instance.b.matrix.rows);
    const copy = findCopy(search);
    const optimum = copy?.pairing ?? tryAll(search);
    const outcome = optimum ? { best: optimum, attempts: [], freshAttempts: [] } : searchInRounds(search, start);
    const { best } = outcome;

    progress({ task: "Weighing the alternatives", history });
    const samples = sampleAround(search, best);
    const polished = consensus(search, samples, best);
    // Where the pairs that the user started from are as good, they stay.
    const pairing = problem.start
      ? crossover(pair, polished, filledIn(start, polished, samples.targetCount))
      : polished;
    search.recordPairing(pairing);
    const chances = pairChances(search, { ...outcome, best: pairing }, sharesIn(samples, pairing), copy);
    return {
      pairing: instance.outward(pairing),
      soft: instance.outwardMatrix(chances),
      calibrated: true,
      history,
      converged: true,
    };
  });
}

export const AUTO: Method<typeof AUTO_OPTIONS> = {
  name: "auto",
  summary: "The default: the most accurate, for graphs of any size, with a chance for each pair.",
  options: AUTO_OPTIONS,
  uses: ["direction", "weights", "similarity", "seeds", "start"],
  memory: ({ a, b }) =>
    2 * BYTES_PER_LINK * (a.edges + b.edges) + BYTES_PER_NODE * (a.nodes + b.nodes) + SMALLEST_PLAN_BYTES,
  solve(problem, { effort, geometry }) {
    const solution = solve(problem, effort);
    return geometry ? checkGeometry(problem, solution) : solution;
  },
};

/** Another method's pairs after annealed swaps. They score no less. */
export function refined(problem: Problem, solution: Solution): Solution {
  return withSearch(problem, 1, [], (search) => {
    const { instance, seeds } = search;
    const start = filledIn(seeds, instance.inward(solution.pairing), instance.b.matrix.rows);
    return { ...solution, pairing: instance.outward(anneal(search, start, unmatchedSources(seeds))) };
  });
}
