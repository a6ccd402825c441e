import { InputError } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";

/** What there is to say about a file that is being read. */
export class Remarks {
  readonly notes: string[] = [];

  constructor(readonly path: string) {}

  /** Records something assumed, merged or dropped. */
  note(sentence: string): void {
    if (!this.notes.includes(sentence)) this.notes.push(sentence);
  }

  /** A note on a guess that could well be wrong, so the user hears of it without asking. */
  warn(sentence: string): void {
    if (!this.notes.includes(sentence)) warn(`${this.path}: ${sentence}`);
    this.note(sentence);
  }

  fail(cause: string, line = 0): never {
    throw new InputError(`${this.path}${line > 0 ? `, line ${line}` : ""}: ${cause}`);
  }
}
