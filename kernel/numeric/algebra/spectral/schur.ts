// The real Schur form, by Francis's double-shift QR steps (Golub and Van Loan, Matrix Computations, section 7.5).
import { Random } from "../../../common/random.ts";
import type { Matrix } from "../../matrix.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import { reduceToHessenberg } from "./hessenberg.ts";
import { stepCounter } from "./iterations.ts";
import { rotate, rotationOf } from "./orthogonal.ts";

/** The usual shifts make no progress on some matrices, such as a cyclic permutation. So many steps on, one is random. */
const STEPS_TO_RANDOM_SHIFT = 10;
/** A subdiagonal entry is weighed against its neighbours on the diagonal, until that has failed for so many steps. */
const STEPS_TO_LOOSER_TEST = 30;

/** I − v vᵀ on `count` triples of entries, which lie `gap` apart. Where v ends in 0, the third entry need not exist. */
function reflectTriples(
  data: Float64Array,
  start: number,
  count: number,
  step: number,
  gap: number,
  v: Float64Array,
): void {
  const v0 = v[0];
  const v1 = v[1];
  const v2 = v[2];
  const far = v2 === 0 ? 0 : 2 * gap;
  for (let k = start, end = start + count * step; k < end; k += step) {
    const x = data[k];
    const y = data[k + gap];
    const z = data[k + far];
    const sum = v0 * x + v1 * y + v2 * z;
    data[k + far] = z - sum * v2;
    data[k + gap] = y - sum * v1;
    data[k] = x - sum * v0;
  }
}

/** One step with the two shifts that have this sum and this product, both measured from the block's first entry. */
function francisStep(T: Matrix, basis: Matrix, first: number, last: number, sum: number, product: number): void {
  const { cols: size, data } = T;
  const below = T.get(first + 1, first);
  const v = Float64Array.of(
    product + T.get(first, first + 1) * below,
    below * (T.get(first + 1, first + 1) - T.get(first, first) - sum),
    below * T.get(first + 2, first + 1),
  );
  for (let k = first; k < last; k++) {
    if (k > first) for (let i = 0; i < 3; i++) v[i] = k + i <= last ? T.get(k + i, k - 1) : 0;
    const length = Math.hypot(v[0], v[1], v[2]) * (v[0] < 0 ? -1 : 1);
    if (length === 0) continue;
    const norm = Math.sqrt(1 + v[0] / length);
    v[0] = norm;
    v[1] = v[1] / length / norm;
    v[2] = v[2] / length / norm;
    if (k > first) for (let i = 0; i < 3 && k + i <= last; i++) T.set(k + i, k - 1, i === 0 ? -length : 0);
    reflectTriples(data, k * size + k, size - k, 1, size, v);
    reflectTriples(data, k, Math.min(k + 3, last) + 1, size, 1, v);
    reflectTriples(basis.data, k * size, size, 1, size, v);
  }
}

/** Of the 2×2 block at k: its eigenvalues are d + half ± √discriminant, where d is its last entry. */
export function blockSpectrum(T: Matrix, k: number): { half: number; discriminant: number } {
  const half = (T.get(k, k) - T.get(k + 1, k + 1)) / 2;
  return { half, discriminant: half * half + T.get(k, k + 1) * T.get(k + 1, k) };
}

/** Makes the 2×2 block at k triangular, if its eigenvalues are real. */
function splitIfReal(T: Matrix, basis: Matrix, k: number): void {
  const { half, discriminant } = blockSpectrum(T, k);
  if (discriminant < 0) return;
  const { cos, sin } = rotationOf(half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant), T.get(k + 1, k));
  rotate(T, k, k + 1, cos, sin);
  rotate(basis, k, k + 1, cos, sin);
  for (let i = 0; i <= k + 1; i++) {
    const [x, y] = [T.get(i, k), T.get(i, k + 1)];
    T.set(i, k, cos * x + sin * y);
    T.set(i, k + 1, cos * y - sin * x);
  }
  T.set(k + 1, k, 0);
}

function blockStart(T: Matrix, last: number, floor: number): number {
  for (let k = last; k > 0; k--) {
    const beside = Math.abs(T.get(k - 1, k - 1)) + Math.abs(T.get(k, k));
    if (Math.abs(T.get(k, k - 1)) > Number.EPSILON * Math.max(beside, floor)) continue;
    T.set(k, k - 1, 0);
    return k;
  }
  return 0;
}

/**
 * Overwrites A, whose entries are at most about 1, with T = Qᵀ A Q, and gives Qᵀ. T is upper triangular but for a
 * 2×2 block for each pair of complex eigenvalues.
 */
export function reduceToSchur(workspace: Workspace, T: Matrix): Matrix {
  const basis = reduceToHessenberg(workspace, T, false);
  const countStep = stepCounter("eigs", T.rows);
  const random = new Random(0, "shifts");
  for (let last = T.rows - 1, steps = 1; last > 0; steps++) {
    countStep();
    const first = blockStart(T, last, steps > STEPS_TO_LOOSER_TEST ? steps : Number.EPSILON);
    if (first >= last - 1) {
      if (first < last) splitIfReal(T, basis, first);
      [last, steps] = [first - 1, 0];
      continue;
    }
    const [a, d] = [last - 1, last].map((k) => T.get(k, k) - T.get(first, first));
    if (steps % STEPS_TO_RANDOM_SHIFT === 0) {
      const radius = Math.abs(T.get(last, last - 1)) + Math.abs(T.get(last - 1, last - 2));
      const [re, im] = [d + radius * random.normal(), radius * random.normal()];
      francisStep(T, basis, first, last, 2 * re, re * re + im * im);
    } else {
      francisStep(T, basis, first, last, a + d, a * d - T.get(last - 1, last) * T.get(last, last - 1));
    }
  }
  return basis;
}
