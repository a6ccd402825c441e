import type { HistoryEntry } from "../common/monitor.ts";
import type { Graph } from "../graph/graph.ts";
import { denseIfSmall } from "../numeric/algebra/sparse.ts";
import { total } from "../numeric/algebra/vectors.ts";
import { pairingMatrix, UNMATCHED } from "../numeric/assignment/pairing.ts";
import { Matrix } from "../numeric/matrix.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";
import type { Problem, Solution } from "./method.ts";
import { type StructureMetrics, structureMetrics } from "./metrics.ts";
import { type Judge, score } from "./truth.ts";

export interface Candidate {
  readonly target: string;
  readonly confidence: number;
}

export interface Pair {
  readonly source: string;
  /** `null` for a node left over. */
  readonly target: string | null;
  readonly confidence: number;
  /** The chance that the source has no partner at all, from a method that weighs this. */
  readonly noPartner?: number;
  /** The next likeliest partners, best first. */
  readonly runnersUp: readonly Candidate[];
  /** Present where the truth is known. */
  readonly correct?: boolean;
}

export interface Metrics extends StructureMetrics {
  /** The mean confidence, from a method whose confidences are chances. It needs no truth. */
  readonly estimatedAccuracy?: number;
  /** These two are present where the truth is known. */
  readonly accuracy?: number;
  readonly correctPairs?: number;
  /** What `qap` minimises. */
  readonly cost?: number;
}

export interface Run {
  readonly method: string;
  readonly seconds: number;
  readonly judge?: Judge;
  readonly extraMetrics?: Partial<Metrics>;
}

/** The library calls a pairing `image`. */
type PublicSolution = Omit<Solution, "pairing"> & { readonly image: Int32Array };

const RUNNERS_UP = 3;
const NEGLIGIBLE_CONFIDENCE = 0.005;

function runnersUp(soft: Matrix | SparseMatrix, source: number, chosen: number, names: readonly string[]): Candidate[] {
  const first = soft instanceof Matrix ? 0 : soft.starts[source];
  const values = soft instanceof Matrix ? soft.row(source) : soft.values.subarray(first, soft.starts[source + 1]);
  const candidates: Candidate[] = [];
  for (let k = 0; k < values.length; k++) {
    const target = soft instanceof Matrix ? k : soft.indices[first + k];
    if (values[k] >= NEGLIGIBLE_CONFIDENCE && target !== chosen)
      candidates.push({ target: names[target], confidence: Math.min(values[k], 1) });
  }
  return candidates.sort((x, y) => y.confidence - x.confidence).slice(0, RUNNERS_UP);
}

/** What `asm`, `match` and `qap` return. The larger parts are made when first read. */
export class Matching {
  readonly source: Graph;
  readonly target: Graph;
  readonly method: string;
  /** For each node of `source`, a node of `target` (from 0) or -1. */
  readonly image: Int32Array;
  readonly confidence: Float64Array;
  readonly metrics: Metrics;
  readonly history: readonly HistoryEntry[];
  readonly converged: boolean;
  /** What the method learnt of the two graphs, and what a user must know of the result: a sentence or two each. */
  readonly model: readonly string[];
  readonly notes: readonly string[];
  /** Solving alone. */
  readonly seconds: number;
  readonly #soft: Matrix | SparseMatrix;
  readonly #noPartner?: Float64Array;
  readonly #judge?: Judge;
  #pairs?: Pair[];

  constructor(problem: Problem, solution: PublicSolution, { method, seconds, judge, extraMetrics }: Run) {
    const { image: pairing } = solution;
    this.source = problem.a;
    this.target = problem.b;
    this.method = method;
    this.image = pairing;
    this.history = solution.history;
    this.converged = solution.converged;
    this.model = solution.model ?? [];
    this.notes = solution.notes ?? [];
    this.seconds = seconds;
    this.#noPartner = solution.noPartner;
    this.#soft = solution.soft ?? pairingMatrix(this.image, this.target.nodes);
    this.#judge = judge;
    this.confidence = Float64Array.from(pairing, (target, source) =>
      target === UNMATCHED ? 0 : Math.min(Math.max(this.#soft.get(source, target), 0), 1),
    );
    const matched = pairing.filter((target) => target !== UNMATCHED).length;
    this.metrics = {
      ...structureMetrics(problem, pairing),
      ...(solution.calibrated && { estimatedAccuracy: total(this.confidence) / matched }),
      ...(judge && score(judge, pairing)),
      ...extraMetrics,
    };
  }

  /** One per node of `source`, in its order. */
  get pairs(): readonly Pair[] {
    this.#pairs ??= Array.from(this.image, (target, source) => {
      const correct = this.#judge?.(source, target);
      return {
        source: this.source.names[source],
        target: target === UNMATCHED ? null : this.target.names[target],
        confidence: this.confidence[source],
        ...(this.#noPartner && { noPartner: Math.min(this.#noPartner[source], 1 - this.confidence[source]) }),
        runnersUp: runnersUp(this.#soft, source, target, this.target.names),
        ...(correct !== undefined && { correct }),
      };
    });
    return this.#pairs;
  }

  /** The 0/1 matrix M. */
  get matrix(): Matrix | SparseMatrix {
    return denseIfSmall(pairingMatrix(this.image, this.target.nodes));
  }

  /** The relaxed plan N, or the chance of each pair. */
  get soft(): Matrix | SparseMatrix {
    return denseIfSmall(this.#soft);
  }

  toJSON(): object {
    const { method, seconds, converged, metrics, model, notes, pairs } = this;
    return { method, seconds, converged, metrics, model, notes, pairs };
  }
}
