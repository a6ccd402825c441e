// What a search asks of a row beyond its text: `< 0.5`, `seconds >= 2`, `wrong`, `unmatched`.
import type { TableCell } from "../protocol/views.ts";

type Test = (row: readonly TableCell[]) => boolean;

/** Below this confidence a pair is worth a look. */
export const DOUBTFUL_BELOW = 0.9;

/** Each word's column, and what it asks of the cell there. */
const WORDS: Readonly<Record<string, readonly [string, (cell: TableCell) => boolean]>> = {
  doubtful: ["confidence", (cell) => typeof cell === "number" && cell < DOUBTFUL_BELOW],
  unmatched: ["target", (cell) => cell === null],
  wrong: ["correct", (cell) => cell === false],
  right: ["correct", (cell) => cell === true],
};

const ORDERS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "=": (a, b) => a === b,
};

const COMPARISON = /^([<>]=?|=)\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)(?:\s+|$)/;

export const filterWordsFor = (columns: readonly string[]): string[] =>
  Object.keys(WORDS).filter((word) => columns.includes(WORDS[word][0]));

export const asksForDoubtful = (search: string): boolean => /(^|\s)doubtful(\s|$)/i.test(search);

/** The first condition of `text`, and what follows it. A comparison that names no column is of the confidence, or else of any. */
function firstCondition(columns: readonly string[], text: string): [Test, string] | undefined {
  const word = filterWordsFor(columns).find((known) => `${text} `.startsWith(`${known} `));
  if (word) {
    const column = columns.indexOf(WORDS[word][0]);
    return [(row) => WORDS[word][1](row[column]), text.slice(word.length)];
  }
  const at = Math.max(text.search(/[<>=]/), 0);
  const [comparison, name] = [COMPARISON.exec(text.slice(at)), text.slice(0, at).trim()];
  const column = columns.findIndex((known) => known.toLowerCase() === (name || "confidence"));
  if (!comparison || (name && column < 0)) return undefined;
  const [whole, order, number, percent] = comparison;
  const holds = (cell: TableCell): boolean =>
    typeof cell === "number" && ORDERS[order](cell, Number(number) / (percent ? 100 : 1));
  return [(row) => (column < 0 ? row.some(holds) : holds(row[column])), text.slice(at + whole.length)];
}

/** The conditions at the start of a search, all of which must hold, and the text after them. */
export function filterOf(columns: readonly string[], search: string): { tests: Test[]; text: string } {
  const tests: Test[] = [];
  let text = search.trim().toLowerCase().replaceAll("≤", "<=").replaceAll("≥", ">=");
  for (let next = firstCondition(columns, text); next; next = firstCondition(columns, text)) {
    tests.push(next[0]);
    text = next[1].trim();
  }
  return { tests, text };
}
