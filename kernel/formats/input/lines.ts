import { throwIfInterrupted } from "../../common/monitor.ts";
import type { InputFile } from "./inputFile.ts";
import { LIMITS, megabytes } from "./limits.ts";

/** Steps through the lines of a file that have something on them. */
export class Lines {
  /** Of the line last given, from 1. */
  number = 0;
  private position = 0;

  constructor(
    private readonly file: InputFile,
    private readonly commentMarks = "",
  ) {}

  /** Trimmed. */
  next(): string | undefined {
    const { text } = this.file;
    while (this.position < text.length) {
      const found = text.indexOf("\n", this.position);
      const end = found < 0 ? text.length : found;
      if (++this.number % 65536 === 0) throwIfInterrupted();
      limitLine(this.file, end - this.position, this.number);
      const line = text.slice(this.position, end).trim();
      this.position = end + 1;
      if (line !== "" && !this.commentMarks.includes(line[0])) return line;
    }
    return undefined;
  }

  /** The next line, which must be there. `what` completes "the file ends before …". */
  expect(what: string): string {
    return this.next() ?? this.file.fail(`the file ends before ${what}.`, this.number);
  }
}

export function limitLine(file: InputFile, length: number, line: number): void {
  if (length > LIMITS.lineLength)
    file.fail(`the line is longer than the limit of ${megabytes(LIMITS.lineLength)}.`, line);
}

export const wordsOf = (line: string): string[] => line.split(/\s+/);

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
