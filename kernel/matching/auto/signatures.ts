// Places the nodes of both graphs in one space, where a node lies near its likely partners.

import { multiply, transpose } from "../../numeric/algebra/dense.ts";
import { combineInto } from "../../numeric/algebra/elementwise.ts";
import { allEigenpairs } from "../../numeric/algebra/jacobi.ts";
import { multiplyInto, transposeInto } from "../../numeric/algebra/products.ts";
import { largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { type Block, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";
import { linkTriangles, noisyCopy } from "./linkBlock.ts";
import type { Search } from "./search.ts";
import { describeInto, emptyTable } from "./structure.ts";
import { SIGNATURES } from "./tuning.ts";

/** Gives a row for each of some nodes of one graph, in units of the noise. Valid while its workspace is open. */
export type Signatures = (workspace: Workspace, side: 0 | 1, nodes: Int32Array) => Block;

/** Keeps the covariances invertible where two descriptions say the same. */
const RIDGE = 1e-3;
/** Sums over more rows than this go on in float64. */
const ROWS_AT_ONCE = 4096;

/** Of the rows of X + sign · Y. */
function covariance(X: Block, sign: number, Y: Block): Matrix {
  const { rows, cols } = X;
  const sums = new Matrix(cols, cols);
  for (let top = 0; top < rows; top += ROWS_AT_ONCE)
    withWorkspace((workspace) => {
      const count = Math.min(ROWS_AT_ONCE, rows - top);
      const [x, y] = [X, Y].map((all) => ({
        ...all,
        rows: count,
        data: all.data.subarray(top * cols, (top + count) * cols),
      }));
      const [part, flipped, product] = [
        workspace.block(count, cols, 32),
        workspace.block(cols, count, 32),
        workspace.block(cols, cols, 32),
      ];
      combineInto(part, 1, x, sign, y);
      transposeInto(flipped, part);
      multiplyInto(product, flipped, part);
      for (let k = 0; k < sums.data.length; k++) sums.data[k] += product.data[k] / rows;
    });
  for (let k = 0; k < cols; k++) sums.data[k * cols + k] += RIDGE;
  return sums;
}

/** The eigenvectors, each scaled by a function of its eigenvalue. */
function scaledAxes(symmetric: Matrix, scale: (eigenvalue: number) => number): Matrix {
  // Jacobi's tolerance is absolute, and seven digits are plenty here.
  const unit = 1e6 * largestMagnitudeOf(symmetric.data);
  const { values, vectors } = allEigenpairs(symmetric.map((entry) => entry / unit));
  const scales = values.map((value) => scale(Math.max(value * unit, RIDGE)));
  return vectors.map((entry, _, k) => entry * scales[k]);
}

/** By canonical correlation: directions in which the two tables agree are stretched, the others dropped. */
function steadyAxes(table: Block, trial: Block): Matrix {
  const whitening = scaledAxes(covariance(table, -1, trial), (noise) => noise ** -0.5);
  const signal = multiply(multiply(transpose(whitening), covariance(table, 1, trial)), whitening);
  const axes = multiply(
    whitening,
    scaledAxes(signal, (ratio) => Math.sqrt(Math.max(0, 1 - 1 / ratio) / SIGNATURES.tail)),
  );
  return Matrix.build(axes.rows, Math.min(axes.cols, SIGNATURES.dimensions), (row, col) => axes.get(row, col));
}

/** Which descriptions of a node survive noise depends on the graph, so it is learnt: from the denser graph and a noisy copy of it. */
export function signaturesOf(workspace: Workspace, { instance, pair, random }: Search): Signatures | undefined {
  const { plain, directed, triangles } = instance;
  const degrees = pair.links.map(({ nodes, neighbours }) => neighbours.length / nodes);
  const denser = degrees[1] > degrees[0] ? 1 : 0;
  const other = denser === 1 ? 0 : 1;
  if (pair.links[0].nodes < SIGNATURES.fewestNodes || degrees[other] === 0) return undefined;

  const kinds = {
    triangles: triangles(0) !== undefined && triangles(1) !== undefined,
    directions: plain ? 0 : directed ? 2 : 1,
  };
  const [own, spare] = [denser, other].map((side) =>
    emptyTable(workspace, Math.max(pair.links[side].nodes, pair.links[denser].nodes), kinds),
  );
  const describe = (table: Block, side: 0 | 1): void =>
    withWorkspace((scratch) => {
      const counts = triangles(side);
      describeInto(table, pair.links[side], kinds, counts && scratch.copy(Float32Array, counts));
    });
  describe(own, denser);
  // The copy's table lies where the other graph's will.
  const axes = withWorkspace((scratch) => {
    const copy = noisyCopy(
      scratch,
      pair.links[denser],
      degrees[other] / degrees[denser],
      SIGNATURES.trialNoise,
      random.bits(),
    );
    describeInto(spare, copy, kinds, kinds.triangles ? linkTriangles(scratch, copy) : undefined);
    return steadyAxes(own, spare);
  });
  describe(spare, other);

  return (into, side, nodes) => {
    const { cols, data } = side === denser ? own : spare;
    const out = into.block(nodes.length, axes.cols, 32);
    withWorkspace((scratch) => {
      const rows = scratch.block(nodes.length, cols, 32);
      for (let k = 0; k < nodes.length; k++)
        rows.data.set(data.subarray(nodes[k] * cols, (nodes[k] + 1) * cols), k * cols);
      multiplyInto(out, rows, scratch.load(axes, 32));
    });
    return out;
  };
}
