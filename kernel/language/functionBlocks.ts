// The functions of several lines in a cell, found from its tokens, since one that is being typed has no end yet.
import { keywordOf, type Line, linesOf, OPENERS } from "../cells/math/lines.ts";
import type { Span, Token } from "../cells/tokens.ts";

export interface FunctionBlock extends Span {
  readonly name?: Token;
  readonly parameters: readonly Token[];
  /** Its results, and what its statements set. */
  readonly variables: Token[];
  end: number;
}

const isName = ({ kind }: Token): boolean => kind === "name";

/** The k of `for k = …`, or the x of `x = …`. */
function nameSetBy(line: Line): Token | undefined {
  const [name, equals] = line.tokens.slice(keywordOf(line) === "for" ? 1 : 0);
  return isName(name) && equals?.text === "=" ? name : undefined;
}

export function functionBlocksOf(code: string): FunctionBlock[] {
  const blocks: FunctionBlock[] = [];
  const open: (FunctionBlock | undefined)[] = [];
  for (const line of linesOf(code)) {
    const word = keywordOf(line) ?? "";
    if (word === "function") {
      const [{ start }, ...header] = line.tokens;
      const equals = header.findIndex(({ text }) => text === "=");
      const [name, ...parameters] = header.slice(equals + 1).filter(isName);
      blocks.push({ name, parameters, variables: header.slice(0, equals + 1).filter(isName), start, end: code.length });
    }
    if (OPENERS.includes(word)) open.push(word === "function" ? blocks.at(-1) : undefined);
    const closed = word === "end" ? open.pop() : undefined;
    if (closed) closed.end = line.end;
    const set = nameSetBy(line);
    if (set) open.findLast(Boolean)?.variables.push(set);
  }
  return blocks;
}
