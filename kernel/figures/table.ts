import type { TableView } from "../protocol/views.ts";
import { stack } from "./arrange.ts";
import { type Drawing, type Mark, mark, segment } from "./mark.ts";
import { counted, shorten } from "./numbers.ts";
import { cellText, isNumericColumn, type Row } from "./rows.ts";
import { heading, label, paragraph, RIGHT_ALIGNED, widest } from "./text.ts";
import type { Sheet } from "./theme.ts";

const ROW_HEIGHT = 20;
const MOST_COLUMNS = 16;

/** Some of a table's rows, for a picture. */
export function drawTable({ title, columns, total }: TableView, rows: readonly Row[], sheet: Sheet): Drawing {
  const { theme } = sheet;
  const marks: Mark[] = [];
  let left = 0;
  for (const [j, name] of columns.slice(0, MOST_COLUMNS).entries()) {
    const texts = [name, ...rows.map((row) => cellText(row[j]))].map((text) => shorten(text, 60));
    const width = 1.08 * widest(texts);
    const [x, alignment] = isNumericColumn(rows, j) ? [left + width, RIGHT_ALIGNED] : [left, {}];
    for (const [i, text] of texts.entries()) {
      marks.push(
        label(text, x, (i + 0.5) * ROW_HEIGHT, theme.text, { ...alignment, "font-weight": i ? undefined : 600 }),
      );
    }
    left += width + 16;
  }
  const width = Math.max(left - 16, 0);
  const rules = rows.map((_, i) => segment(0, (i + 1) * ROW_HEIGHT, width, (i + 1) * ROW_HEIGHT));
  marks.push(mark("path", { d: rules.join(""), stroke: theme.grid }));
  const cuts = [
    rows.length < total && `${rows.length} of ${counted(total, "row")}`,
    columns.length > MOST_COLUMNS && `${MOST_COLUMNS} of ${counted(columns.length, "column")}`,
  ];
  const note = cuts.filter(Boolean).join(", ");
  return stack([
    heading(title, sheet),
    { width, height: (rows.length + 1) * ROW_HEIGHT, marks },
    paragraph(note, sheet),
  ]);
}
