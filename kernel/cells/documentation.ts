// The help for a function or an option, in Markdown that also reads well as plain text.

import type { Option } from "../common/options.ts";
import type { CellFunction } from "./cellFunction.ts";
import { libraryDocs } from "./math/library.ts";
import { signatureOf } from "./signature.ts";
import { entriesOf, type FieldEntry, plainType } from "./types/resultType.ts";
import { resultTypeOf } from "./types/resultTypes.ts";

export interface MathEntry {
  readonly name: string;
  readonly syntax: readonly string[];
  readonly description: string;
  readonly returns?: string;
}

/** Where cells have more than mathjs documents. */
const OWN_DOCS: Readonly<Record<string, Omit<MathEntry, "name">>> = {
  Inf: { syntax: ["Inf"], description: "Infinity. As a cost it forbids a pair." },
  size: { syntax: ["size(X)", "size(X, dimension)"], description: "The numbers of rows and columns, or one of them." },
  eigs: {
    syntax: ["eigs(X)", "eigs(X, {eigenvectors: false})"],
    description:
      "All eigenvalues of a square matrix as `values`, the least in magnitude first. `eigenvectors` lists each `value` with its `vector`; if all are real, `vectors` has them as columns.",
    returns: "Eigensystem",
  },
};

export function mathEntry(name: string): MathEntry {
  return { syntax: [], description: "", ...(Object.hasOwn(OWN_DOCS, name) ? OWN_DOCS[name] : libraryDocs(name)), name };
}

export const codeBlock = (code: string, language = "softassign"): string => `\`\`\`${language}\n${code}\n\`\`\``;
const paragraphs = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n\n");

function defaultOf(option: Option<unknown>): string {
  return option.default === undefined ? "" : ` Default: \`${JSON.stringify(option.default)}\`.`;
}

export function optionHelp(name: string, option: Option<unknown>): string {
  return paragraphs(codeBlock(`${name}: ${option.type}`, "typescript"), option.summary + defaultOf(option));
}

/** A sentence that names the fields of a type, if it has any. */
function fieldList(type: string): string {
  const names = entriesOf(resultTypeOf(type)?.fields).map(({ name }) => `\`${name}\``);
  return names.length > 0 ? ` ${type.endsWith("[]") ? "Each entry" : "It"} has ${names.join(", ")}.` : "";
}

export function fieldHelp({ name, optional, type, summary }: FieldEntry): string {
  const declaration = `${name}${optional ? "?" : ""}: ${plainType(type)}`;
  return paragraphs(codeBlock(declaration, "typescript"), summary + fieldList(type));
}

/** The summary and the formula, for where the signature is shown already. */
export function briefHelp({ summary, formula }: CellFunction): string {
  return paragraphs(summary, formula && codeBlock(formula, "text"));
}

export function functionHelp(entry: CellFunction): string {
  const options = Object.entries(entry.options ?? {});
  return paragraphs(
    codeBlock(signatureOf(entry)),
    briefHelp(entry),
    entry.parameters.map(({ name, summary }) => `- \`${name}\`: ${summary}`).join("\n"),
    `Returns \`${entry.returns}\`.${fieldList(entry.returns)}`,
    options.length > 0 ? "Options:" : "",
    options.map(([name, option]) => `- \`${name}\`: ${option.summary}${defaultOf(option)}`).join("\n"),
    "Example:",
    codeBlock(entry.example),
  );
}

export function mathHelp({ name, syntax, description }: MathEntry): string {
  return paragraphs(
    codeBlock(syntax.join("\n") || name),
    description,
    Object.hasOwn(OWN_DOCS, name) ? "" : "From mathjs.",
  );
}
