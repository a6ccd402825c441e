// Numbers that describe each node's surroundings, from its own edges out to a few hops away.

import { throwIfInterrupted } from "../../common/monitor.ts";
import { transpose } from "../../numeric/algebra/dense.ts";
import { sparseProductTransposedInto, transposeInto } from "../../numeric/algebra/products.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { toMatrix, withWorkspace } from "../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { SIGNATURES } from "./tuning.ts";

const MAX_TRIANGLE_WORK = 1e8;

export interface StructureKinds {
  readonly weights: boolean;
  readonly directed: boolean;
}

type Column = Float64Array;

function rowTotals({ rows, starts }: SparseMatrix, values: Float64Array): Column {
  const totals = new Float64Array(rows);
  for (let node = 0; node < rows; node++)
    for (let link = starts[node]; link < starts[node + 1]; link++) totals[node] += values[link];
  return totals;
}

/** False for a large dense graph, where `linkTriangles` would take seconds. */
export function canCountTriangles({ rows, starts, indices }: SparseMatrix): boolean {
  let work = 0;
  for (let node = 0; node < rows; node++) {
    let link = starts[node];
    while (link < starts[node + 1] && indices[link] < node) link++;
    work += (link - starts[node]) * (starts[node + 1] - link);
  }
  return work < MAX_TRIANGLE_WORK;
}

/** How many triangles each link is in. Looking only towards higher degrees keeps hubs cheap. */
export function linkTriangles(links: SparseMatrix): Float64Array {
  const { starts, indices, rows } = links;
  const counts = new Float64Array(indices.length);
  const linkTo = new Int32Array(rows).fill(-1);
  for (let u = 0; u < rows; u++) {
    throwIfInterrupted();
    let end = starts[u];
    for (; end < starts[u + 1] && indices[end] < u; end++) linkTo[indices[end]] = end;
    for (let uv = starts[u]; uv < end; uv++) {
      const v = indices[uv];
      for (let vw = starts[v]; vw < starts[v + 1] && indices[vw] < v; vw++) {
        const uw = linkTo[indices[vw]];
        if (uw < starts[u]) continue;
        counts[uv]++;
        counts[vw]++;
        counts[uw]++;
      }
    }
  }
  const mirrored = links.withValues(counts).transpose().values;
  for (let link = 0; link < counts.length; link++) counts[link] += mirrored[link];
  return counts;
}

/** The columns one to a row, which is how the routines give and take them. */
function stacked(columns: readonly Column[]): Matrix {
  const table = new Matrix(columns.length, columns[0].length);
  for (let k = 0; k < columns.length; k++) table.row(k).set(columns[k]);
  return table;
}

/** S X, S² X, and so on, for the columns X. */
function powers(S: SparseMatrix, columns: readonly Column[], hops: number): Column[] {
  return withWorkspace((workspace) => {
    const sparse = workspace.loadSparse(S, 64);
    const [flipped, table] = [workspace.load(stacked(columns)), workspace.block(S.rows, columns.length, 64)];
    return Array.from({ length: hops }).flatMap(() => {
      transposeInto(table, flipped);
      sparseProductTransposedInto(flipped, sparse, table);
      const product = toMatrix(flipped);
      return columns.map((_, k) => product.row(k));
    });
  });
}

/** The columns, then their means over the neighbours, the means of those, and so on. */
function spread(
  links: SparseMatrix,
  weights: Float64Array,
  columns: readonly Column[],
  hops = SIGNATURES.hops,
): Column[] {
  const totals = rowTotals(links, weights);
  const shares = new Float64Array(weights.length);
  for (let node = 0; node < links.rows; node++) {
    const share = totals[node] > 0 ? 1 / totals[node] : 0;
    for (let link = links.starts[node]; link < links.starts[node + 1]; link++) shares[link] = share * weights[link];
  }
  return [...columns, ...powers(links.withValues(shares), columns, hops)];
}

function degreeColumns(links: SparseMatrix): Column[] {
  const ones = new Float64Array(links.entryCount).fill(1);
  const degrees = rowTotals(links, ones);
  const logarithms = degrees.map(Math.log1p);
  const shapes = [
    logarithms,
    logarithms.map((x) => x * x),
    degrees.map((d) => 1 / Math.max(d, 1)),
    degrees.map((d) => Number(d === 2)),
  ];
  const walks = powers(links.withValues(ones), [degrees], SIGNATURES.hops).map((counts) => counts.map(Math.log1p));
  return [degrees.map(Math.sqrt), ...spread(links, ones, shapes), ...walks];
}

/** A stray edge is seldom in a triangle, so these are steady where the degrees are not. */
function triangleColumns(links: SparseMatrix, counts: Float64Array): Column[] {
  const embedded = counts.map(Math.sign);
  const [degrees, triangles] = [rowTotals(links, embedded), rowTotals(links, counts)];
  const clustering = triangles.map((count, node) => count / (degrees[node] * (degrees[node] - 1) + 1));
  return [
    degrees.map(Math.sqrt),
    ...spread(links, embedded, [degrees.map(Math.log1p), triangles.map(Math.log1p), clustering]),
  ];
}

/** The first moments of the weights on a node's edges out, and on its edges in. */
function weightColumns(links: SparseMatrix, directed: boolean): Column[] {
  const directions = directed ? [links.values, links.transpose().values] : [links.values];
  return directions.flatMap((weights) => {
    const moments = [(w: number) => w, (w: number) => w * w, (w: number) => Math.sqrt(Math.abs(w))];
    const columns = moments.map((moment) => rowTotals(links, weights.map(moment)).map(Math.asinh));
    return spread(links, weights.map(Math.abs), columns, 2);
  });
}

/** Scores relative to the graph's own mean and spread make a denser copy comparable. */
function standardised(column: Column): Column {
  let sum = 0;
  let squares = 0;
  for (let node = 0; node < column.length; node++) sum += column[node];
  const mean = sum / column.length;
  for (let node = 0; node < column.length; node++) squares += (column[node] - mean) ** 2;
  const deviation = Math.sqrt(squares / column.length);
  const scores = new Float64Array(column.length);
  if (deviation > 1e-9)
    for (let node = 0; node < column.length; node++) scores[node] = (column[node] - mean) / deviation;
  return scores;
}

/** One row per node. */
export function structureOf(
  links: SparseMatrix,
  { weights, directed }: StructureKinds,
  triangles?: Float64Array,
): Matrix {
  const columns = [
    ...degreeColumns(links),
    ...(triangles ? triangleColumns(links, triangles) : []),
    ...(weights ? weightColumns(links, directed) : []),
  ];
  return transpose(stacked(columns.map(standardised)));
}
