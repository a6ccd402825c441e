import { isDecimal } from "../../common/csv.ts";
import type { InputFile } from "./inputFile.ts";
import { quote } from "./wording.ts";

export const isWhole = (text: string): boolean => /^\d+$/.test(text);

/** NaN unless the text is a number. `Number` alone would take "" for 0 and "0x1F" for 31. */
export function parseNumber(text: string): number {
  if (isDecimal(text)) return Number(text);
  // A typeset minus, or Fortran's exponent.
  const plain = text.replace(/^\u2212/, "-").replace(/d(?=[+-]\d+$)/i, "e");
  if (isDecimal(plain)) return Number(plain);
  if (/^[+-]?inf(inity)?$/i.test(plain)) return plain[0] === "-" ? -Infinity : Infinity;
  return Number.NaN;
}

export function weightOf(file: InputFile, text: string, line: number): number {
  const weight = parseNumber(text.trim());
  return Number.isFinite(weight) ? weight : file.fail(`the weight ${quote(text)} is not a finite number.`, line);
}

/** `what` completes "expected …". */
export function countOf(file: InputFile, text: string | undefined, what: string, line: number): number {
  if (text !== undefined && isWhole(text)) return Number(text);
  return file.fail(`expected ${what}, but found ${text === undefined ? "nothing" : quote(text)}.`, line);
}

/** A position from 1 in the file, as an index from 0. */
export function indexOf(file: InputFile, text: string | undefined, what: string, size: number, line: number): number {
  const position = countOf(file, text, `a ${what} number`, line);
  if (position < 1 || position > size) file.fail(`there is no ${what} ${text}: they run from 1 to ${size}.`, line);
  return position - 1;
}
