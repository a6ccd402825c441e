// What parses, but is unlikely to mean what it seems to.
import type { AnyNode } from "acorn";
import { full } from "acorn-walk";
import { type BackslashDoubt, droppedBackslash } from "../backslashes.ts";
import { tokensOf } from "../tokens.ts";
import { parseTypeScript } from "./parse.ts";

/** The cell must parse. */
export function doubtsInTypeScript(code: string): BackslashDoubt[] {
  const texts = tokensOf({ code, language: "typescript" }).filter(({ kind }) => kind === "text");
  const doubts = texts.flatMap((token) => droppedBackslash(token) ?? []);
  if (doubts.length === 0) return [];
  // Only the parser tells a text from a piece of a regular expression, or from what String.raw takes as it is.
  const { javascript, program } = parseTypeScript(code);
  const cooked = new Set<AnyNode>();
  full(program, (node) => {
    if (node.type === "Literal" && typeof node.value === "string") cooked.add(node);
    if (node.type === "TemplateLiteral" && node.quasis.some(({ value }) => value.raw.includes("\\"))) cooked.add(node);
    if (node.type === "TaggedTemplateExpression") cooked.delete(node.quasi);
  });
  const sources = new Set([...cooked].map(({ start, end }) => javascript.slice(start, end)));
  return doubts.filter(({ start, end }) => sources.has(code.slice(start, end)));
}
