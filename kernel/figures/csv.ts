import { writeText } from "../common/csv.ts";
import type { Axis } from "../protocol/charts.ts";
import type { TableCell } from "../protocol/views.ts";

/** A larger matrix would choke the editor's message channel; `save` writes it straight to a file. */
export const CSV_ENTRY_LIMIT = 2_000_000;

export function toCsv(rows: readonly (readonly TableCell[])[]): string {
  return [...writeText(rows, ",")].join("");
}

export interface SeriesColumns {
  readonly name?: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly low?: ArrayLike<number>;
  readonly high?: ArrayLike<number>;
  readonly edges?: ArrayLike<number>;
  readonly labels?: readonly string[];
}

/** A row for each point, under a header. */
export function seriesRows({ x, y }: { x?: Axis; y?: Axis }, series: readonly SeriesColumns[]): TableCell[][] {
  const extras = (["low", "high", "labels"] as const).filter((part) => series.some((one) => one[part]));
  const hasBins = series.some(({ edges }) => edges);
  const points = series.flatMap((one, index) =>
    Array.from(one.x, (at, k) => [
      one.name ?? index + 1,
      x?.categories?.[at] ?? at,
      one.y[k],
      ...extras.map((part) => one[part]?.[k] ?? null),
      ...(one.edges ? [one.edges[k], one.edges[k + 1]] : []),
    ]),
  );
  return [["series", x?.label ?? "x", y?.label ?? "y", ...extras, ...(hasBins ? ["from", "to"] : [])], ...points];
}
