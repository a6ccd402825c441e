import { throwIfInterrupted } from "../../common/monitor.ts";
import type { InputFile } from "./inputFile.ts";
import { quote } from "./wording.ts";

/** Steps through text that is made of tokens and not of lines. Its patterns must be sticky. */
export class Scanner {
  line = 1;
  private position = 0;
  private steps = 0;
  private readonly text: string;

  /** `gap` matches one piece of what may stand between tokens: spaces, or a comment. */
  constructor(
    private readonly file: InputFile,
    private readonly gap: RegExp,
  ) {
    this.text = file.text;
    this.skipGaps();
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  sees(mark: string): boolean {
    return this.text.startsWith(mark, this.position);
  }

  /** Steps over the mark, if it is next. */
  accept(mark: string): boolean {
    if (!this.sees(mark)) return false;
    this.take(this.position + mark.length);
    return true;
  }

  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.test(this.text) ? this.take(pattern.lastIndex) : undefined;
  }

  /** What stands between the next mark and the one that closes it. `depthChange` is 1, 0 or -1 for each mark met. */
  enclosed(marks: RegExp, depthChange: (mark: string) => number): string {
    marks.lastIndex = this.position + 1;
    for (let depth = 1; depth > 0; ) {
      const mark =
        marks.exec(this.text) ??
        this.file.fail(`a ${this.text[this.position]} opens here and never closes.`, this.line);
      depth += depthChange(mark[0]);
    }
    return this.take(marks.lastIndex).slice(1, -1);
  }

  unexpected(wanted: string): never {
    if (this.atEnd)
      this.file.fail(
        `the file is cut short: ${wanted} should follow.`,
        this.text.endsWith("\n") ? this.line - 1 : this.line,
      );
    const found = this.text.slice(this.position, this.position + 30).split("\n")[0];
    return this.file.fail(`expected ${wanted}, but found ${quote(found)}.`, this.line);
  }

  private take(end: number): string {
    const token = this.text.slice(this.position, end);
    if (++this.steps % 65536 === 0) throwIfInterrupted();
    this.moveTo(end);
    this.skipGaps();
    return token;
  }

  private skipGaps(): void {
    for (this.gap.lastIndex = this.position; this.gap.test(this.text); ) this.moveTo(this.gap.lastIndex);
  }

  private moveTo(end: number): void {
    for (; this.position < end; this.position++) if (this.text.charCodeAt(this.position) === 10) this.line++;
  }
}
