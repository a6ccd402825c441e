import { transpose } from "../../numeric/algebra/dense.ts";
import { submatrix } from "../../numeric/algebra/sparse.ts";
import type { Scores } from "../../numeric/assignment/exact.ts";
import { invert, UNMATCHED, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Problem } from "../method.ts";
import { structureMetrics } from "../metrics.ts";
import { similarityMatrix } from "../similarity.ts";

/** The nodes of one graph that no seed has fixed. */
interface Side {
  readonly adjacency: SparseMatrix;
  /** From a row or column of the plan to a node, and back. */
  readonly nodes: Int32Array;
  readonly places: Int32Array;
}

function sideOf(adjacency: SparseMatrix, partners: Int32Array): Side {
  const nodes = unmatchedSources(partners);
  return { adjacency, nodes, places: invert(nodes, partners.length) };
}

function freeEdges({ adjacency, nodes }: Side): SparseMatrix {
  return nodes.length === adjacency.rows ? adjacency : submatrix(adjacency, nodes);
}

/**
 * What is left to decide once the seeds are set aside, with the smaller graph first:
 * maximise ½ tr(Mᵀ A M Bᵀ) + ⟨M, L⟩ over matchings M of `rows` to `cols` nodes.
 */
export class FreeProblem {
  readonly rows: number;
  readonly cols: number;
  readonly A: SparseMatrix;
  readonly B: SparseMatrix;
  readonly directed: boolean;
  /** The part of the objective that the seeds earn among themselves. */
  readonly seededObjective: number;
  private readonly swapped: boolean;
  private readonly sides: readonly [Side, Side];
  /** From the smaller graph to the larger. */
  private readonly seeds: Int32Array;

  constructor(readonly problem: Problem) {
    const { a, b } = problem;
    const seeds = problem.seeds ?? new Int32Array(a.nodes).fill(UNMATCHED);
    const [first, second] = [sideOf(a.adjacency, seeds), sideOf(b.adjacency, invert(seeds, b.nodes))];
    this.swapped = a.nodes > b.nodes;
    this.sides = this.swapped ? [second, first] : [first, second];
    this.seeds = this.oriented(seeds);
    [this.A, this.B] = this.sides.map(freeEdges);
    this.rows = this.A.rows;
    this.cols = this.B.rows;
    this.directed = a.directed;
    this.seededObjective = problem.seeds ? structureMetrics(problem, seeds).objective : 0;
  }

  /** L: λK, plus what a pair earns from its edges to seeds. `undefined` if there is neither. */
  linearTerm(): Matrix | undefined {
    const { a, b, similarity, lambda, seeds } = this.problem;
    if (!similarity && !seeds) return undefined;
    const [small, large] = this.sides;
    const L = new Matrix(this.rows, this.cols);
    if (similarity) {
      const K = similarityMatrix(similarity, a.nodes, b.nodes);
      const oriented = this.swapped ? transpose(K) : K;
      for (let i = 0; i < this.rows; i++) {
        for (let j = 0; j < this.cols; j++) L.set(i, j, lambda * oriented.get(small.nodes[i], large.nodes[j]));
      }
    }
    if (seeds) {
      this.addSeedEdges(L, small.adjacency, large.adjacency);
      this.addSeedEdges(L, small.adjacency.transpose(), large.adjacency.transpose());
    }
    return L;
  }

  /** The warm start as a column for each row, without the pairs that seeds overrule. */
  start(): Int32Array {
    const [small, large] = this.sides;
    const start = this.problem.start && this.oriented(this.problem.start);
    return small.nodes.map((node) => (start && start[node] !== UNMATCHED ? large.places[start[node]] : UNMATCHED));
  }

  /** From a column for each row to the whole problem's pairs. */
  pairingOf(columns: Int32Array): Int32Array {
    const [small, large] = this.sides;
    const pairing = this.seeds.slice();
    columns.forEach((column, row) => {
      pairing[small.nodes[row]] = large.nodes[column];
    });
    return this.swapped ? invert(pairing, this.problem.a.nodes) : pairing;
  }

  /** From a plan to the whole problem's, in which each seed has a 1. */
  softOf({ data }: Scores): Matrix {
    const { a, b, seeds } = this.problem;
    const [{ nodes: small }, { nodes: large }] = this.sides;
    const soft = new Matrix(a.nodes, b.nodes);
    const [rowStep, columnStep] = this.swapped ? [1, b.nodes] : [b.nodes, 1];
    for (let i = 0, k = 0; i < small.length; i++) {
      for (let j = 0; j < large.length; j++) soft.data[small[i] * rowStep + large[j] * columnStep] = data[k++];
    }
    seeds?.forEach((target, source) => {
      if (target !== UNMATCHED) soft.set(source, target, 1);
    });
    return soft;
  }

  private oriented(pairing: Int32Array): Int32Array {
    return this.swapped ? invert(pairing, this.problem.b.nodes) : pairing;
  }

  /** Pairing i with j earns ½ A[s, i] B[t, j] for each seed (s, t). */
  private addSeedEdges(L: Matrix, A: SparseMatrix, B: SparseMatrix): void {
    const [small, large] = this.sides;
    A.forEachEntry((source, neighbour, weight) => {
      const [target, row] = [this.seeds[source], small.places[neighbour]];
      if (target === UNMATCHED || row === UNMATCHED) return;
      for (let k = B.starts[target]; k < B.starts[target + 1]; k++) {
        const column = large.places[B.indices[k]];
        if (column !== UNMATCHED) L.data[row * L.cols + column] += (weight * B.values[k]) / 2;
      }
    });
  }
}
