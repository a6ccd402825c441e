// mathjs's eigs, with its fields and its order, on the QR algorithm.
import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { flag, positive, readOptions } from "../../common/options.ts";
import { transpose } from "../../numeric/algebra/dense.ts";
import { timesVector } from "../../numeric/algebra/matrixVector.ts";
import { type Eigenpair, generalEigenpairs } from "../../numeric/algebra/spectral/general.ts";
import { symmetricEigenpairs } from "../../numeric/algebra/spectral/symmetric.ts";
import { dot, largestDifference, largestMagnitudeOf } from "../../numeric/algebra/vectors.ts";
import { asSquareMatrix, isMatrix } from "../../numeric/arguments.ts";
import { Matrix } from "../../numeric/matrix.ts";
import { library } from "./library.ts";

const OPTIONS = {
  eigenvectors: flag(true, "With false, the values alone."),
  precision: positive(undefined, "As in mathjs. The result is always as precise as float64 allows."),
};
/** All as shares of the largest entry. */
const ASYMMETRY = 1e-13;
const RESIDUAL = 1e-9;
const CLUSTER = 1e-2;
/** Two eigenvectors whose cosine is this near to 1 are one. */
const PARALLEL = 1e-7;

function areParallel([x, y]: Eigenpair["vector"], [u, v]: Eigenpair["vector"]): boolean {
  return Math.hypot(dot(x, u) + dot(y, v), dot(x, v) - dot(y, u)) > 1 - PARALLEL;
}

/** A symmetric matrix needs no such test: its eigenvalues are never sensitive. */
function warnIfUnsure(X: Matrix, pairs: readonly Eigenpair[], scale: number): void {
  const misses = ({ value: [re, im], vector: [x, y] }: Eigenpair): boolean => {
    const [ofX, ofY] = [x, y].map((part) => timesVector(X, part));
    return !ofX.every(
      (entry, k) => Math.hypot(entry - re * x[k] + im * y[k], ofY[k] - re * y[k] - im * x[k]) <= RESIDUAL * scale,
    );
  };
  const hasTwin = ({ value, vector }: Eigenpair, k: number): boolean =>
    pairs
      .slice(0, k)
      .some(
        (other) =>
          Math.hypot(value[0] - other.value[0], value[1] - other.value[1]) <= CLUSTER * scale &&
          areParallel(vector, other.vector),
      );
  if (pairs.some(hasTwin))
    warn(
      "eigs: the matrix is defective, or nearly so: some eigenvectors coincide, and their eigenvalues may have few right digits.",
    );
  else if (pairs.some(misses))
    warn("eigs: the entries differ so much in size that some eigenvectors are not accurate.");
}

function eigenpairsOf(X: Matrix): Eigenpair[] {
  const scale = largestMagnitudeOf(X.data);
  if (largestDifference(X.data, transpose(X).data) <= ASYMMETRY * scale) {
    const { values, vectors } = symmetricEigenpairs(X.map((entry, i, j) => (i <= j ? entry : X.get(j, i))));
    const none = new Float64Array(X.rows);
    return Array.from(values, (value, k) => ({ value: [value, 0], vector: [vectors.row(k), none] }));
  }
  const pairs = generalEigenpairs(X);
  warnIfUnsure(X, pairs, scale);
  return pairs;
}

/** The sign is free, so the first large entry is made positive. */
function entriesOf({ value, vector: [re, im] }: Eigenpair): unknown[] {
  const math = library();
  if (value[1] !== 0) return Array.from(re, (entry, k) => math.complex(entry, im[k]));
  const large = largestMagnitudeOf(re) / 2;
  const sign = Math.sign(re.find((entry) => Math.abs(entry) > large) ?? 1);
  return Array.from(re, (entry) => sign * entry + 0);
}

/** A matrix of complex numbers or fractions is left to mathjs. */
export function eigs(x: unknown, options: unknown = {}): unknown {
  if (!isMatrix(x)) return undefined;
  if (Number.isInteger(options) && (options as number) >= 1)
    throw new InputError(
      "eigs gives all the eigenvalues, the least in magnitude first. Pick some with .values[end - 2:end].",
    );
  const settings = readOptions("eigs", OPTIONS, typeof options === "number" ? { precision: options } : options);
  const pairs = eigenpairsOf(asSquareMatrix(x, "eigs: the matrix")).sort(
    (p, q) => Math.hypot(...p.value) - Math.hypot(...q.value),
  );
  const values = pairs.map(({ value: [re, im] }) => (im === 0 ? re : library().complex(re, im)));
  if (!settings.eigenvectors) return { values };
  const vectors = pairs.map(entriesOf);
  const eigenvectors = values.map((value, k) => ({ value, vector: vectors[k] }));
  const areReal = pairs.every(({ value }) => value[1] === 0);
  return { values, eigenvectors, ...(areReal && { vectors: transpose(Matrix.fromRows(vectors as number[][])) }) };
}
