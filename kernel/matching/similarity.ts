import { InputError } from "../common/errors.ts";
import { describeValue } from "../common/options.ts";
import { didYouMean } from "../common/suggest.ts";
import type { Attribute, Graph } from "../graph/graph.ts";
import { multiply, transpose } from "../numeric/algebra/dense.ts";
import { asFiniteMatrix } from "../numeric/arguments.ts";
import { pairingMatrix } from "../numeric/assignment/pairing.ts";
import { Matrix } from "../numeric/matrix.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { nodePairs, pairingByNames } from "./pairs.ts";

/** The paper's K in parts that add up, so that large graphs need no n × ñ matrix. */
export interface NodeSimilarity {
  /** F and F̃: they add F F̃ᵀ. */
  readonly features?: readonly [Matrix, Matrix];
  /**
   * Attributes, one column each: a column adds max(0, 1 − |x − y|), or nothing where a value is NaN.
   * Numbers are in standard deviations; categories are whole numbers, so they add 1 if equal and 0 if not.
   */
  readonly attributes?: readonly [Matrix, Matrix];
  readonly attributeNames?: readonly string[];
  readonly scores?: SparseMatrix;
}

function attributeNamed(graph: Graph, name: string, which: string): Attribute {
  const attribute = graph.attributes.get(name);
  if (attribute) return attribute;
  const known = [...graph.attributes.keys()];
  const hint = didYouMean(name, known) || ` It has ${known.join(", ") || "none"}.`;
  throw new InputError(`attributes: the ${which} graph has no attribute ${describeValue(name)}.${hint}`);
}

function onCommonScale(left: Attribute, right: Attribute): [Float64Array, Float64Array] {
  if (left instanceof Float64Array && right instanceof Float64Array) {
    const known = [...left, ...right].filter(Number.isFinite);
    const mean = known.reduce((sum, x) => sum + x, 0) / known.length;
    const deviation = Math.sqrt(known.reduce((sum, x) => sum + (x - mean) ** 2, 0) / known.length) || 1;
    return [left.map((x) => (x - mean) / deviation), right.map((x) => (x - mean) / deviation)];
  }
  const codes = new Map<string, number>();
  const code = (value: string | number): number => {
    if (value === "" || Number.isNaN(value)) return Number.NaN;
    if (!codes.has(String(value))) codes.set(String(value), codes.size);
    return codes.get(String(value)) as number;
  };
  return [Float64Array.from<string | number>(left, code), Float64Array.from<string | number>(right, code)];
}

function attributeTables(a: Graph, b: Graph, names: readonly string[]): [Matrix, Matrix] {
  const columns = names.map((name) =>
    onCommonScale(attributeNamed(a, name, "first"), attributeNamed(b, name, "second")),
  );
  const table = (graph: Graph, side: 0 | 1): Matrix =>
    Matrix.build(graph.nodes, names.length, (node, k) => columns[k][side][node]);
  return [table(a, 0), table(b, 1)];
}

/** A list is scaled so that its largest score is 1, since scores such as BLAST's have no natural unit. */
function listedScores(list: unknown, a: Graph, b: Graph): SparseMatrix {
  const pairs = nodePairs(list, a, b, "similarity");
  const scores = pairs.map(({ source, target, score = 1 }) => {
    if (typeof score === "number" && Number.isFinite(score)) return score;
    throw new InputError(
      `similarity: the score of ${a.names[source]} and ${b.names[target]} is ${describeValue(score)}.`,
    );
  });
  const largest = scores.reduce((most, score) => Math.max(most, Math.abs(score)), 0) || 1;
  const entries = {
    rows: pairs.map(({ source }) => source),
    cols: pairs.map(({ target }) => target),
    values: scores.map((score) => score / largest),
  };
  return SparseMatrix.fromTriplets(a.nodes, b.nodes, entries, Math.max);
}

function givenScores(given: unknown, a: Graph, b: Graph): SparseMatrix {
  if (given === "names") return pairingMatrix(pairingByNames(a.names, b.names), b.nodes);
  const isMatrix =
    given instanceof Matrix ||
    given instanceof SparseMatrix ||
    (Array.isArray(given) && typeof given[0]?.[0] === "number");
  if (!isMatrix) return listedScores(given, a, b);
  const scores = given instanceof SparseMatrix ? given : SparseMatrix.fromDense(asFiniteMatrix(given, "similarity"));
  if (scores.rows === a.nodes && scores.cols === b.nodes) return scores;
  throw new InputError(
    `similarity must be ${a.nodes}×${b.nodes}, one row per node of the first graph; it is ${scores.shape}.`,
  );
}

/** Gathers the graphs' features, the attributes asked for and the scores given; `undefined` if there are none. */
export function nodeSimilarity(
  a: Graph,
  b: Graph,
  attributes: readonly string[],
  scores: unknown,
): NodeSimilarity | undefined {
  if (a.features?.cols !== b.features?.cols) {
    throw new InputError(
      `The first graph has ${a.features?.cols ?? "no"} features per node, and the second has ${b.features?.cols ?? "none"}.`,
    );
  }
  if (!a.features && attributes.length === 0 && scores === undefined) return undefined;
  return {
    features: a.features && b.features && [a.features, b.features],
    attributes: attributes.length > 0 ? attributeTables(a, b, attributes) : undefined,
    attributeNames: attributes,
    scores: scores === undefined ? undefined : givenScores(scores, a, b),
  };
}

function attributeAgreement([left, right]: readonly [Matrix, Matrix], source: number, target: number): number {
  let sum = 0;
  for (let k = 0; k < left.cols; k++) {
    const agreement = 1 - Math.abs(left.get(source, k) - right.get(target, k));
    if (agreement > 0) sum += agreement;
  }
  return sum;
}

/** One entry of K. */
export function similarityAt({ features, attributes, scores }: NodeSimilarity, source: number, target: number): number {
  let sum = (scores?.get(source, target) ?? 0) + (attributes ? attributeAgreement(attributes, source, target) : 0);
  for (let k = 0; features && k < features[0].cols; k++) sum += features[0].get(source, k) * features[1].get(target, k);
  return sum;
}

/** All of K, for graphs of `rows` and `cols` nodes. */
export function similarityMatrix({ features, attributes, scores }: NodeSimilarity, rows: number, cols: number): Matrix {
  const products = features ? multiply(features[0], transpose(features[1])) : new Matrix(rows, cols);
  const K = attributes ? products.map((value, i, j) => value + attributeAgreement(attributes, i, j)) : products;
  scores?.forEachEntry((i, j, score) => K.set(i, j, K.get(i, j) + score));
  return K;
}
