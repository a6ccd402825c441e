/** Control characters would break the columns, or command a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** Columns two spaces apart. */
export function alignColumns(rows: readonly (readonly string[])[], toRight: (column: number) => boolean): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    toRight(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** All the indices where there are at most `limit`; otherwise the first and last few, around `undefined`. */
export function ends(count: number, limit: number, kept: number): (number | undefined)[] {
  const run = (first: number, length: number): number[] => Array.from({ length }, (_, k) => first + k);
  return count <= limit ? run(0, count) : [...run(0, kept), undefined, ...run(count - kept, kept)];
}

export function lines(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n");
}
