import { type HistoryEntry, progress } from "../../common/monitor.ts";
import { Random } from "../../common/random.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { Problem } from "../method.ts";
import { structureMetrics } from "../metrics.ts";
import { GraphPair } from "./graphPair.ts";
import { type Instance, instanceOf } from "./instance.ts";
import { withRootWeights } from "./weights.ts";

type Measures = Omit<HistoryEntry, "iteration">;

/** What every stage of one solve shares. Pairings are in the instance's numbering. */
export interface Search {
  readonly instance: Instance;
  readonly pair: GraphPair;
  readonly seeds: Int32Array;
  readonly effort: number;
  readonly random: Random;
  readonly history: readonly HistoryEntry[];
  /** Adds a step to the history. */
  readonly record: (measures: Measures) => void;
  /** Adds the objective of a complete pairing to the history. */
  readonly recordPairing: (pairing: Int32Array) => void;
}

/** With `tempered`, the search counts the roots of the weights. `work` also gets the instance with the weights as given. */
export function withSearch<Result>(
  problem: Problem,
  { effort, tempered }: { effort: number; tempered: boolean },
  work: (search: Search, given: Instance) => Result,
): Result {
  const random = new Random(problem.seed, "match");
  const given = instanceOf(problem, random);
  const instance =
    tempered && given.given.weighted ? { ...given, a: withRootWeights(given.a), b: withRootWeights(given.b) } : given;
  const history: HistoryEntry[] = [];
  const record = (measures: Measures): void => {
    history.push({ iteration: history.length + 1, ...measures });
    progress({ task: "Matching", history });
  };
  return withWorkspace((workspace) => {
    const [pair, seeds] = [new GraphPair(workspace, instance), instance.inward(problem.seeds)];
    const isScoreZ = instance.plain && !pair.hasNodeScores && !problem.between && !problem.a.layers;
    const recordPairing = (pairing: Int32Array): void =>
      record({
        objective: isScoreZ ? pair.score(pairing) : structureMetrics(problem, instance.outward(pairing)).objective,
      });
    return work({ instance, pair, seeds, effort, random, history, record, recordPairing }, given);
  });
}
