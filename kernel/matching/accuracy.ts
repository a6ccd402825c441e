import { InputError } from "../common/errors.ts";
import { describeValue, isList } from "../common/options.ts";
import { Graph } from "../graph/graph.ts";
import { asMatrix, isMatrix, type MatrixLike } from "../numeric/arguments.ts";
import { UNMATCHED } from "../numeric/assignment/pairing.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import type { PairsLike } from "./pairs.ts";
import { Matching } from "./result.ts";
import { type Judge, judgeFor, score } from "./truth.ts";

type Truth = PairsLike | "names";

interface Pairs {
  readonly pairing: Int32Array;
  readonly shape: string;
}

function pairsOf(value: unknown, name: string): Pairs {
  if (value instanceof Matching) return { pairing: value.image, shape: `${value.source.nodes}×${value.target.nodes}` };
  if (!isMatrix(value) && !(isList(value) && isList(value[0])))
    throw new InputError(`accuracy: expected a matching or a 0/1 matrix as ${name}; got ${describeValue(value)}.`);
  const matrix = value instanceof SparseMatrix ? value : SparseMatrix.fromDense(asMatrix(value, `accuracy: ${name}`));
  const pairing = new Int32Array(matrix.rows).fill(UNMATCHED);
  const taken = new Set<number>();
  matrix.forEachEntry((row, col, entry) => {
    if (entry !== 1 || pairing[row] !== UNMATCHED || taken.has(col)) {
      throw new InputError(
        `accuracy: ${name} must have at most one 1 in each row and column, and 0 elsewhere; it has ${entry} in row ${row + 1}, column ${col + 1}. hungarian(M) rounds a plan.`,
      );
    }
    pairing[row] = col;
    taken.add(col);
  });
  return { pairing, shape: matrix.shape };
}

function judgeOfMatrix({ shape }: Pairs, [first, second, truth]: readonly unknown[]): Judge | undefined {
  const hasGraphs = first instanceof Graph && second instanceof Graph;
  if (!hasGraphs && (first === undefined || second !== undefined || first instanceof Graph || first === "names")) {
    throw new InputError(
      "accuracy: a matrix does not know its graphs. Write accuracy(M, A, B), or accuracy(M, P) with the true 0/1 matrix P.",
    );
  }
  const known = hasGraphs ? undefined : pairsOf(first, "the truth");
  const expected = hasGraphs ? `${first.nodes}×${second.nodes}` : known?.shape;
  if (expected !== shape) throw new InputError(`accuracy: the matrix must be ${expected}; it is ${shape}.`);
  if (!known) return judgeFor(first as Graph, second as Graph, truth);
  if (known.pairing.every((target) => target === UNMATCHED)) return undefined;
  return (source, target) => (known.pairing[source] === UNMATCHED ? undefined : known.pairing[source] === target);
}

/** The share of nodes matched to their true partner. */
export function accuracy(result: Matching, truth?: Truth): number;
export function accuracy(result: MatrixLike, truth: MatrixLike | Matching): number;
export function accuracy(result: MatrixLike, A: Graph, B: Graph, truth?: Truth): number;
export function accuracy(result: Matching | MatrixLike, ...rest: unknown[]): number {
  const pairs = pairsOf(result, "the result");
  const isMatching = result instanceof Matching && !(rest[0] instanceof Graph);
  if (isMatching && rest[0] === undefined && result.metrics.accuracy !== undefined) return result.metrics.accuracy;
  const judge = isMatching ? judgeFor(result.source, result.target, rest[0]) : judgeOfMatrix(pairs, rest);
  if (judge) return score(judge, pairs.pairing).accuracy;
  throw new InputError(
    'accuracy: the true pairs are not known. Pass them, or write accuracy(result, "names") if equal names belong together.',
  );
}
