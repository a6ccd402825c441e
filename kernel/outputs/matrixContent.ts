import { CSV_ENTRY_LIMIT, toCsv } from "../figures/csv.ts";
import { formatNumber } from "../figures/numbers.ts";
import { largest } from "../numeric/algebra/vectors.ts";
import type { AnyMatrix } from "../numeric/arguments.ts";
import type { DetailId } from "../protocol/detailId.ts";
import { pack, packJson } from "../protocol/packed.ts";
import type { MatrixAxis, MatrixView, Region } from "../protocol/views.ts";
import { reportOf } from "../sinkhorn/plan.ts";
import type { Content } from "./content.ts";
import { offerDetail } from "./detail.ts";
import { alignColumns, ends, lines } from "./textTable.ts";
import { type Summary, storedValues, summarise, tileOf } from "./tile.ts";

export interface MatrixStyle {
  readonly title?: string;
  readonly caption?: string;
  readonly log?: boolean;
  /** The ends of the colour scale. By default the least and the greatest entry; for a plan, 0 and the most that an entry could be. */
  readonly range?: readonly number[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
  readonly rowLabel?: string;
  readonly columnLabel?: string;
  readonly valueLabel?: string;
  /** Whether to show row and column sums; they are shown by default. */
  readonly sums?: boolean;
}

const SAVED_SIDE = 200;
const LARGEST_SIDE = 600;
const SAVED_SUMS = 6000;
/** How near to 1 the sums of a plan are, if a loop of the user's own has made it. */
const ROUGHLY = 0.01;
/** The entries of a larger plan are mostly far below 1. */
const FEW_ROWS = 14;

/** Changes when any entry does, almost surely. */
function fingerprint(values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 0;
  for (let k = 0; k < words.length; k++) hash = (Math.imul(hash, 31) + words[k]) ^ (hash >>> 15);
  return hash;
}

function isWithin({ top, left, bottom, right }: Region, { rows, cols }: AnyMatrix): boolean {
  const inOrder = top >= 0 && top < bottom && bottom <= rows && left >= 0 && left < right && right <= cols;
  return inOrder && [top, left, bottom, right].every(Number.isInteger);
}

function offerMatrix(matrix: AnyMatrix, mean: number): DetailId {
  const values = storedValues(matrix);
  // A cell may change the matrix in place, and an old view must not show the new entries.
  const shown = fingerprint(values);
  const isUnchanged = (): boolean => fingerprint(values) === shown;
  return offerDetail(matrix, values.byteLength, {
    tile: ({ region, side }) =>
      isWithin(region, matrix) && side >= 1 && isUnchanged()
        ? tileOf(matrix, region, Math.min(Math.floor(side), LARGEST_SIDE), mean)
        : null,
    csv: () => (matrix.rows * matrix.cols <= CSV_ENTRY_LIMIT && isUnchanged() ? toCsv(matrix.toJSON()) : null),
  });
}

/** The least and the greatest of each run, so that the range of the sums stays true. */
function extremes(sums: Float64Array, limit: number): ArrayLike<number> {
  if (sums.length <= limit) return sums;
  const runs = Math.ceil(limit / 2);
  return Array.from({ length: runs }, (_, k) => {
    const run = sums.subarray(Math.floor((k * sums.length) / runs), Math.floor(((k + 1) * sums.length) / runs));
    return [run.reduce((a, b) => Math.min(a, b)), run.reduce((a, b) => Math.max(a, b))];
  }).flat();
}

/** A solver's result, or any matrix of weights whose rows or columns all sum to 1, and the others to no more. */
export function isPlanLike(matrix: AnyMatrix, { range, rowSums, columnSums }: Summary): boolean {
  const sides = [rowSums, columnSums];
  const isStochastic =
    sides.some((sums) => sums.every((sum) => Math.abs(sum - 1) < ROUGHLY)) &&
    sides.every((sums) => sums.every((sum) => sum < 1 + ROUGHLY));
  return range.min >= 0 && range.max > 0 && (isStochastic || reportOf(matrix) !== undefined);
}

/** A plan's scale does not depend on β, or a flat plan and a sharp one would look the same. */
function coloursOf(matrix: AnyMatrix, summary: Summary, given?: readonly number[]): MatrixView["colours"] {
  if (given) return { min: given[0], max: given[1] };
  if (!isPlanLike(matrix, summary)) return undefined;
  const most = Math.min(largest(summary.rowSums), largest(summary.columnSums));
  if (!Number.isFinite(most)) return undefined;
  return { min: 0, max: Number(most.toPrecision(3)), root: Math.max(matrix.rows, matrix.cols) > FEW_ROWS || undefined };
}

function matrixText(matrix: AnyMatrix, { title, caption, rowNames, columnNames, ...style }: MatrixStyle): string {
  const [rows, cols] = [ends(matrix.rows, 20, 5), ends(matrix.cols, 12, 4)];
  const cells = rows.map((i) =>
    cols.map((j) => (i === undefined ? "⋮" : j === undefined ? "…" : formatNumber(matrix.get(i, j)))),
  );
  if (columnNames) cells.unshift(cols.map((j) => (j === undefined ? "…" : columnNames[j])));
  if (rowNames) {
    const corner = [style.rowLabel, style.columnLabel].filter(Boolean).join(" \\ ");
    const names = [...(columnNames ? [corner] : []), ...rows.map((i) => (i === undefined ? "⋮" : rowNames[i]))];
    for (const [k, name] of names.entries()) cells[k].unshift(name);
  }
  const isCut = rows.length < matrix.rows || cols.length < matrix.cols;
  const body = alignColumns(cells, () => true);
  return lines(title, isCut && `${matrix.shape} matrix`, body, caption);
}

export function matrixContent(matrix: AnyMatrix, style: MatrixStyle): Content {
  if (matrix.rows * matrix.cols === 0) {
    const text = lines(style.title, `An empty ${matrix.shape} matrix`);
    return { text: () => text, view: () => ({ kind: "text", text }) };
  }
  return {
    text: () => matrixText(matrix, style),
    view(room) {
      const summary = summarise(matrix);
      const { range, mean, rowSums, columnSums } = summary;
      const whole = { top: 0, left: 0, bottom: matrix.rows, right: matrix.cols };
      const tile = tileOf(matrix, whole, Math.ceil(SAVED_SIDE * Math.sqrt(room)), mean);
      const axis = (sums: Float64Array, label?: string, names?: readonly string[]): MatrixAxis => ({
        label,
        names: names && names.length <= SAVED_SUMS ? packJson(names) : undefined,
        sums: style.sums === false ? undefined : pack("f64", extremes(sums, Math.max(SAVED_SUMS * room, 20))),
      });
      const { title, caption, valueLabel, log } = style;
      return {
        kind: "matrix",
        title,
        caption,
        valueLabel,
        log,
        tile,
        range,
        colours: coloursOf(matrix, summary, style.range),
        rowAxis: axis(rowSums, style.rowLabel, style.rowNames),
        columnAxis: axis(columnSums, style.columnLabel, style.columnNames),
        id: tile.rows < matrix.rows || tile.cols < matrix.cols ? offerMatrix(matrix, mean) : undefined,
      };
    },
  };
}
