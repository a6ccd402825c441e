// The readers that need both graphs, with their arguments in the order that cells and the library use.
import type { Options } from "../common/options.ts";
import { asGraph, type GraphLike } from "../graph/fromMatrix.ts";
import type { NamedPair } from "../matching/pairs.ts";
import type { Matrix } from "../numeric/matrix.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";
import * as load from "./load.ts";

type PairOptions = Options<typeof load.LOAD_PAIRS_OPTIONS>;

/** The true pairs among the nodes that both graphs have. */
export function loadTruth(path: string, A: GraphLike, B: GraphLike, options?: PairOptions): NamedPair[] {
  return load.loadTruth(path, options, [asGraph(A, "loadTruth: A"), asGraph(B, "loadTruth: B")]);
}

/** A list or a matrix of scores, ready for `match`. */
export function loadSimilarity(
  path: string,
  A: GraphLike,
  B: GraphLike,
  options?: PairOptions,
): NamedPair[] | Matrix | SparseMatrix {
  return load.loadSimilarity(path, options, [asGraph(A, "loadSimilarity: A"), asGraph(B, "loadSimilarity: B")]);
}
