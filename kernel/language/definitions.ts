import { type Analysis, analyse } from "../cells/analysis.ts";
import type { NameWrite } from "../cells/names.ts";
import { withoutMarker } from "../cells/source.ts";
import type { Span, Token } from "../cells/tokens.ts";
import type { CellRequest } from "../protocol/session.ts";
import { type FunctionBlock, functionBlocksOf } from "./functionBlocks.ts";
import { type Assignment, Origins } from "./origins.ts";
import { type Group, Outline } from "./outline.ts";
import type { KnownName, Question } from "./question.ts";

export interface Definition extends KnownName, Span, Partial<Assignment> {}

/** What is known of a cell from its text alone. */
export interface Reading {
  readonly cell: CellRequest;
  readonly analysis: Analysis;
  readonly outline: Outline;
  readonly origins: Origins;
  readonly definitions: readonly Definition[];
  readonly functions: readonly FunctionBlock[];
}

const DECLARATIONS = ["const", "let", "var", "function", "class", "for"];
const LONGEST_DETAIL = 120;

const isInside = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

/** The names that a cell with a syntax error seems to set. */
function guessWrites(outline: Outline, functions: readonly FunctionBlock[]): NameWrite[] {
  const writes: NameWrite[] = functions.flatMap(({ name, parameters }) =>
    name ? { name: name.text, start: name.start, end: name.end, parameters: parameters.map(({ text }) => text) } : [],
  );
  for (const [k, { kind, text: name, start, end }] of outline.tokens.entries()) {
    if (kind !== "name" || outline.groupAt(start) || functions.some((block) => isInside(block, start))) continue;
    const [before, after] = [outline.tokens[k - 1]?.text ?? "\n", outline.tokens[k + 1]?.text];
    const startsStatement = before === "\n" || before === ";";
    const setsField = after === "." && outline.tokens[k + 3]?.text === "=";
    if (DECLARATIONS.includes(before) || (startsStatement && (after === "=" || setsField)))
      writes.push({ name, start, end });
    const parameters = startsStatement ? parametersDefinedAt(outline, start) : undefined;
    if (parameters) writes.push({ name, start, end, parameters });
  }
  return writes;
}

/** The x and y of `f(x, y) =`, where f stands at `start`. */
function parametersDefinedAt({ groups, tokens }: Outline, start: number): string[] | undefined {
  const group = groups.find(({ callee }) => callee?.start === start);
  if (!group || tokens.find((token) => token.start > group.end)?.text !== "=") return undefined;
  return group.parts.flat().map(({ text }) => text);
}

function lineAround(code: string, offset: number): string {
  const start = Math.max(code.lastIndexOf("\n", offset) + 1, offset - LONGEST_DETAIL / 2);
  const [line] = code.slice(start, start + LONGEST_DETAIL + 1).split("\n");
  return line.length > LONGEST_DETAIL ? `${line.slice(0, -1)}…` : line.trim();
}

export function read(request: CellRequest): Reading {
  const cell = withoutMarker(request);
  const analysis = analyse(cell);
  const outline = new Outline(cell);
  const origins = new Origins(cell, outline);
  const functions = cell.language === "softassign" ? functionBlocksOf(cell.code) : [];
  const definitions = (analysis.error ? guessWrites(outline, functions) : analysis.writes).map((write) => ({
    ...write,
    detail: lineAround(cell.code, write.start),
    ...origins.assignmentAt(write.start),
  }));
  return { cell, analysis, outline, origins, definitions, functions };
}

/** The parameters of the functions that the statement around `offset` defines. */
function parametersOfLine({ outline, cell }: Reading, offset: number): Definition[] {
  const ends = outline.tokens.filter(({ text, start }) => (text === "\n" || text === ";") && !outline.groupAt(start));
  const from = ends.findLast(({ start }) => start < offset)?.end ?? 0;
  return outline.groups
    .filter(({ callee, start }) => callee && from <= start && start <= offset)
    .filter(({ callee }) => cell.language === "softassign" && parametersDefinedAt(outline, callee?.start ?? 0))
    .flatMap(({ callee, parts }) =>
      parts
        .flat()
        .map(({ text, start, end }) => ({ name: text, start, end, detail: `a parameter of ${callee?.text}` })),
    );
}

/** The variables of TypeScript's loops and blocks around `offset`, and the parameters of its callbacks. */
function localsInTypeScript({ cell, outline, origins }: Reading, offset: number): Definition[] {
  if (cell.language !== "typescript") return [];
  const defined = ({ text, start, end }: Token): Definition => ({
    name: text,
    start,
    end,
    detail: lineAround(cell.code, start),
  });
  const declared = outline.tokens.filter(({ kind, start, end }, k) => {
    const isDeclared = kind === "name" && end < offset && ["const", "let"].includes(outline.tokens[k - 1]?.text);
    const home = isDeclared ? outline.groupAt(start) : undefined;
    return home !== undefined && offset <= reachOf(home, outline);
  });
  const parameters = outline.groups.flatMap(
    (group) => (isInside(group, offset) && origins.callbackParameter(group)) || [],
  );
  return [
    ...declared.map((token) => ({ ...defined(token), ...origins.assignmentAt(token.start) })),
    ...parameters.map(({ token, origin }) => ({ ...defined(token), origin })),
  ].sort((x, y) => x.start - y.start);
}

/** How far a variable that is declared in these brackets is seen. That of a loop's head is seen in its body. */
function reachOf({ bracket, end }: Group, { tokens, groups }: Outline): number {
  if (bracket !== "(") return end;
  const [first, ...rest] = tokens.filter(({ start }) => start > end);
  const block = first?.text === "{" ? groups.find(({ start }) => start === first.end) : undefined;
  return block?.end ?? rest.find(({ text }) => text === "\n" || text === ";")?.start ?? Number.POSITIVE_INFINITY;
}

/** The parameters and variables of the functions around `offset`. Of several with one name, the last counts. */
export function parametersAround(reading: Reading, offset: number): Definition[] {
  const defined = ({ text, start, end }: Token, detail: string): Definition => ({ name: text, start, end, detail });
  const own = reading.functions
    .filter((block) => isInside(block, offset))
    .flatMap(({ name, parameters, variables }) => [
      ...parameters.map((token) => defined(token, `a parameter of ${name?.text}`)),
      ...variables
        .filter(({ end }) => end < offset)
        .map((token) => ({
          ...defined(token, lineAround(reading.cell.code, token.start)),
          ...reading.origins.assignmentAt(token.start),
        })),
    ]);
  return [...own, ...parametersOfLine(reading, offset), ...localsInTypeScript(reading, offset)];
}

/** The user's names as they stand at the cursor. */
export function namesAt(reading: Reading, { variables, offset }: Question): Map<string, KnownName> {
  const own = reading.definitions.filter(({ start }) => start <= offset);
  return new Map([...variables, ...own, ...parametersAround(reading, offset)].map((known) => [known.name, known]));
}
