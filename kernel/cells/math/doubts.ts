// What parses, but means something else in MATLAB or Python.
import { endsValue, type Span, type Token, WORD_OPERATORS } from "../tokens.ts";
import { TAKES_CALLBACK } from "./callbacks.ts";
import { keywordOf, linesOf } from "./lines.ts";

export interface Doubt extends Span {
  readonly message: string;
}

const INFIX_WORDS: readonly string[] = [...WORD_OPERATORS, "to", "in"];

/** In a list, MATLAB would start a new entry at this token. */
function spaceDoubt(before: Token, token: Token, after: Token | undefined): Doubt | undefined {
  if (!endsValue(before) || INFIX_WORDS.includes(before.text) || before.end === token.start) return undefined;
  const { text, kind, start } = token;
  const advice = "Put commas between the entries of a row, and ; between rows.";
  if ((text === "-" || text === "+") && after?.start === token.end) {
    const message = `In brackets, "a ${text}b" is one entry: a ${text} b. ${advice} For one entry, put a space after the ${text} too.`;
    return { start, end: after.end, message };
  }
  const startsValue = kind === "mark" ? text === "(" || text === "[" : !INFIX_WORDS.includes(text);
  const message = `In brackets, a space does not start a new entry: "a b" is a * b. ${advice} For a product, write *.`;
  return startsValue ? { start, end: token.end, message } : undefined;
}

function assignmentDoubt(callee: string, { text, start, end }: Token): Doubt {
  const meaning = `${text}=… sets the variable ${text}, and passes its value by position: the name means nothing to ${callee}.`;
  return { start, end, message: `${meaning} Pass the value alone, or an option as {${text}: …}.` };
}

function doubtsOfLine(tokens: readonly Token[]): Doubt[] {
  const open: { isList: boolean; callee?: string }[] = [];
  return tokens.flatMap((token, k) => {
    const [before, after] = [tokens[k - 1], tokens[k + 1]];
    const { isList, callee } = open.at(-1) ?? {};
    const { kind, text } = token;
    if (kind === "mark" && ")]}".includes(text)) open.pop();
    if (kind === "mark" && "([{".includes(text)) {
      const isCall = text === "(" && before?.kind === "name" && endsValue(before);
      open.push({ isList: text === "[" && !endsValue(before), callee: isCall ? before.text : undefined });
    }
    if (isList) return spaceDoubt(before, token, after) ?? [];
    const isNamed = kind === "name" && after?.text === "=" && (before?.text === "(" || before?.text === ",");
    return isNamed && callee && !TAKES_CALLBACK.has(callee) ? assignmentDoubt(callee, token) : [];
  });
}

export function doubtsIn(code: string): Doubt[] {
  return linesOf(code).flatMap((line) => {
    const word = keywordOf(line);
    return word === "function" ? [] : doubtsOfLine(line.tokens.slice(word ? 1 : 0));
  });
}
