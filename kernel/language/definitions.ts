import { type Analysis, analyse } from "../cells/analysis.ts";
import type { NameWrite } from "../cells/names.ts";
import { withoutMarker } from "../cells/source.ts";
import type { Span, Token } from "../cells/tokens.ts";
import type { CellRequest } from "../protocol/session.ts";
import { type FunctionBlock, functionBlocksOf } from "./functionBlocks.ts";
import { Outline } from "./outline.ts";
import type { KnownName, Question } from "./question.ts";

export interface Definition extends KnownName, Span {}

/** What is known of a cell from its text alone. */
export interface Reading {
  readonly cell: CellRequest;
  readonly analysis: Analysis;
  readonly outline: Outline;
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
    if (DECLARATIONS.includes(before) || (startsStatement && after === "=")) writes.push({ name, start, end });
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

/** The f of `name = f(…)`, if that call is all of the value. */
function makerOf({ tokens, groups }: Outline, { start }: Span): string | undefined {
  const index = tokens.findIndex((token) => token.start === start);
  const call = tokens[index + 1]?.text === "=" ? groups.find(({ callee }) => callee === tokens[index + 2]) : undefined;
  const next: Token | undefined = call && tokens.find((token) => token.start > call.end);
  return !next || next.kind === "comment" || next.text === ";" || next.text === "\n" ? call?.callee?.text : undefined;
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
  const functions = cell.language === "softassign" ? functionBlocksOf(cell.code) : [];
  const definitions = (analysis.error ? guessWrites(outline, functions) : analysis.writes).map((write) => ({
    ...write,
    detail: lineAround(cell.code, write.start),
    madeBy: makerOf(outline, write),
  }));
  return { cell, analysis, outline, definitions, functions };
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

/** The parameters and variables of the functions around `offset`. Of several with one name, the last counts. */
export function parametersAround(reading: Reading, offset: number): Definition[] {
  const defined = ({ text, start, end }: Token, detail: string): Definition => ({ name: text, start, end, detail });
  const own = reading.functions
    .filter((block) => isInside(block, offset))
    .flatMap(({ name, parameters, variables }) => [
      ...parameters.map((token) => defined(token, `a parameter of ${name?.text}`)),
      ...variables
        .filter(({ end }) => end < offset)
        .map((token) => defined(token, lineAround(reading.cell.code, token.start))),
    ]);
  return [...own, ...parametersOfLine(reading, offset)];
}

/** The user's names as they stand at the cursor. */
export function namesAt(reading: Reading, { variables, offset }: Question): Map<string, KnownName> {
  const own = reading.definitions.filter(({ start }) => start <= offset);
  return new Map([...variables, ...own, ...parametersAround(reading, offset)].map((known) => [known.name, known]));
}
