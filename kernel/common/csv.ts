// Rows as delimited text, for files and views alike.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export const isDecimal = (text: string): boolean => DECIMAL.test(text);

/**
 * A spreadsheet runs a cell that starts with = + - or @, and an apostrophe in front keeps it text.
 * Text that already starts with apostrophes gets one more, so that `unguard` can undo this exactly.
 */
const guard = (text: string): string => (/^'*[=+\-@\t\r]/.test(text) && !isDecimal(text) ? `'${text}` : text);

export const unguard = (text: string): string => (/^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text);

export type Cell = string | number | boolean | null | undefined;

/** Whatever a reader might take for a separator, a comment or padding. */
const NEEDS_QUOTES = /[",;|\t\n\r]|^[\s#%/{`([]|\s$|\s#/;

function cellText(cell: Cell, delimiter: string): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = guard(cell);
  return NEEDS_QUOTES.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* writeText(rows: Iterable<readonly Cell[]>, delimiter: string): Iterable<string> {
  for (const row of rows) yield `${row.map((cell) => cellText(cell, delimiter)).join(delimiter)}\n`;
}
