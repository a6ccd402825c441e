// The blocks of a cell. What stands between their keywords is mathjs's to parse.
import { CellSyntaxError } from "../source.ts";
import type { Token } from "../tokens.ts";
import { keywordOf, type Line, linesOf, OPENERS } from "./lines.ts";
import { parseExpressions } from "./parseExpressions.ts";
import type { Control, Definition, Expression, For, If, Jump, Name, Statement } from "./syntax.ts";

/** The blocks that a statement stands in, as far out as the nearest function. */
type Within = readonly string[];

const nameOf = ({ text, start }: Token): Name => ({ kind: "name", name: text, at: start });
const CLOSERS: readonly string[] = ["end", "else", "elseif"];
/** A function's first line, with "n" for each name. */
const HEADER = /^(?:n=|\[n(?:,?n)*\]=)?n(?:\((?:n(?:,n)*)?\))?$/;

class BlockParser {
  private next = 0;

  constructor(
    private readonly code: string,
    private readonly lines: Line[],
  ) {}

  /** Up to the keyword that closes the block, or the end of the cell. */
  statements(within: Within): Statement[] {
    const statements: Statement[] = [];
    while (this.next < this.lines.length) {
      const line = this.lines[this.next];
      const word = keywordOf(line);
      if (word && CLOSERS.includes(word) && within.length > 0) break;
      this.next++;
      if (word) statements.push({ expression: this.block(word, line, within), hidden: true });
      else statements.push(...parseExpressions(this.code, line.tokens[0].start, line.end));
    }
    return statements;
  }

  private block(word: string, line: Line, within: Within): Control | Definition {
    const at = line.tokens[0].start;
    if (CLOSERS.includes(word))
      throw new CellSyntaxError(`This "${word}" has no ${word === "end" ? "block to close" : '"if"'}.`, at);
    if (word === "if") return this.choice(line, line, [...within, word]);
    if (word === "for") return this.forLoop(line, [...within, word]);
    if (word === "function") return this.definition(line);
    if (word !== "while") return this.jump(line, within);
    return { kind: "while", at, condition: this.expressionIn(line, 1), body: this.body(line, [...within, word]) };
  }

  private body(opener: Line, within: Within): Statement[] {
    const body = this.statements(within);
    const [{ text, start }] = opener.tokens;
    const closer = this.lines[this.next++]?.tokens[0];
    if (!closer) throw new CellSyntaxError(`This "${text}" has no "end".`, start);
    if (closer.text !== "end")
      throw new CellSyntaxError(`The "${text}" above needs its "end" before this "${closer.text}".`, closer.start);
    return body;
  }

  /** What follows the first `skipped` tokens of a line. */
  private expressionIn({ tokens }: Line, skipped: number): Expression {
    const last = tokens[tokens.length - 1];
    if (last.text === ":") throw new CellSyntaxError('A block takes no colon. It runs up to its "end".', last.start);
    const [first] = parseExpressions(this.code, tokens[skipped]?.start ?? last.end, last.end);
    if (!first) throw new CellSyntaxError("Value expected.", last.end);
    const { expression } = first;
    if (expression.kind === "assignment") throw new CellSyntaxError("Write == to compare.", expression.at);
    return expression;
  }

  private choice(opener: Line, line: Line, within: Within): If {
    const head = { kind: "if", at: line.tokens[0].start, condition: this.expressionIn(line, 1) } as const;
    const body = this.statements(within);
    const closer = this.lines[this.next];
    const word = closer && keywordOf(closer);
    if (word === "elseif") {
      this.next++;
      return { ...head, body, otherwise: [{ expression: this.choice(opener, closer, within), hidden: true }] };
    }
    if (word === "else") this.skipElse(closer);
    return { ...head, body, otherwise: this.body(opener, within) };
  }

  /** A statement may follow it on its line. */
  private skipElse({ tokens, outer, end }: Line): void {
    const [, after] = tokens;
    if (after?.text === ":" || after?.text === "if")
      throw new CellSyntaxError(
        after.text === "if" ? 'Write "elseif" as one word.' : "A block takes no colon.",
        after.start,
      );
    if (after) this.lines[this.next] = { tokens: tokens.slice(1), outer: outer.slice(1), end };
    else this.next++;
  }

  private forLoop(line: Line, within: Within): For {
    const [{ start: at }, variable, equals] = line.tokens;
    if (variable.kind !== "name" || equals?.text !== "=")
      throw new CellSyntaxError("A loop starts like this: for k = 1:n", (equals ?? variable).start);
    return {
      kind: "for",
      at,
      variable: nameOf(variable),
      values: this.expressionIn(line, 3),
      body: this.body(line, within),
    };
  }

  private definition(line: Line): Definition {
    const [{ start }, ...header] = line.tokens;
    const hint = header.some(({ text }) => text === "%") ? ". A comment starts with #." : "";
    if (!HEADER.test(header.map(({ kind, text }) => (kind === "name" ? "n" : text)).join("")))
      throw new CellSyntaxError(`A function starts like this: function y = f(x)${hint}`, start);
    const equals = header.findIndex(({ text }) => text === "=");
    const namesIn = (tokens: Token[]): Name[] => tokens.filter(({ kind }) => kind === "name").map(nameOf);
    const [{ name, at }, ...parameters] = namesIn(header.slice(equals + 1));
    const results = namesIn(header.slice(0, equals + 1));
    const body = { kind: "procedure", at: start, results, body: this.body(line, ["function"]) } as const;
    return { kind: "definition", at, name, parameters: parameters.map((parameter) => parameter.name), body };
  }

  private jump({ tokens }: Line, within: Within): Jump {
    const [{ text, start: at }, value] = tokens;
    const homes = text === "return" ? ["function"] : ["for", "while"];
    if (!within.some((word) => homes.includes(word)))
      throw new CellSyntaxError(`"${text}" belongs inside a ${text === "return" ? "function" : "loop"}.`, at);
    if (value)
      throw new CellSyntaxError('"return" takes no value. Set the result first, as in y = 1; return', value.start);
    return { kind: "jump", at, word: text as Jump["word"] };
  }
}

export function parseMath(code: string): Statement[] {
  const lines = linesOf(code);
  const words = lines.map(keywordOf);
  const withBlocks = (): Statement[] => new BlockParser(code, lines).statements([]);
  if (!words.some((word) => word && OPENERS.includes(word))) return parseExpressions(code);
  if (words.includes("end")) return withBlocks();
  // With no "end", `if (x)` may call a function of that name. Failing that, the blocks tell what is missing.
  try {
    return parseExpressions(code);
  } catch {
    return withBlocks();
  }
}
