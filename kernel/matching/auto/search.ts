import type { HistoryEntry } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import type { GraphPair } from "./graphPair.ts";
import type { Instance } from "./instance.ts";

export type Measures = Omit<HistoryEntry, "iteration">;

/** What every stage of one solve shares. Pairings are in the instance's numbering. */
export interface Search {
  readonly instance: Instance;
  readonly pair: GraphPair;
  readonly seeds: Int32Array;
  readonly effort: number;
  readonly random: Random;
  /** Adds a step to the history. */
  readonly record: (measures: Measures) => void;
  /** Adds the objective of a complete pairing to the history. */
  readonly recordPairing: (pairing: Int32Array) => void;
}

export interface Outcome {
  readonly best: Int32Array;
  /** What each round came to by itself. */
  readonly attempts: readonly Int32Array[];
  /** Those of the attempts that kept nothing of an earlier one. */
  readonly freshAttempts: readonly Int32Array[];
}
