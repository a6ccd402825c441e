// What is sure to fail when a cell runs. Where the text alone cannot tell, nothing is said.

import { controlEscape } from "../cells/backslashes.ts";
import { doubtsIn } from "../cells/math/doubts.ts";
import { keywordProblem } from "../cells/math/lines.ts";
import type { NamedCall, NameRead } from "../cells/names.ts";
import { argumentCountProblem } from "../cells/signature.ts";
import { type Span, type Token, wordOf } from "../cells/tokens.ts";
import { doubtsInTypeScript } from "../cells/typescript/doubts.ts";
import { describeValue } from "../common/options.ts";
import { closestName, didYouMean } from "../common/suggest.ts";
import { MATH, type OptionsInCall, optionsIn, REGISTRY } from "./catalogue.ts";
import type { Definition, Reading } from "./definitions.ts";
import { takesPathAt } from "./expected.ts";
import { type MissingField, missingFieldsIn } from "./fields.ts";
import { type Field, fieldsOf, literalOf } from "./outline.ts";

export interface Problem extends Span {
  readonly message: string;
  /** A warning is for what works if the cells are run out of order, or may not mean what it seems to. */
  readonly severity: "error" | "warning";
  /** The text that was probably meant in its place. */
  readonly fix?: string;
}

const error = ({ start, end }: Span, message: string): Problem => ({ start, end, message, severity: "error" });

/** An error at a word that may be a slip for a known one. If none is close, `otherwise` follows the message. */
function slip(token: Token, message: string, known: readonly string[], otherwise = ""): Problem {
  const [word, quote] = [wordOf(token), token.kind === "text" ? token.text[0] : ""];
  const closest = closestName(word, known);
  if (closest === undefined) return error(token, message + otherwise);
  return { ...error(token, message + didYouMean(word, [closest])), fix: quote + closest + quote };
}

/** A cell with a syntax error may be about to set any name in it. */
function namesSetBy({ analysis, outline, definitions }: Reading): string[] {
  if (!analysis.error) return definitions.map(({ name }) => name);
  return outline.tokens.filter(({ kind }) => kind === "name").map(({ text }) => text);
}

function syntaxProblem({ cell, outline }: Reading, offset: number, message: string): Problem {
  const visible = outline.tokens.filter(({ text }) => text !== "\n");
  const token =
    visible.find(({ start, end }) => start <= offset && offset < end) ??
    visible.findLast(({ start }) => start < offset);
  return error(token ?? { start: offset, end: Math.min(offset + 1, cell.code.length) }, message);
}

function nameProblem(use: NameRead, earlier: ReadonlySet<string>, anywhere: ReadonlySet<string>): Problem[] {
  const { name, start, end } = use;
  if (use.setEarlier || use.uncertain || earlier.has(name) || REGISTRY.has(name) || MATH.has(name)) return [];
  if (anywhere.has(name)) {
    return use.deferred ? [] : [{ start, end, message: `"${name}" is used before it is set.`, severity: "warning" }];
  }
  const misplaced = keywordProblem(name);
  if (misplaced) return [error(use, misplaced)];
  const known = [...anywhere, ...REGISTRY.keys(), ...MATH.keys()];
  // Any short name is one slip away from any other.
  const candidates = name.length > 2 ? known : known.filter((other) => other.toLowerCase() === name.toLowerCase());
  return [slip({ kind: "name", text: name, start, end }, `"${name}" is not defined.`, candidates)];
}

function fieldProblem({ token, names }: MissingField): Problem {
  const listed = names.length > 0 ? ` It has ${names.join(", ")}.` : "";
  return slip(token, `This value has no field "${token.text}".`, names, listed);
}

function optionProblem(field: Field, { caller, table, certain }: OptionsInCall): Problem[] {
  const name = wordOf(field.key);
  if (!Object.hasOwn(table, name)) {
    const names = Object.keys(table);
    return certain
      ? [slip(field.key, `${caller} has no option "${name}".`, names, ` It takes ${names.join(", ")}.`)]
      : [];
  }
  const { accepts, expected, choices } = table[name];
  const value = literalOf(field);
  if (value === undefined || accepts(value) || !(certain || name === "method")) return [];
  const message = `The option "${name}" must be ${expected}; got ${describeValue(value)}.`;
  if (typeof value === "string") return [slip(field.value[0], message, choices ?? [])];
  return [error({ start: field.value[0].start, end: field.value[field.value.length - 1].end }, message)];
}

function userCallProblem(call: NamedCall, definitions: readonly Definition[]): Problem[] {
  if (definitions.some(({ parameters }) => !parameters || parameters.length === call.argumentCount)) return [];
  const { parameters = [] } = definitions[definitions.length - 1];
  const takes = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
  return [error(call, `${call.name}(${parameters.join(", ")}) takes ${takes}; got ${call.argumentCount}.`)];
}

function callProblems(call: NamedCall, { outline }: Reading, definitions: readonly Definition[]): Problem[] {
  const own = definitions.filter(({ name }) => name === call.name);
  const entry = REGISTRY.get(call.name);
  // A name of both the user's and ours means one or the other, by the order in which the cells are run.
  if (own.length > 0) return entry || MATH.has(call.name) ? [] : userCallProblem(call, own);
  if (!entry) return [];
  const miscount = argumentCountProblem(entry, call.argumentCount);
  if (miscount) return [error(call, miscount)];
  return outline.groups
    .filter(({ parent, position }) => parent?.callee?.start === call.start && position === call.argumentCount - 1)
    .flatMap((object) => {
      const options = optionsIn(object);
      return options ? fieldsOf(object).flatMap((field) => optionProblem(field, options)) : [];
    });
}

function backslashProblems({ cell, outline }: Reading): Problem[] {
  const dropped = cell.language === "typescript" ? doubtsInTypeScript(cell.code) : [];
  const inPaths = outline.tokens.flatMap((token, k) => {
    const isRaw = outline.tokens[k - 1]?.text === "raw";
    const doubt = token.kind === "text" && !isRaw ? controlEscape(token) : undefined;
    if (!doubt || dropped.some(({ start }) => start === token.start)) return [];
    return takesPathAt(outline.groupAt(token.start + 1), token.start + 1) ? doubt : [];
  });
  return [...dropped, ...inPaths].map((doubt) => ({ ...doubt, severity: "warning" }));
}

/** The problems of each cell of a notebook. A TypeScript cell is checked for its syntax and its backslashes only. */
export function diagnose(cells: readonly Reading[]): Problem[][] {
  const anywhere = new Set(cells.flatMap(namesSetBy));
  const definitions = cells.flatMap((cell) => cell.definitions);
  const earlier = new Set<string>();
  const missingFields = missingFieldsIn(cells);
  const problemsOf = (reading: Reading): Problem[] => {
    const { error: broken, reads, calls } = reading.analysis;
    if (broken) return [syntaxProblem(reading, broken.offset, broken.message)];
    if (reading.cell.language === "typescript") return backslashProblems(reading);
    return [
      ...backslashProblems(reading),
      ...doubtsIn(reading.cell.code).map((doubt): Problem => ({ ...doubt, severity: "warning" })),
      ...reads.flatMap((use) => nameProblem(use, earlier, anywhere)),
      ...calls.flatMap((call) => callProblems(call, reading, definitions)),
      ...missingFields(reading).map(fieldProblem),
    ];
  };
  return cells.map((reading) => {
    const problems = problemsOf(reading);
    for (const name of namesSetBy(reading)) earlier.add(name);
    return problems;
  });
}
