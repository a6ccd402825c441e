// Tabu searches over swaps for the quadratic assignment problem, side by side on all threads.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { combine, transpose } from "../../numeric/algebra/dense.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { parallel, threadCount } from "../../numeric/runtime/parallel.ts";
import { type Floats, type Precision, type Workspace, withWorkspace } from "../../numeric/runtime/workspace.ts";

/** Both have zeros on the diagonal. */
export interface QuadraticTerm {
  readonly flow: Matrix;
  readonly distance: Matrix;
}

/** The cost of putting each facility i at location p(i): Σ linear[i, p(i)] + Σ flow[i, j] · distance[p(i), p(j)]. */
export interface AssignmentCosts extends QuadraticTerm {
  readonly size: number;
  readonly linear: Matrix;
  /** Numbers below `size`. Swapping two facilities, or two locations, of one kind never changes the cost. */
  readonly facilityKinds: Int32Array;
  readonly locationKinds: Int32Array;
  readonly precision: Precision;
}

export interface SearchStart {
  /** Each facility's location. */
  readonly places: Int32Array;
  /** The most steps for which a facility may not return to a place. */
  readonly tenure: number;
  readonly seed: number;
}

/** The routines work on this many entries at once. */
const MATRIX_ROW_MULTIPLE = 16;
const DELTA_ROW_MULTIPLE = 8;
/** Matrix entries updated by one thread between two looks at the interrupt flag. */
const WORK_PER_INTERRUPT_CHECK = 1e8;
/** Less work than this is not worth starting threads for. */
const WORK_FOR_THREADS = 1e6;

const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;
const plusTranspose = (x: Matrix): Matrix => combine(1, x, 1, transpose(x));

function isSymmetric(x: Matrix): boolean {
  for (let i = 0; i < x.rows; i++) for (let j = 0; j < i; j++) if (x.get(i, j) !== x.get(j, i)) return false;
  return true;
}

/** The gradient of the quadratic cost at a plan N is Σ flowᵀ N distance over these. A symmetric matrix saves one. */
export function gradientTerms({ flow, distance }: QuadraticTerm): QuadraticTerm[] {
  if (isSymmetric(distance)) return [{ flow: plusTranspose(flow), distance }];
  if (isSymmetric(flow)) return [{ flow, distance: plusTranspose(distance) }];
  return [
    { flow, distance },
    { flow: transpose(flow), distance: transpose(distance) },
  ];
}

/** One after another, with padded rows. */
function loadMatrices(workspace: Workspace, matrices: readonly Matrix[], precision: Precision): Floats {
  const size = matrices[0].rows;
  const stride = roundUp(size, MATRIX_ROW_MULTIPLE);
  const data = workspace.floats(matrices.length * size * stride, precision).fill(0);
  matrices.forEach((matrix, k) => {
    for (let i = 0; i < size; i++) data.set(matrix.row(i), (k * size + i) * stride);
  });
  return data;
}

/** Numbers the swaps (u, v) with u > v, row by row. */
function numberSwaps(workspace: Workspace, size: number): { rowStarts: Int32Array; swaps: Int32Array } {
  const rowStarts = workspace.zeros(Int32Array, size + 1);
  for (let u = 0; u < size; u++) rowStarts[u + 1] = rowStarts[u] + roundUp(u, DELTA_ROW_MULTIPLE);
  const swaps = workspace.zeros(Int32Array, roundUp(rowStarts[size], MATRIX_ROW_MULTIPLE));
  for (let u = 0; u < size; u++) for (let v = 0; v < u; v++) swaps[rowStarts[u] + v] = (u << 16) | v;
  return { rowStarts, swaps };
}

export class SwapSearch {
  /** The fields of `Search` in wasm/qapState.ts that all searches share. */
  private readonly sharedFields: readonly number[];
  private readonly linear: Floats;
  private readonly swapCount: number;

  constructor(
    workspace: Workspace,
    private readonly costs: AssignmentCosts,
  ) {
    const { size, precision } = costs;
    const terms = gradientTerms(costs);
    const { rowStarts, swaps } = numberSwaps(workspace, size);
    const arrays = [
      loadMatrices(workspace, [...terms.map(({ flow }) => flow), plusTranspose(costs.flow)], precision),
      loadMatrices(workspace, [...terms.map(({ distance }) => distance), plusTranspose(costs.distance)], precision),
      workspace.copy(Int32Array, costs.facilityKinds),
      workspace.copy(Int32Array, costs.locationKinds),
      rowStarts,
      swaps,
    ];
    this.linear = loadMatrices(workspace, [costs.linear], precision);
    this.swapCount = swaps.length;
    this.sharedFields = [size, this.linear.length / size, terms.length, ...arrays.map((array) => array.byteOffset)];
  }

  /** The best places that each search visits in `steps` swaps. */
  run(starts: readonly SearchStart[], steps: number): Int32Array[] {
    const { size, precision } = this.costs;
    const endStep = size + steps;
    const slice = Math.ceil(WORK_PER_INTERRUPT_CHECK / (size * size * Math.ceil(starts.length / threadCount())));
    const job = {
      items: starts.length,
      chunk: starts.length * endStep * size * size < WORK_FOR_THREADS ? starts.length : 1,
    };
    return withWorkspace((workspace) => {
      const searches = starts.map((start) => this.prepare(workspace, start));
      const addresses = workspace.copy(
        Uint32Array,
        searches.map(({ fields }) => fields.byteOffset),
      );
      for (let step = 0; step < endStep; step += slice) {
        throwIfInterrupted();
        parallel("tabuSteps", job, precision, addresses.byteOffset, step, Math.min(step + slice, endStep));
      }
      return searches.map(({ bestPlaces }) => bestPlaces.slice());
    });
  }

  private prepare(workspace: Workspace, start: SearchStart): { fields: Uint32Array; bestPlaces: Int32Array } {
    const { size, precision } = this.costs;
    const places = workspace.copy(Int32Array, start.places);
    const bestPlaces = workspace.copy(Int32Array, start.places);
    const prices = workspace.floats(this.linear.length, precision);
    prices.set(this.linear);
    const deltas = workspace.floats(this.swapCount, precision).fill(Number.POSITIVE_INFINITY);
    const tabuUntil = workspace.zeros(Int32Array, size * size);
    const scratch = workspace.floats(3 * roundUp(size, MATRIX_ROW_MULTIPLE), precision).fill(0);
    const arrays = [places, bestPlaces, prices, deltas, tabuUntil, scratch].map((array) => array.byteOffset);
    // The zeros are `aboveBest` and the padding that aligns it.
    const fields = workspace.copy(Uint32Array, [...this.sharedFields, ...arrays, start.tenure, start.seed, 0, 0, 0]);
    return { fields, bestPlaces };
  }
}
