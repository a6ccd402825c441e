// The dual's Hessian is what is left of a Laplacian on rows and columns once the rows are eliminated.
// Factorising that Laplacian's heavy edges copes with weights of any spread, which a diagonal cannot.
import type { LinearMap } from "../../numeric/algebra/conjugateGradient.ts";
import { Laplacian } from "../../numeric/algebra/laplacian.ts";
import type { Curvature } from "./dual.ts";

const EDGES_PER_NODE = 6;
const LEVELS = 32;

/** 0 for a weight that makes up its whole row or column, and one more for each factor of 4 below that. */
function levelOf(weight: number, lesserSum: number): number {
  return Math.clz32(Math.sqrt(weight / lesserSum) * 2 ** 31);
}

function forEachWeight({ gibbs, r, c }: Curvature, visit: (row: number, col: number, weight: number) => void): void {
  const { starts, indices, values } = gibbs;
  for (let i = 0; i < r.length; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const j = indices ? indices[k] : k - starts[i];
      if (values[k] > 0) visit(i, j, r[i] * values[k] * c[j]);
    }
  }
}

/** About (Hessian + D(damping))⁻¹. Weights below the share `negligible` of their row and column hardly matter. */
export function laplacianPreconditioner(curvature: Curvature, damping: Float64Array, negligible: number): LinearMap {
  const { rowSums, columnSums } = curvature;
  const rows = rowSums.length;
  const nodes = rows + columnSums.length;

  const counts = new Int32Array(LEVELS + 1);
  forEachWeight(curvature, (i, j, weight) => counts[levelOf(weight, Math.min(rowSums[i], columnSums[j]))]++);
  let edges = 0;
  let levels = 0;
  while (levels < levelOf(negligible, 1) && edges + counts[levels] <= EDGES_PER_NODE * nodes) edges += counts[levels++];

  const graph = new Laplacian(nodes, edges);
  const { give } = curvature;
  if (give) graph.ground.set(give.rows);
  graph.ground.set(give ? damping.map((value, j) => value + give.columns[j]) : damping, rows);
  forEachWeight(curvature, (i, j, weight) => {
    if (levelOf(weight, Math.min(rowSums[i], columnSums[j])) < levels) {
      graph.addEdge(i, rows + j, weight);
    } else {
      graph.ground[i] += weight;
      graph.ground[rows + j] += weight;
    }
  });

  const solve = graph.factorise();
  const values = new Float64Array(nodes);
  const columnValues = values.subarray(rows);
  return (x, out) => {
    values.fill(0, 0, rows);
    columnValues.set(x);
    solve(values);
    out.set(columnValues);
  };
}
