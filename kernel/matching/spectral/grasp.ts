// GRASP: Hermanns, Skitsas, Tsitsulin and others, "GRASP: Scalable Graph Alignment by Spectral Corresponding
// Functions", ACM TKDD 17, 2023.
import { type HistoryEntry, progress, throwIfInterrupted } from "../../common/monitor.ts";
import { count, nonNegative, positive, type Settings } from "../../common/options.ts";
import { Random } from "../../common/random.ts";
import type { Graph } from "../../graph/graph.ts";
import { multiply, transpose } from "../../numeric/algebra/dense.ts";
import { leadingEigenpairs } from "../../numeric/algebra/eigen.ts";
import { rotateRows, rotateSymmetric } from "../../numeric/algebra/jacobi.ts";
import { bestAssignment } from "../../numeric/assignment/exact.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import type { Method, Problem, Solution } from "../method.ts";
import { heatDiagonals, normalisedAdjacency } from "./heatKernel.ts";

const OPTIONS = {
  eigenvectors: count(20, "How many eigenvectors of the normalised Laplacian are used."),
  times: count(100, "At how many evenly spaced times the heat kernel's diagonal is taken."),
  minTime: positive(0.1, "The first of those times."),
  maxTime: positive(50, "The last of those times."),
  mu: nonNegative(0.132, "In base alignment, the weight of agreement against staying eigenvectors."),
  tolerance: positive(1e-4, "Base alignment stops once no pair of vectors turns by this angle."),
  maxIterations: count(20_000, "The most passes of base alignment."),
};

type GraspSettings = Settings<typeof OPTIONS>;

interface Spectrum {
  /** Of the Laplacian, smallest first. */
  readonly values: Float64Array;
  /** Φ */
  readonly vectors: Matrix;
  /** Fᵀ Φ: the heat kernel's diagonals in that basis, one to a row. */
  readonly coefficients: Matrix;
  readonly converged: boolean;
}

function spectrumOf(graph: Graph, size: number, { times, minTime, maxTime }: GraspSettings, random: Random): Spectrum {
  const S = normalisedAdjacency(graph.adjacency);
  progress({ task: "grasp: eigenvectors" });
  const { values, vectors, converged } = leadingEigenpairs(S, size, random);
  progress({ task: "grasp: heat kernel" });
  const step = (maxTime - minTime) / Math.max(times - 1, 1);
  const F = heatDiagonals(
    S,
    Array.from({ length: times }, (_, k) => minTime + k * step),
  );
  return {
    values: values.map((value) => 1 - value),
    vectors,
    coefficients: multiply(transpose(F), vectors),
    converged,
  };
}

/**
 * The orthogonal M that minimises off(Mᵀ Λ M) + μ ‖Fᵀ Φ − Gᵀ Ψ M‖², from the best choice of signs.
 * It turns two columns at a time, by the slope over a bound on the curvature, so the cost never rises.
 */
function alignBases(first: Spectrum, second: Spectrum, settings: GraspSettings, history: HistoryEntry[]): Matrix {
  const { mu, tolerance, maxIterations } = settings;
  const agreement = multiply(transpose(second.coefficients), first.coefficients);
  const sign = (k: number): number => (agreement.get(k, k) < 0 ? -1 : 1);
  // These three are Mᵀ, Mᵀ Λ M and Mᵀ Ψᵀ G Fᵀ Φ.
  const turned = agreement.map((_, p, q) => (p === q ? sign(p) : 0));
  const H = agreement.map((_, p, q) => (p === q ? second.values[p] : 0));
  const W = agreement.map((value, p) => sign(p) * value);
  for (let iteration = 1, residual = Infinity; iteration <= maxIterations && residual >= tolerance; iteration++) {
    throwIfInterrupted();
    residual = 0;
    for (let p = 0; p < H.rows; p++) {
      for (let q = p + 1; q < H.rows; q++) {
        const [gap, off] = [(H.get(p, p) - H.get(q, q)) / 2, H.get(p, q)];
        const [along, across] = [W.get(p, p) + W.get(q, q), W.get(q, p) - W.get(p, q)];
        const curvature = 8 * (gap ** 2 + off ** 2) + mu * Math.hypot(along, across);
        if (curvature < 1e-14) continue;
        const angle = (4 * gap * off + mu * across) / curvature;
        rotateSymmetric(H, p, q, angle);
        rotateRows(W, p, q, angle);
        rotateRows(turned, p, q, angle);
        residual = Math.max(residual, Math.abs(angle));
      }
    }
    history.push({ iteration, residual });
    progress({ task: "grasp: base alignment", history });
  }
  return transpose(turned);
}

/** The diagonal C for which Fᵀ Φ C is nearest to Gᵀ Ψ M. */
function diagonalMap(from: Matrix, to: Matrix): Float64Array {
  const [cross, own] = [multiply(transpose(from), to), multiply(transpose(from), from)];
  // A vector that the heat kernel says nothing about, as on a symmetric graph, is left as it is.
  return own.row(0).map((_, k) => (own.get(k, k) > 1e-10 ? cross.get(k, k) / own.get(k, k) : 1));
}

/** Minus the distance from each row of X to each row of Y. */
function closeness(X: Matrix, Y: Matrix): Matrix {
  const [left, right] = [X, Y].map((Z) => Array.from({ length: Z.rows }, (_, i) => Math.hypot(...Z.row(i)) ** 2));
  return multiply(X, transpose(Y)).map((dot, i, j) => -Math.sqrt(Math.max(left[i] + right[j] - 2 * dot, 0)));
}

function solve({ a, b, seed }: Problem, settings: GraspSettings): Solution {
  const size = Math.min(settings.eigenvectors, a.nodes, b.nodes);
  const random = new Random(seed, "grasp");
  const [first, second] = [a, b].map((graph) => spectrumOf(graph, size, settings, random));
  const history: HistoryEntry[] = [];
  const M = alignBases(first, second, settings, history);
  const C = diagonalMap(first.coefficients, multiply(second.coefficients, M));
  progress({ task: "grasp: assignment", history });
  const mapped = first.vectors.map((value, _, k) => value * C[k]);
  const aligned = (history.at(-1)?.residual ?? 0) < settings.tolerance;
  return {
    pairing: bestAssignment(closeness(mapped, multiply(second.vectors, M))),
    history,
    converged: first.converged && second.converged && aligned,
  };
}

export const GRASP: Method<typeof OPTIONS> = {
  name: "grasp",
  summary: "Spectral alignment: Laplacian eigenvectors, brought into step by the heat kernel.",
  options: OPTIONS,
  uses: ["weights"],
  // Three copies of the distances, and a few hundred vectors for each graph.
  memory: ({ a, b }) => 8 * (3 * a.nodes * b.nodes + 600 * (a.nodes + b.nodes)),
  solve,
};
