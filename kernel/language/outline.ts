import { isTypedInto, type Span, type Token, tokensOf, wordOf } from "../cells/tokens.ts";
import type { CellRequest } from "../protocol/session.ts";

/** A pair of brackets, or an opening one that runs to the end of the cell. Its span is what lies inside. */
export interface Group extends Span {
  readonly bracket: string;
  /** The function that is called, unless it is a method. */
  readonly callee?: Token;
  readonly parent?: Group;
  /** Which of its parent's parts it stands in. */
  readonly position: number;
  /** What stands between its commas. Of an inner group, only the two brackets are listed. */
  readonly parts: Token[][];
  readonly commas: number[];
  end: number;
}

/** `key: value` in an object. */
export interface Field {
  readonly key: Token;
  readonly colon?: Token;
  readonly value: readonly Token[];
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** The bracket structure of a cell, whether or not it parses. */
export class Outline {
  readonly tokens: readonly Token[];
  readonly groups: Group[] = [];

  constructor(cell: CellRequest) {
    this.tokens = tokensOf(cell);
    let open: Group | undefined;
    for (const [k, token] of this.tokens.entries()) {
      if (token.kind === "comment" || token.text === "\n") continue;
      if (open && token.text === CLOSERS[open.bracket]) {
        open.end = token.start;
        open = open.parent;
      }
      if (token.text === ",") {
        open?.parts.push([]);
        open?.commas.push(token.start);
      } else {
        open?.parts.at(-1)?.push(token);
      }
      if (Object.hasOwn(CLOSERS, token.text)) open = this.openGroup(k, open, cell.code.length);
    }
  }

  tokenAt(offset: number): Token | undefined {
    return this.tokens.find((token) => isTypedInto(token, offset));
  }

  tokenBefore(offset: number): Token | undefined {
    return this.tokens.findLast(({ end }) => end <= offset);
  }

  /** The innermost. */
  groupAt(offset: number): Group | undefined {
    return this.groups.findLast(({ start, end }) => start <= offset && offset <= end);
  }

  private openGroup(index: number, parent: Group | undefined, end: number): Group {
    const [bracket, before, dot] = [0, 1, 2].map((back) => this.tokens[index - back]);
    const isCall = bracket.text === "(" && before?.kind === "name" && dot?.text !== ".";
    const position = (parent?.parts.length ?? 1) - 1;
    const callee = isCall ? before : undefined;
    const group = { bracket: bracket.text, callee, parent, position, parts: [[]], commas: [], start: bracket.end, end };
    this.groups.push(group);
    return group;
  }
}

export function partIndexAt({ commas }: Group, offset: number): number {
  return commas.filter((comma) => comma < offset).length;
}

export function fieldOf([key, colon, ...value]: readonly Token[]): Field | undefined {
  if (key?.kind !== "name" && key?.kind !== "text") return undefined;
  return colon?.text === ":" ? { key, colon, value } : { key, value: [] };
}

export function fieldsOf({ parts }: Group): Field[] {
  return parts.flatMap((part) => fieldOf(part) ?? []);
}

/** A field's value, where that is written out as a number, a text, true or false. */
export function literalOf({ value }: Field): unknown {
  const [first] = value;
  const text = value.map((token) => token.text).join("");
  if (value.length === 1 && first.kind === "text") return text.includes("\\") ? undefined : wordOf(first);
  if (text === "true" || text === "false") return text === "true";
  const isNumber = value.at(-1)?.kind === "number" && !Number.isNaN(Number(text));
  return isNumber ? Number(text) : undefined;
}
