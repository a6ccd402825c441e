// Which patterns of zeros can be balanced (Sinkhorn and Knopp, Pacific J. Math. 21, 1967). A matrix has support if
// some plan with the marginals fits its pattern, and total support if each of its entries is used by such a plan.
import { InputError } from "../common/errors.ts";
import { selectEntries } from "../numeric/algebra/sparse.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import type { Scores } from "./arguments.ts";
import { type Marginals, WeightedPart } from "./marginals.ts";
import { Plan } from "./plan.ts";
import { Flow } from "./solver/flow.ts";

const NAMED_LINES = 8;

export interface Supported<Held = Matrix> {
  /** Without the entries that balancing drives to 0. */
  readonly matrix: Held;
  /** Says which those are, if there are any. */
  readonly note?: string;
}

/** "row 2", or "rows 1, 2 and 5", from indices that start at 0. */
function nameLines(kind: string, indices: readonly number[]): string {
  const numbers = indices.map((index) => index + 1).sort((x, y) => x - y);
  if (numbers.length === 1) return `${kind} ${numbers[0]}`;
  const named = numbers.slice(0, Math.min(NAMED_LINES, numbers.length - 1));
  const last = numbers.length > NAMED_LINES + 1 ? `${numbers.length - NAMED_LINES} more` : numbers.at(-1);
  return `${kind}s ${named.join(", ")} and ${last}`;
}

/** How messages speak of the pairs that a plan may use. */
interface Wording {
  readonly refusal: string;
  readonly empty: string;
  readonly crowded: string;
  readonly links: string;
  wayOut(kind: string, them: string): string;
}

const OF_ZEROS: Wording = {
  refusal: "the matrix cannot be balanced",
  empty: "all 0",
  crowded: "it has no support: ",
  links: "entries",
  wayOut: (kind, them) =>
    `Remove ${them}, or give empty ${kind}s no weight. For a symmetric X: w = rowSums(X) > 0; sinkhorn(X, {a: w, b: w})`,
};

const OF_FORBIDDEN_PAIRS: Wording = {
  refusal: "no plan avoids the forbidden pairs",
  empty: "all forbidden",
  crowded: "",
  links: "allowed pairs",
  wayOut: (_, them) => `Remove ${them}, or allow a pair at a finite cost`,
};

function emptyLines(pattern: SparseMatrix, part: WeightedPart, wording: Wording): string | undefined {
  const used = new Uint8Array(pattern.cols);
  for (let k = 0; k < pattern.entryCount; k++) used[pattern.indices[k]] = 1;
  const rows = part.rows.filter((_, i) => pattern.rowLength(i) === 0);
  const [kind, lines] = rows.length > 0 ? ["row", rows] : ["column", part.cols.filter((_, j) => !used[j])];
  if (lines.length === 0) return undefined;
  const where = part.isWhole ? "" : " where the marginals have weight";
  const [verb, them] = lines.length === 1 ? ["is", "it"] : ["are", "them"];
  return `${nameLines(kind, lines)} ${verb} ${wording.empty}${where}. ${wording.wayOut(kind, them)}`;
}

function overloadedLines(flow: Flow, part: WeightedPart, { crowded, links }: Wording): string | undefined {
  const found = flow.bottleneck();
  if (!found) return undefined;
  const rows = nameLines(
    "row",
    found.rows.map((i) => part.rows[i]),
  );
  const cols = nameLines(
    "column",
    found.cols.map((j) => part.cols[j]),
  );
  const verb = found.rows.length === 1 ? "has" : "have";
  return `${crowded}${rows} ${verb} ${links} only in ${cols}, which cannot take so much`;
}

/** Refuses a pattern that no plan fits, and tells which of its entries some plan uses. It counts within `part`. */
function usableIn(
  caller: string,
  pattern: SparseMatrix,
  part: WeightedPart,
  wording: Wording,
): (row: number, col: number) => boolean {
  const refuse = (cause: string | undefined): void => {
    if (cause) throw new InputError(`${caller}: ${wording.refusal}, since ${cause}.`);
  };
  refuse(emptyLines(pattern, part, wording));
  const flow = new Flow(pattern, part);
  refuse(overloadedLines(flow, part, wording));
  return flow.usableEntries();
}

/** `supportOf` for a sparse matrix that is restricted to `part` already. */
export function sparseSupportOf(caller: string, pattern: SparseMatrix, part: WeightedPart): Supported<SparseMatrix> {
  const isUsable = usableIn(caller, pattern, part, OF_ZEROS);
  let vanishing = 0;
  let first = "";
  pattern.forEachEntry((i, j) => {
    if (!isUsable(i, j) && vanishing++ === 0) first = `row ${part.rows[i] + 1}, column ${part.cols[j] + 1}`;
  });
  if (vanishing === 0) return { matrix: pattern };
  const which = vanishing === 1 ? `the entry in ${first} tends` : `${vanishing} entries, the first in ${first}, tend`;
  const note = `the matrix has support but not total support, so this is a limit: ${which} to 0.`;
  return { matrix: selectEntries(pattern, isUsable), note };
}

/** Refuses a matrix that cannot be balanced, and finds the entries that vanish in the limit. */
export function supportOf(caller: string, matrix: Matrix, marginals: Marginals): Supported {
  if (!matrix.data.includes(0)) return { matrix };
  const part = new WeightedPart(marginals);
  const { matrix: limit, note } = sparseSupportOf(caller, SparseMatrix.fromDense(part.restrict(matrix)), part);
  return note ? { matrix: part.extend(limit.toDense()), note } : { matrix };
}

/** 1 for each finite entry. */
export function allowedPairs(matrix: Matrix): SparseMatrix {
  return SparseMatrix.fromDense(matrix.map((value) => Number(Number.isFinite(value))));
}

/** Refuses forbidden pairs that leave no plan. Those that they leave no room for become forbidden too. */
export function withRoomOnly(caller: string, { matrix, forbidden }: Scores, marginals: Marginals): Matrix {
  if (forbidden === undefined) return matrix;
  const part = new WeightedPart(marginals);
  const pattern = allowedPairs(part.restrict(matrix));
  const isUsable = usableIn(caller, pattern, part, OF_FORBIDDEN_PAIRS);
  const narrowed = matrix.clone();
  pattern.forEachEntry((i, j) => {
    if (!isUsable(i, j)) narrowed.set(part.rows[i], part.cols[j], forbidden);
  });
  return narrowed;
}

/** A plan to start from. One that a solver has balanced is known to fit, so its zeros need no analysis. */
export function supportedPlan(caller: string, plan: Matrix, marginals: Marginals): Matrix {
  const fits = plan instanceof Plan && plan.marginals === marginals && plan.report.converged;
  return fits ? plan : supportOf(caller, plan, marginals).matrix;
}
