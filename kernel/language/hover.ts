import { codeBlock, fieldHelp, functionHelp, mathHelp, optionHelp } from "../cells/documentation.ts";
import type { Span, Token } from "../cells/tokens.ts";
import { MATH, optionsIn, REGISTRY } from "./catalogue.ts";
import { namesAt, type Reading, read } from "./definitions.ts";
import { membersAfter } from "./fields.ts";
import { fieldsOf } from "./outline.ts";
import type { Question } from "./question.ts";

export interface Hover extends Span {
  /** It reads well as plain text too. */
  readonly markdown: string;
}

/** The name at `offset`, unless it is a field after a dot or the key of an object. */
export function freeNameAt({ outline }: Reading, offset: number): Token | undefined {
  const token = outline.tokenAt(offset);
  if (token?.kind !== "name" || outline.tokenBefore(token.start)?.text === ".") return undefined;
  const group = outline.groupAt(offset);
  const isKey = group?.bracket === "{" && fieldsOf(group).some(({ key, colon }) => key === token && colon);
  return isKey ? undefined : token;
}

function nameHelp(reading: Reading, token: Token, question: Question): string | undefined {
  const own = namesAt(reading, question).get(token.text);
  const [entry, mathEntry] = [REGISTRY.get(token.text), MATH.get(token.text)];
  // A variable that is no function does not hide a built-in one from a call.
  const isCalled = reading.outline.groups.some(({ callee }) => callee === token);
  if (own && (own.parameters || !isCalled || !(entry ?? mathEntry))) return codeBlock(own.detail);
  return entry ? functionHelp(entry) : mathEntry && mathHelp(mathEntry);
}

function keyHelp(reading: Reading, token: Token, question: Question): string | undefined {
  const before = reading.outline.tokenBefore(token.start);
  if (before?.text === ".") {
    const member = membersAfter(before, reading, question).find(({ name }) => name === token.text);
    return member && fieldHelp(member);
  }
  const table = optionsIn(reading.outline.groupAt(token.start))?.table ?? {};
  return Object.hasOwn(table, token.text) ? optionHelp(token.text, table[token.text]) : undefined;
}

/** Help for the function, option, variable or field at the cursor. */
export function hover(question: Question): Hover | undefined {
  const reading = read(question);
  const token = reading.outline.tokenAt(question.offset);
  if (token?.kind !== "name") return undefined;
  const markdown = (freeNameAt(reading, question.offset) ? nameHelp : keyHelp)(reading, token, question);
  return markdown === undefined ? undefined : { start: token.start, end: token.end, markdown };
}
