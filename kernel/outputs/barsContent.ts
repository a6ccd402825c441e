import type { Matrix } from "../numeric/matrix.ts";
import { pack } from "../protocol/packed.ts";
import type { Content } from "./content.ts";
import { matrixContent } from "./matrixContent.ts";
import { lines } from "./textTable.ts";

export interface BarsData {
  readonly title?: string;
  readonly panels: readonly { readonly title?: string; readonly matrix: Matrix }[];
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}

export function barsContent({ title, panels, rowNames, columnNames }: BarsData): Content {
  return {
    text: () =>
      lines(
        title,
        ...panels.map(({ matrix, ...panel }) => matrixContent(matrix, { ...panel, rowNames, columnNames }).text()),
      ),
    view: () => ({
      kind: "bars",
      title,
      rowNames,
      columnNames,
      panels: panels.map(({ matrix: { rows, cols, data }, ...panel }) => ({
        ...panel,
        rows,
        cols,
        values: pack("f64", data),
      })),
    }),
  };
}
