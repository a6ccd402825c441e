/** What may lie between two tokens that have a position: spaces, comments, numbers and punctuation. */
const FILLER = /\s+|#.*|0[box][\w.]*|(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[eE][-+]?\d+)?|[,;()[\]{}:?.=%]/y;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/y;

/** mathjs keeps no positions. This finds them again, when asked for the tokens in the order of the source. */
export class Cursor {
  constructor(
    private readonly code: string,
    private offset = 0,
  ) {}

  get here(): number {
    return this.offset;
  }

  /** Where `token` is, if it comes next. A token that the parser only implied does not. */
  peek(token: string): number | undefined {
    return this.search((offset) => this.code.startsWith(token, offset));
  }

  /** Moves past `token`, and says where it starts. */
  take(token: string): number {
    const start = this.peek(token);
    if (start === undefined) return this.offset;
    this.offset = start + token.length;
    return start;
  }

  /** Like `take`, for a name that is surely there: it also recovers from an object whose keys were reordered. */
  takeName(name: string): number {
    if (this.peek(name) === undefined) this.offset = Math.max(this.offset, this.code.indexOf(name, this.offset));
    return this.take(name);
  }

  /** Text is in quotes, or bare as a key or a property. */
  takeText(text: string): number {
    const start = this.search((offset) => this.endOf(QUOTED, offset) !== undefined);
    if (start === undefined) return this.take(text);
    this.offset = this.endOf(QUOTED, start) ?? start;
    return start;
  }

  private search(found: (offset: number) => boolean): number | undefined {
    let offset: number | undefined = this.offset;
    while (offset !== undefined && !found(offset)) offset = this.endOf(FILLER, offset);
    return offset;
  }

  private endOf(pattern: RegExp, offset: number): number | undefined {
    pattern.lastIndex = offset;
    return pattern.test(this.code) ? pattern.lastIndex : undefined;
  }
}
