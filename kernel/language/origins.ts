// Where a value comes from, read from the tokens of either language, since a cell that ends in a dot does not parse.
import { endsValue, type Token, wordOf } from "../cells/tokens.ts";
import { resultTypeOf } from "../cells/types/resultTypes.ts";
import type { CellRequest } from "../protocol/session.ts";
import { fieldOf, type Group, type Outline } from "./outline.ts";

/** `undefined` stands for any other expression. */
export type Origin =
  | { readonly kind: "name"; readonly name: string; readonly start: number }
  | { readonly kind: "typed"; readonly type: string }
  | { readonly kind: "field"; readonly of: Origin; readonly name: string; readonly language: CellRequest["language"] }
  | { readonly kind: "call"; readonly of: Origin }
  | { readonly kind: "index"; readonly of: Origin; readonly picks: "one" | "many" | "either" }
  | { readonly kind: "list"; readonly items: readonly Origin[] }
  | { readonly kind: "object"; readonly fields: readonly WrittenField[] }
  | { readonly kind: "changed"; readonly of: Origin; readonly fields: readonly WrittenField[] }
  | undefined;

export interface WrittenField {
  readonly name: string;
  readonly code: string;
  readonly origin: Origin;
}

/** The statement that sets a name. */
export interface Assignment {
  /** Of a function of one line: that of its result. */
  readonly origin: Origin;
  /** Up to here the name still has its earlier value. */
  readonly settledAt: number;
}

/** An expression, and the index of its first token. */
type Term = readonly [origin: Origin, first: number];

const ENDS_STATEMENT = [";", ",", "\n", ")", "]", "}"];
const LEADING_WORDS = ["return", "await", "of", "in", "if", "elseif", "while", "else"];
const LONGEST_CODE = 80;

export class Origins {
  /** Without comments, and without the line ends before a dot that continues a chain. */
  private readonly tokens: readonly Token[];
  private readonly indices: ReadonlyMap<number, number>;
  /** By the index of either bracket. */
  private readonly groups = new Map<number, { group: Group; open: number; close: number }>();

  constructor(
    private readonly cell: CellRequest,
    outline: Outline,
  ) {
    const code = outline.tokens.filter(({ kind }) => kind !== "comment");
    this.tokens = code.filter(({ text }, k) => text !== "\n" || code[k + 1]?.text !== ".");
    this.indices = new Map(this.tokens.map(({ start }, k) => [start, k]));
    for (const group of outline.groups) {
      const [open, close] = [group.start - 1, group.end].map((start) => this.indexAt(start));
      for (const index of [open, close]) this.groups.set(index, { group, open, close });
    }
  }

  /** Of what stands before this dot. */
  receiverOf(dot: Token): Origin {
    return this.receiver(this.indexAt(dot.start))[0];
  }

  /** For the name at `start`, which a statement sets. */
  assignmentAt(start: number): Assignment {
    const at = this.indexAt(start);
    const [before, name, after] = [-1, 0, 1].map((step) => this.tokens[at + step]?.text);
    const last = this.statementEnd(at);
    let equals = at + 1;
    while (equals <= last && !["=", "of"].includes(this.tokens[equals].text)) equals = this.after(equals);
    const value = equals <= last ? this.between(equals + 1, last) : undefined;
    const settledAt = this.tokens[last]?.end ?? start;
    if (after === "of" || (before === "for" && after === "="))
      return { origin: { kind: "index", of: value, picks: "one" }, settledAt };
    const type = after === ":" ? this.codeOf(at + 2, equals - 1) : "";
    if (resultTypeOf(type)) return { origin: { kind: "typed", type }, settledAt };
    if (after === "." || after === "[") {
      const field = { name: this.tokens[at + 2]?.text, code: this.codeOf(equals + 1, last), origin: value };
      const fields = after === "." && equals === at + 3 ? [field] : [];
      return { origin: { kind: "changed", of: { kind: "name", name, start }, fields }, settledAt };
    }
    // A name inside brackets is part of a pattern, or is set in the middle of an expression.
    return { origin: ["{", "[", "function"].includes(before) ? undefined : value, settledAt };
  }

  /** The parameter of the callback in `list.map(p => …)`, if the call is of that form. */
  callbackParameter({ bracket, start }: Group): { token: Token; origin: Origin } | undefined {
    const open = this.indexAt(start - 1);
    const arrow = this.after(open + 1);
    const token = this.tokens[this.tokens[open + 1]?.text === "(" ? open + 2 : open + 1];
    const isMethodCall = bracket === "(" && this.tokens[open - 2]?.text === ".";
    if (!isMethodCall || this.tokens[arrow]?.text !== "=>" || token.kind !== "name") return undefined;
    const of = this.tokens[open - 1].text.startsWith("reduce") ? undefined : this.receiver(open - 2)[0];
    return { token, origin: { kind: "index", of, picks: "one" } };
  }

  private indexAt(start: number): number {
    return this.indices.get(start) ?? this.tokens.length;
  }

  /** The next token, past the brackets that this one opens. */
  private after(index: number): number {
    return (this.groups.get(index)?.close ?? index) + 1;
  }

  private statementEnd(first: number): number {
    let next = first;
    while (next < this.tokens.length && !ENDS_STATEMENT.includes(this.tokens[next].text)) next = this.after(next);
    return Math.min(next, this.tokens.length) - 1;
  }

  private codeOf(first: number, last: number): string {
    const code = first <= last ? this.cell.code.slice(this.tokens[first].start, this.tokens[last].end) : "";
    return code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE)}…` : code;
  }

  /** Only if one term is all that stands there. */
  private between(first: number, last: number): Origin {
    const [origin, start] = this.termEndingAt(last);
    return start === first + Number(this.tokens[first]?.text === "await") ? origin : undefined;
  }

  private ofPart(part: readonly Token[]): Origin {
    if (part.length === 0) return undefined;
    return this.between(this.indexAt(part[0].start), this.indexAt(part[part.length - 1].start));
  }

  private receiver(dot: number): Term {
    const skipped = this.cell.language === "typescript" ? ["?", "!"] : ["?"];
    return this.termEndingAt(dot - (skipped.includes(this.tokens[dot - 1]?.text) ? 2 : 1));
  }

  private termEndingAt(last: number): Term {
    const [token, brackets] = [this.tokens[last], this.groups.get(last)];
    if (token?.kind === "name") {
      if (this.tokens[last - 1]?.text !== ".") return [{ kind: "name", name: token.text, start: token.start }, last];
      const [of, first] = this.receiver(last - 1);
      return [{ kind: "field", of, name: token.text, language: this.cell.language }, first];
    }
    if (!token || brackets?.close !== last) return [undefined, last];
    const { group, open } = brackets;
    if (group.bracket === "{") return [this.object(group), open];
    const before = this.tokens[open - 1];
    if (endsValue(before) && !LEADING_WORDS.includes(before.text)) {
      const [of, first] = this.termEndingAt(open - 1);
      return [group.bracket === "(" ? { kind: "call", of } : this.index(of, group), first];
    }
    const items = group.parts.map((part) => this.ofPart(part));
    return [group.bracket === "[" ? { kind: "list", items } : items.at(-1), open];
  }

  private index(of: Origin, { parts }: Group): Origin {
    const { language } = this.cell;
    const [index] = parts;
    const only = index.length === 1 ? index[0] : undefined;
    if (parts.length > 1) return undefined;
    if (only?.kind === "text") return { kind: "field", of, name: wordOf(only), language };
    if (language === "typescript" || only?.kind === "number" || only?.text === "end")
      return { kind: "index", of, picks: "one" };
    const has = (mark: string): boolean => index.some(({ text }) => text === mark);
    return { kind: "index", of, picks: has(":") && !has("?") ? "many" : "either" };
  }

  private object({ parts }: Group): Origin {
    const fields = parts.flatMap((part): WrittenField[] => {
      const field = fieldOf(part);
      if (!field) return [];
      // TypeScript's `{ m }` is `{ m: m }`.
      const value = field.colon ? field.value : part;
      const [first, last] = [value[0], value.at(-1)].map((token) => this.indexAt(token?.start ?? -1));
      const code = value.length > 0 ? this.codeOf(first, last) : "";
      return [{ name: wordOf(field.key), code, origin: this.ofPart(value) }];
    });
    return { kind: "object", fields };
  }
}
