// A Windows path that is pasted between quotes: both cell languages read its backslashes as escapes.
import type { CellRequest } from "../protocol/session.ts";
import { CellSyntaxError, positionAt } from "./source.ts";
import { type Span, type Token, tokensOf } from "./tokens.ts";

export const PATH_ADVICE = "In a path, write / or \\\\ for each backslash.";

/** The escapes that a file's name may well start with, by what they stand for. */
const CONTROLS: Readonly<Record<string, { readonly letter: string; readonly meaning: string }>> = {
  "\b": { letter: "b", meaning: "a backspace" },
  "\f": { letter: "f", meaning: "a form feed" },
  "\n": { letter: "n", meaning: "a line break" },
  "\r": { letter: "r", meaning: "a carriage return" },
  "\t": { letter: "t", meaning: "a tab" },
  "\v": { letter: "v", meaning: "a vertical tab" },
  "\0": { letter: "0", meaning: "a null character" },
};

const VALID_ESCAPE = {
  softassign: /^\\(["'\\/bfnrt]|u[\da-fA-F]{4})/,
  typescript: /^\\([^ux\d]|0(?!\d)|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})/,
};

export interface BackslashDoubt extends Span {
  readonly message: string;
  /** The same path with forward slashes. */
  readonly fix: string;
}

/** Each backslash that starts an escape, with the rest of the text after it. */
const escapesIn = (quoted: string): string[] => [...quoted.matchAll(/\\./gsu)].map(({ index }) => quoted.slice(index));
const headOf = (rest: string): string => [...rest].slice(0, 2).join("");

function doubtAt({ start, end, text }: Omit<Token, "kind">, cause: string): BackslashDoubt {
  // Two at the start are those of a network share.
  const fix = text.replace(/^(.)\\{2}(?:\\{2})?/, "$1//").replace(/\\\\?/g, "/");
  return { start, end, message: `${cause} ${PATH_ADVICE}`, fix };
}

/** JavaScript drops a backslash before a letter that makes no escape, without a word. */
export function droppedBackslash(token: Omit<Token, "kind">): BackslashDoubt | undefined {
  const dropped = escapesIn(token.text).find((rest) => /^\\(?![bfnrtuvx])[\p{L}_]/u.test(rest));
  if (!dropped) return undefined;
  return doubtAt(token, `In quotes, ${headOf(dropped)} is read as ${headOf(dropped)[1]}: the backslash is dropped.`);
}

/** For a text that is known to be a path. */
export function controlEscape(token: Token): BackslashDoubt | undefined {
  const letters = escapesIn(token.text).map((rest) => rest[1]);
  const control = Object.values(CONTROLS).find(({ letter }) => letters.includes(letter));
  return control && doubtAt(token, `In quotes, \\${control.letter} stands for ${control.meaning}.`);
}

/** What is wrong with a path that holds a control character, and how long its start is, up to the last such name. */
export function controlInPath(path: string): { message: string; length: number } | undefined {
  const characters = path.split("");
  const last = characters.findLastIndex((character) => character in CONTROLS);
  if (last < 0) return undefined;
  const { letter, meaning } = CONTROLS[path[last]];
  const typed = characters.map((character) => (character in CONTROLS ? `\\${CONTROLS[character].letter}` : character));
  return {
    message: `The path "${typed.join("")}" holds ${meaning}, which is what \\${letter} stands for in quotes. ${PATH_ADVICE}`,
    length: last + path.slice(last).search(/[/\\]|$/),
  };
}

/** Words a parser's complaint anew if a backslash is its cause. */
export function withBackslashCause(error: CellSyntaxError, cell: CellRequest): CellSyntaxError {
  const texts = tokensOf(cell).filter(({ kind }) => kind === "text");
  const lineOf = (offset: number): number => positionAt(cell.code, offset).line;
  const refuse = ({ start }: Token, cause: string): CellSyntaxError =>
    new CellSyntaxError(`${cause} ${PATH_ADVICE}`, start);

  if (/escape|octal|unicode/i.test(error.message)) {
    for (const token of texts.filter(({ end }) => lineOf(end) >= lineOf(error.offset))) {
      const invalid = escapesIn(token.text).find((rest) => !VALID_ESCAPE[cell.language].test(rest));
      if (invalid)
        return refuse(
          token,
          `In quotes, a backslash starts an escape, and ${headOf(invalid)} is not a valid one here.`,
        );
    }
  }
  // A folder's last backslash takes the closing quote with it, which leaves a quote open on that line.
  const open = texts.find(({ text }) => text[0] !== "`" && !/^(.)(?:[^\\]|\\.)*\1$/s.test(text));
  if (!open || (lineOf(open.start) !== lineOf(error.offset) && !/string/.test(error.message))) return error;
  const cut = texts.find(
    ({ start, text }) => lineOf(start) === lineOf(open.start) && escapesIn(text).some((rest) => rest[1] === text[0]),
  );
  return cut ? refuse(cut, `The text does not end, since \\${cut.text[0]} stands for a quote inside it.`) : error;
}
