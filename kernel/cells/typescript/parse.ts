import { type Program, parse } from "acorn";
import { transform } from "sucrase";
import { messageOf } from "../../common/errors.ts";
import { withBackslashCause } from "../backslashes.ts";
import { CellSyntaxError, positionAt } from "../source.ts";

export interface ParsedCell {
  /** The cell without its types, line for line. */
  readonly javascript: string;
  readonly program: Program;
}

const TOKEN = /[\p{ID_Continue}$]+|\S/gu;

/**
 * The offset in `code` of what stands at a line and column (from 1) of a rewritten copy. Our rewrites keep lines and
 * the order of words, so it is the same occurrence of the same word.
 */
export function originalOffset(code: string, rewritten: string, line: number, column: number): number {
  const lines = code.split("\n");
  const lineStart = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, 0);
  const tokens = [...(rewritten.split("\n")[line - 1] ?? "").matchAll(TOKEN)];
  const token = tokens.find((candidate) => candidate.index + candidate[0].length >= column);
  const occurrence = tokens.filter((other) => token && other[0] === token[0] && other.index < token.index).length;
  const originals = [...(lines[line - 1] ?? "").matchAll(TOKEN)];
  const same = originals.filter(([text]) => text === token?.[0]);
  return Math.min(lineStart + ((same[occurrence] ?? same.at(-1) ?? originals[0])?.index ?? 0), code.length);
}

export function offsetInCell(code: string, javascript: string, offset: number): number {
  if (code === javascript) return offset;
  const { line, column = 1 } = positionAt(javascript, offset);
  return originalOffset(code, javascript, line, column);
}

function syntaxError(error: unknown, code: string, offsetOf: (position: number) => number): CellSyntaxError {
  const message = messageOf(error).replace(/ \(\d+:\d+\)$/, "");
  const offset = offsetOf((error as { pos?: number }).pos ?? 0);
  return withBackslashCause(new CellSyntaxError(`${message.replace(/\.$/, "")}.`, offset), {
    code,
    language: "typescript",
  });
}

function withoutTypes(code: string): string {
  try {
    return transform(code, { transforms: ["typescript"], disableESTransforms: true, keepUnusedImports: true }).code;
  } catch (error) {
    throw syntaxError(error, code, (position) => position);
  }
}

export function parseTypeScript(code: string): ParsedCell {
  const javascript = withoutTypes(code);
  try {
    return {
      javascript,
      program: parse(javascript, { ecmaVersion: "latest", sourceType: "module", checkPrivateFields: false }),
    };
  } catch (error) {
    throw syntaxError(error, code, (position) => offsetInCell(code, javascript, position));
  }
}
