import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fieldHelp, functionHelp, mathHelp, optionHelp } from "../cells/documentation.ts";
import { KEYWORDS } from "../cells/math/lines.ts";
import { resolvePath } from "../cells/paths.ts";
import { signatureOf } from "../cells/signature.ts";
import { type Span, type Token, wordOf } from "../cells/tokens.ts";
import { plainType } from "../cells/types/resultType.ts";
import type { Option } from "../common/options.ts";
import { MATH, optionsIn, REGISTRY } from "./catalogue.ts";
import { namesAt, type Reading, read } from "./definitions.ts";
import { optionAt, takesPathAt } from "./expected.ts";
import { membersAfter } from "./fields.ts";
import { fieldOf, fieldsOf, type Group, partIndexAt } from "./outline.ts";
import type { KnownName, Question } from "./question.ts";

export interface Suggestion {
  readonly label: string;
  readonly kind: "variable" | "function" | "constant" | "option" | "value" | "field" | "keyword" | "file" | "folder";
  /** What is inserted, if not the label. */
  readonly text?: string;
  readonly detail?: string;
  /** In Markdown. */
  readonly help?: string;
}

/** Each suggestion replaces the span. They are not filtered by what is typed so far, and the likeliest come first. */
export interface Completions extends Span {
  readonly suggestions: readonly Suggestion[];
}

const MOST_FILES = 2000;

function files(folder: string | undefined, typedFolder: string): Suggestion[] {
  try {
    const path = resolvePath(folder, typedFolder || ".");
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith("."))
      .slice(0, MOST_FILES)
      .map((entry) => {
        const target = entry.isSymbolicLink() ? statSync(join(path, entry.name), { throwIfNoEntry: false }) : entry;
        const label = entry.name + (target?.isDirectory() ? "/" : "");
        return { label, kind: target?.isDirectory() ? "folder" : "file", text: label.replace(/["'\\]/g, "\\$&") };
      });
  } catch {
    // A folder that is half typed, or cannot be read, has nothing to offer.
    return [];
  }
}

function insideText(token: Token, group: Group | undefined, { offset, folder }: Question): Completions {
  const start = token.start + 1;
  const end = Math.max(offset, /^(.).*\1$/s.test(token.text) ? token.end - 1 : offset);
  const option = optionAt(group, offset);
  if (option?.choices) return { start, end, suggestions: option.choices.map((label) => ({ label, kind: "value" })) };
  const typedFolder = /^.*\//.exec(token.text.slice(1, offset - token.start))?.[0] ?? "";
  return {
    start: start + typedFolder.length,
    end,
    suggestions: takesPathAt(group, offset) ? files(folder, typedFolder) : [],
  };
}

function optionNames(object: Group, offset: number): Suggestion[] | undefined {
  const table = optionsIn(object)?.table;
  const current = fieldOf(object.parts[partIndexAt(object, offset)]);
  if (!table || (current?.colon && current.colon.end <= offset)) return undefined;
  const given = fieldsOf(object).flatMap(({ key }) => (key === current?.key ? [] : wordOf(key)));
  return Object.entries(table)
    .filter(([name]) => !given.includes(name))
    .map(([label, option]) => ({
      label,
      kind: "option",
      text: current?.colon ? label : `${label}: `,
      detail: option.type,
      help: optionHelp(label, option),
    }));
}

function optionValues(option: Option<unknown> | undefined): Suggestion[] {
  const labels = option?.type === "boolean" ? ["true", "false"] : option?.choices?.map((choice) => `"${choice}"`);
  return (labels ?? []).map((label) => ({ label, kind: "value" }));
}

/** A key such as `"two words"` cannot follow a dot. */
function fieldsAfter(dot: Token, reading: Reading, question: Question): Suggestion[] {
  return membersAfter(dot, reading, question)
    .filter(({ name }) => /^(?!\d)[\p{ID_Continue}$]+$/u.test(name))
    .map((member) => ({ label: member.name, kind: "field", detail: plainType(member.type), help: fieldHelp(member) }));
}

function namesInScope({ cell }: Reading, names: ReadonlyMap<string, KnownName>): Suggestion[] {
  const own = Array.from(names.values(), ({ name, detail, parameters }): Suggestion => {
    return { label: name, kind: parameters ? "function" : "variable", detail };
  });
  const ours = Array.from(REGISTRY.values(), (entry): Suggestion => {
    return { label: entry.name, kind: "function", detail: signatureOf(entry), help: functionHelp(entry) };
  });
  const math = Array.from(MATH.values(), (entry): Suggestion => {
    const call = entry.syntax.find((syntax) => syntax.includes("("));
    return { label: entry.name, kind: call ? "function" : "constant", detail: call, help: mathHelp(entry) };
  });
  // TypeScript cells can call the functions of mathjs, but do not see its constants.
  const usable = math.filter(({ kind }) => kind === "function" || cell.language === "softassign");
  const keywords =
    cell.language === "softassign" ? KEYWORDS.map((label): Suggestion => ({ label, kind: "keyword" })) : [];
  return [...own.reverse(), ...[...ours, ...usable, ...keywords].filter(({ label }) => !names.has(label))];
}

/** Functions, variables, options, their values, the fields of a result, or files: whatever fits at the cursor. */
export function complete(question: Question): Completions {
  const { offset } = question;
  const reading = read(question);
  const { outline } = reading;
  const [token, group] = [outline.tokenAt(offset), outline.groupAt(offset)];
  if (token?.kind === "text") return insideText(token, group, question);
  const { start, end } = token ?? { start: offset, end: offset };
  if (token && token.kind !== "name") return { start: offset, end: offset, suggestions: [] };

  // The name under the cursor is not defined by being typed.
  const definitions = reading.definitions.filter((definition) => definition.start < start);
  const names = namesAt({ ...reading, definitions }, question);
  const before = outline.tokenBefore(start);
  if (before?.text === ".") return { start, end, suggestions: fieldsAfter(before, reading, question) };
  const options = group && optionNames(group, offset);
  return {
    start,
    end,
    suggestions: options ?? [...optionValues(optionAt(group, offset)), ...namesInScope(reading, names)],
  };
}
