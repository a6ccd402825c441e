// A cell's tokens: for finding its blocks, and for the editor, since a cell that is being typed seldom parses.
import type { CellRequest } from "../protocol/session.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Span {
  readonly kind: "comment" | "text" | "number" | "name" | "mark";
  readonly text: string;
}

const NUMBER = /0[box][\da-f]+|(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
const DOUBLE_QUOTED = /"(?:[^"\\\n]|\\.?)*"?/y;
const SINGLE_QUOTED = /'(?:[^'\\\n]|\\.?)*'?/y;
const TEMPLATE = /`(?:[^`\\]|\\.?)*`?/sy;
const MARK = /[=!<>]=+|=>|\.\.\.|\.[*/^]|\n|\S/uy;
const COMMENTS = { softassign: /#.*/y, typescript: /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y };
export const WORD_OPERATORS: readonly string[] = ["and", "or", "xor", "not", "mod"];

/** After a value, mathjs takes ' for a transposition. */
export function endsValue(token: Token | undefined): boolean {
  if (!token || token.kind === "comment") return false;
  return token.kind === "mark" ? ")]}'!".includes(token.text) : !WORD_OPERATORS.includes(token.text);
}

function patternsFor(language: CellRequest["language"], previous: Token | undefined): [Token["kind"], RegExp][] {
  const quoted = language === "typescript" ? [SINGLE_QUOTED, TEMPLATE] : endsValue(previous) ? [] : [SINGLE_QUOTED];
  return [
    ["comment", COMMENTS[language]],
    ...[DOUBLE_QUOTED, ...quoted].map((pattern): [Token["kind"], RegExp] => ["text", pattern]),
    ["number", NUMBER],
    ["name", NAME],
    ["mark", MARK],
  ];
}

/** A line end is a mark; other spaces give no token. Text may lack its closing quote. */
export function tokensOf({ code, language }: CellRequest): Token[] {
  const tokens: Token[] = [];
  for (let start = 0, end = 1; start < code.length; start = end++) {
    if (code[start] === " ") continue;
    for (const [kind, pattern] of patternsFor(language, tokens.at(-1))) {
      pattern.lastIndex = start;
      const text = pattern.exec(code)?.[0];
      if (text === undefined) continue;
      end = start + text.length;
      tokens.push({ kind, text, start, end });
      break;
    }
  }
  return tokens;
}

const isClosed = ({ text }: Token): boolean => text.length > 1 && text.endsWith(text[0]);

/** What a name or a quoted text says. */
export function wordOf(token: Token): string {
  return token.kind === "text" ? token.text.slice(1, isClosed(token) ? -1 : undefined) : token.text;
}

/** Whether typing at `offset` would add to this token. */
export function isTypedInto(token: Token, offset: number): boolean {
  if (token.kind === "mark" || offset > token.end) return false;
  if (token.kind === "text") return offset > token.start && (offset < token.end || !isClosed(token));
  return token.kind === "name" ? offset >= token.start : offset > token.start;
}
