import type { HistoryEntry } from "../common/monitor.ts";
import type { OptionTable, Settings } from "../common/options.ts";
import type { Graph } from "../graph/graph.ts";
import { denseIfSmall } from "../numeric/algebra/sparse.ts";
import { total } from "../numeric/algebra/vectors.ts";
import { pairCount, pairingMatrix, UNMATCHED } from "../numeric/assignment/pairing.ts";
import type { Matrix } from "../numeric/matrix.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { Candidates } from "./candidates.ts";
import type { Method, Problem, Solution } from "./method.ts";
import { edgeSums, type StructureMetrics, structureMetrics } from "./metrics.ts";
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
  /** Σ min(w, w̃) over the conserved edges, where that was the objective. */
  readonly overlap?: number;
  /** The mean confidence, from a method whose confidences are chances. It needs no truth. */
  readonly estimatedAccuracy?: number;
  /** These two are present where the truth is known. */
  readonly accuracy?: number;
  readonly correctPairs?: number;
  /** With `candidates` too: the share of true partners among the ten likeliest, and the mean of 1 / their rank. */
  readonly hitsAt10?: number;
  readonly mrr?: number;
  /** What `qap` minimises. */
  readonly cost?: number;
}

export interface Run {
  readonly method: string;
  readonly seconds: number;
  readonly judge?: Judge;
  readonly extraMetrics?: Partial<Metrics>;
  readonly recipe?: Recipe;
}

/** How a matching was made, so that it can be made again with other seeds. */
export interface Recipe {
  readonly problem: Problem;
  readonly method: Method;
  readonly settings: Settings<OptionTable>;
  readonly judge?: Judge;
}

/** The library calls a pairing `image`. */
type PublicSolution = Omit<Solution, "pairing"> & { readonly image: Int32Array };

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
  /** How many partners were asked for, if any number was. */
  readonly candidates?: number;
  /** Solving alone. */
  readonly seconds: number;
  readonly #soft: Matrix | SparseMatrix;
  readonly #noPartner: readonly (Float64Array | undefined)[];
  readonly #judge?: Judge;
  readonly #recipe?: Recipe;
  readonly #candidates: Candidates;
  #pairs?: Pair[];

  constructor(problem: Problem, solution: PublicSolution, { method, seconds, judge, extraMetrics, recipe }: Run) {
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
    this.#noPartner = [solution.noPartner, solution.noSource];
    this.#soft = solution.soft ?? pairingMatrix(this.image, this.target.nodes);
    this.#judge = judge;
    this.#recipe = recipe;
    this.candidates = problem.candidates;
    this.#candidates = new Candidates(problem, pairing, this.#soft, solution.ranking);
    this.confidence = Float64Array.from(pairing, (target, source) =>
      target === UNMATCHED ? 0 : Math.min(Math.max(this.#soft.get(source, target), 0), 1),
    );
    const matched = pairCount(pairing);
    this.metrics = {
      ...structureMetrics(problem, pairing),
      ...(solution.calibrated && { estimatedAccuracy: total(this.confidence) / (matched || 1) }),
      ...(judge && score(judge, pairing)),
      ...(judge && this.#candidates.metrics(judge)),
      ...(solution.reportsOverlap && { overlap: edgeSums(problem, pairing).overlap }),
      ...extraMetrics,
    };
  }

  /** None for a quadratic assignment, or for pairs that were given. */
  static recipeOf(matching: Matching): Recipe | undefined {
    return matching.#recipe;
  }

  /** One per node of `source`, in its order. */
  get pairs(): readonly Pair[] {
    this.#pairs ??= Array.from(this.image, (target, source) => {
      const correct = this.#judge?.(source, target);
      return {
        source: this.source.names[source],
        target: target === UNMATCHED ? null : this.target.names[target],
        confidence: this.confidence[source],
        ...(this.#noPartner[0] && { noPartner: Math.min(this.#noPartner[0][source], 1 - this.confidence[source]) }),
        runnersUp: this.#candidates.runnersUp(source).map((other) => ({
          target: this.target.names[other],
          confidence: Math.min(this.#soft.get(source, other), 1),
        })),
        ...(correct !== undefined && { correct }),
      };
    });
    return this.#pairs;
  }

  /** For the nodes of each graph, the chance of having no partner, from a method that weighs this. */
  get noPartner(): readonly (Float64Array | undefined)[] {
    return this.#noPartner;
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
