// Graphlet degree vectors and their similarity: Milenković and Pržulj, "Uncovering biological network function via
// graphlet degree signatures", Cancer Informatics 6, 2008. Here for the 15 orbits of graphlets of up to four nodes.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";

const ORBITS = 15;

/** For each orbit, the copies of it that lie inside one copy of each denser orbit. */
const CONTAINED_IN: readonly Readonly<Record<number, number>>[] = [
  {},
  { 3: 2 },
  { 3: 1 },
  {},
  { 8: 2, 9: 2, 10: 1, 12: 4, 13: 2, 14: 6 },
  { 8: 2, 10: 1, 11: 2, 12: 2, 13: 4, 14: 6 },
  { 9: 1, 10: 1, 12: 2, 13: 1, 14: 3 },
  { 11: 1, 13: 1, 14: 1 },
  { 12: 1, 13: 1, 14: 3 },
  { 12: 2, 14: 3 },
  { 12: 2, 13: 2, 14: 6 },
  { 13: 2, 14: 3 },
  { 14: 3 },
  { 14: 3 },
  {},
];

/** An orbit that depends on many others counts for less. */
const WEIGHTS = [1, 2, 2, 2, 3, 4, 3, 3, 4, 3, 4, 4, 4, 4, 3].map((others) => 1 - Math.log(others) / Math.log(73));

const pairs = (n: number): number => (n * (n - 1)) / 2;

function sum(nodes: Int32Array, term: (node: number, place: number) => number): number {
  return nodes.reduce((sofar, node, place) => sofar + term(node, place), 0);
}

/** One row per node: how often it has each orbit in an induced subgraph. Weights and loops are left out. */
export function graphletDegrees({ rows: n, starts, indices }: SparseMatrix): Matrix {
  const around = Array.from({ length: n }, (_, x) => indices.subarray(starts[x], starts[x + 1]).filter((y) => y !== x));
  const degree = around.map((neighbours) => neighbours.length);
  const marks = new Int32Array(n);
  function withMarked<Result>(nodes: Int32Array, work: () => Result): Result {
    throwIfInterrupted();
    for (const node of nodes) marks[node]++;
    const result = work();
    for (const node of nodes) marks[node]--;
    return result;
  }
  const onEdge = around.map((ys) => withMarked(ys, () => ys.map((y) => sum(around[y], (z) => marks[z]))));
  const triangles = onEdge.map((counts) => total(counts) / 2);
  const paths = around.map((ys) => sum(ys, (y) => degree[y] - 1));

  function squares(x: number): number {
    const routes = new Map<number, number>();
    for (const y of around[x]) for (const z of around[y]) if (z !== x) routes.set(z, (routes.get(z) ?? 0) + 1);
    return total([...routes.values()].map(pairs));
  }

  /** Needs the neighbours of a node marked, and `y` among them. Meets each clique twice. */
  function cliquesThrough(y: number): number {
    const common = around[y].filter((z) => marks[z] === 1);
    return withMarked(common, () => sum(common, (z) => sum(around[z], (w) => marks[w] >> 1)));
  }

  /** Counts that allow extra edges among a graphlet's nodes have closed forms. */
  function looseCounts(x: number): number[] {
    const [ys, d, t] = [around[x], degree[x], triangles[x]];
    return withMarked(ys, () => [
      d,
      paths[x],
      pairs(d),
      t,
      sum(ys, (y) => paths[y] - (d - 1)) - 2 * t,
      (d - 1) * paths[x] - 2 * t,
      sum(ys, (y) => pairs(degree[y] - 1)),
      (pairs(d) * (d - 2)) / 3,
      squares(x),
      sum(ys, (y) => triangles[y]) - 2 * t,
      sum(ys, (y, k) => onEdge[x][k] * (degree[y] - 2)),
      t * (d - 2),
      sum(ys, (y) => sum(around[y], (z, k) => marks[z] * (onEdge[y][k] - 1))) / 2,
      sum(onEdge[x], pairs),
      sum(ys, cliquesThrough) / 6,
    ]);
  }

  return Matrix.fromRows(
    around.map((_, x) => {
      const counts = looseCounts(x);
      for (let orbit = ORBITS - 1; orbit >= 0; orbit--) {
        for (const [denser, copies] of Object.entries(CONTAINED_IN[orbit]))
          counts[orbit] -= copies * counts[Number(denser)];
      }
      return counts;
    }),
  );
}

/** From 0 to 1, for each node of one undirected graph and each of another. */
export function graphletSimilarity(A: SparseMatrix, B: SparseMatrix): Matrix {
  const counts = [A, B].map(graphletDegrees);
  const [logA, logB] = counts.map(({ data }) => data.map(Math.log1p));
  const [scaleA, scaleB] = counts.map(({ data }) => data.map((count, k) => WEIGHTS[k % ORBITS] / Math.log(count + 2)));
  const allWeights = total(WEIGHTS);
  return Matrix.build(A.rows, B.rows, (i, j) => {
    if (j === 0) throwIfInterrupted();
    let distance = 0;
    for (let x = i * ORBITS, y = j * ORBITS; x < (i + 1) * ORBITS; x++, y++) {
      distance += Math.abs(logA[x] - logB[y]) * Math.min(scaleA[x], scaleB[y]);
    }
    return 1 - distance / allWeights;
  });
}
