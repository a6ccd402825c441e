// Places the nodes of both graphs in one space, where a node lies near its likely partners.

import type { Random } from "../../common/random.ts";
import { combine, multiply, transpose } from "../../numeric/algebra/dense.ts";
import { allEigenpairs } from "../../numeric/algebra/jacobi.ts";
import { largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Instance } from "./instance.ts";
import { canCountTriangles, linkTriangles, structureOf } from "./structure.ts";
import { SIGNATURES } from "./tuning.ts";

/** One row per node of each graph, in units of the noise. */
export type Signatures = readonly [Matrix, Matrix];

/** Keeps the covariances invertible where two descriptions say the same. */
const RIDGE = 1e-3;

function noisyCopy(links: SparseMatrix, keep: number, random: Random): SparseMatrix {
  const backward = links.transpose().values;
  const [rows, cols, values] = [
    new Int32Array(backward.length),
    new Int32Array(backward.length),
    new Float64Array(backward.length),
  ];
  let count = 0;
  for (let node = 0; node < links.rows; node++) {
    for (let link = links.starts[node]; link < links.starts[node + 1] && links.indices[link] < node; link++) {
      const draw = random.uniform();
      const moved = draw < keep * SIGNATURES.trialNoise;
      const u = moved ? random.below(links.rows) : node;
      const v = moved ? random.below(links.rows) : links.indices[link];
      if (draw >= keep || u === v) continue;
      rows[count] = cols[count + 1] = u;
      cols[count] = rows[count + 1] = v;
      values[count++] = links.values[link];
      values[count++] = backward[link];
    }
  }
  return SparseMatrix.fromTriplets(links.rows, links.rows, {
    rows: rows.subarray(0, count),
    cols: cols.subarray(0, count),
    values,
  });
}

function covariance(X: Matrix): Matrix {
  return multiply(transpose(X), X).map((sum, i, j) => sum / X.rows + (i === j ? RIDGE : 0));
}

/** The eigenvectors, each scaled by a function of its eigenvalue. */
function scaledAxes(symmetric: Matrix, scale: (eigenvalue: number) => number): Matrix {
  // Jacobi's tolerance is absolute, and seven digits are plenty here.
  const unit = 1e6 * largestMagnitudeOf(symmetric.data);
  const { values, vectors } = allEigenpairs(symmetric.map((entry) => entry / unit));
  const scales = values.map((value) => scale(Math.max(value * unit, RIDGE)));
  return vectors.map((entry, _, k) => entry * scales[k]);
}

/**
 * Which descriptions of a node survive noise depends on the graph, so it is learnt: from the denser graph and a
 * noisy copy of it, by canonical correlation. Directions in which the two agree are stretched, the others dropped.
 */
export function signaturesOf({ a, b, plain, directed, triangles }: Instance, random: Random): Signatures | undefined {
  const graphs = [a.matrix, b.matrix];
  const denser = Number(b.matrix.entryCount / b.matrix.rows > a.matrix.entryCount / a.matrix.rows);
  const [own, other] = [graphs[denser], graphs[1 - denser]];
  if (a.matrix.rows < SIGNATURES.fewestNodes || other.entryCount === 0) return undefined;

  const kinds = { weights: !plain, directed };
  const countable = graphs.every(canCountTriangles);
  const tables = ([0, 1] as const).map((side) =>
    structureOf(graphs[side], kinds, countable ? triangles(side) : undefined),
  );
  const copy = noisyCopy(own, other.entryCount / other.rows / (own.entryCount / own.rows), random);
  const trial = structureOf(copy, kinds, countable ? linkTriangles(copy) : undefined);
  const whitening = scaledAxes(covariance(combine(1, tables[denser], -1, trial)), (noise) => noise ** -0.5);
  const signal = multiply(multiply(transpose(whitening), covariance(combine(1, tables[denser], 1, trial))), whitening);
  const axes = multiply(
    whitening,
    scaledAxes(signal, (ratio) => Math.sqrt(Math.max(0, 1 - 1 / ratio) / SIGNATURES.tail)),
  );
  const strongest = Matrix.build(axes.rows, Math.min(axes.cols, SIGNATURES.dimensions), (row, col) =>
    axes.get(row, col),
  );
  return [multiply(tables[0], strongest), multiply(tables[1], strongest)];
}
