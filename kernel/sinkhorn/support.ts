// Which patterns of zeros can be balanced (Sinkhorn and Knopp, Pacific J. Math. 21, 1967). A matrix has support if
// some plan with the marginals fits its pattern, and total support if each of its entries is used by such a plan.
import { InputError } from "../common/errors.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { SparseMatrix } from "../numeric/sparseMatrix.ts";
import { type Marginals, WeightedPart } from "./marginals.ts";
import { Plan } from "./plan.ts";
import { Flow } from "./solver/flow.ts";

const NAMED_LINES = 8;

export interface Supported {
  /** Without the entries that balancing drives to 0. */
  readonly matrix: Matrix;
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

function emptyLines(pattern: SparseMatrix, part: WeightedPart, whole: Matrix): string | undefined {
  const used = new Uint8Array(pattern.cols);
  for (let k = 0; k < pattern.entryCount; k++) used[pattern.indices[k]] = 1;
  const rows = part.rows.filter((_, i) => pattern.rowLength(i) === 0);
  const [kind, lines] = rows.length > 0 ? ["row", rows] : ["column", part.cols.filter((_, j) => !used[j])];
  if (lines.length === 0) return undefined;
  const where = pattern.shape === whole.shape ? "" : " where the marginals have weight";
  return `${nameLines(kind, lines)} ${lines.length === 1 ? "is" : "are"} all 0${where}`;
}

function overloadedLines(flow: Flow, part: WeightedPart): string | undefined {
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
  return `it has no support: ${rows} ${verb} entries only in ${cols}, which cannot take so much`;
}

/** Refuses a matrix that cannot be balanced, and finds the entries that vanish in the limit. */
export function supportOf(caller: string, matrix: Matrix, marginals: Marginals): Supported {
  if (!matrix.data.includes(0)) return { matrix };
  const refuse = (cause: string | undefined): void => {
    if (cause) throw new InputError(`${caller}: the matrix cannot be balanced, since ${cause}.`);
  };
  const part = new WeightedPart(marginals);
  const pattern = SparseMatrix.fromDense(part.restrict(matrix));
  refuse(emptyLines(pattern, part, matrix));
  const flow = new Flow(pattern, part);
  refuse(overloadedLines(flow, part));

  const isUsable = flow.usableEntries();
  const limit = matrix.clone();
  let vanishing = 0;
  let first = "";
  pattern.forEachEntry((i, j) => {
    if (isUsable(i, j)) return;
    limit.set(part.rows[i], part.cols[j], 0);
    if (vanishing++ === 0) first = `row ${part.rows[i] + 1}, column ${part.cols[j] + 1}`;
  });
  if (vanishing === 0) return { matrix };
  const which = vanishing === 1 ? `the entry in ${first} tends` : `${vanishing} entries, the first in ${first}, tend`;
  return { matrix: limit, note: `the matrix has support but not total support, so this is a limit: ${which} to 0.` };
}

/** A plan to start from. One that a solver has balanced is known to fit, so its zeros need no analysis. */
export function supportedPlan(caller: string, plan: Matrix, marginals: Marginals): Matrix {
  const fits = plan instanceof Plan && plan.marginals === marginals && plan.report.converged;
  return fits ? plan : supportOf(caller, plan, marginals).matrix;
}
