import { messageOf } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { grouped } from "../../common/wording.ts";
import type { InputFile } from "./inputFile.ts";
import { LIMITS } from "./limits.ts";
import { countLineEnds } from "./lines.ts";

export interface JsonDocument {
  readonly value: unknown;
  /** For the first list under each of the keys "nodes", "links" and so on: the line of each object in it. */
  readonly lines: ReadonlyMap<string, readonly number[]>;
}

const LISTS = /^"(nodes|links|edges|elements)"$/;
/** The start of a string, a bracket, a line end, or a number that `JSON.parse` would round or refuse. */
const MARKS = /["[\]{}\n]|(?<![\w.+-])(?:-?\d{16}\d*(?![\d.eE])|NaN|-?Infinity)/g;

function endOfString(file: InputFile, text: string, start: number, line: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) return at + 1;
    if (code === 92) at++;
    else if (code === 10) break;
  }
  return file.fail("a quotation mark opens here and never closes.", line);
}

/** Checks the limits, notes the lines, and puts quotes round ids such as 10¹⁸ + 1 and round Python's NaN. */
function prepare(file: InputFile, text: string): { text: string; lines: Map<string, number[]> } {
  const lines = new Map<string, number[]>();
  const openLists: (number[] | undefined)[] = [];
  const pieces: string[] = [];
  let [line, copied, containers, lastString] = [1, 0, 0, ""];
  const marks = new RegExp(MARKS);
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const [mark] = match;
    if (mark === "\n") line++;
    else if (mark === '"') {
      marks.lastIndex = endOfString(file, text, match.index, line);
      lastString = text.slice(match.index, marks.lastIndex);
    } else if (mark === "]" || mark === "}") openLists.pop();
    else if (mark === "[" || mark === "{") {
      openLists.at(-1)?.push(line);
      const key = mark === "[" ? LISTS.exec(lastString)?.[1] : undefined;
      const list = key && !lines.has(key) ? lines.set(key, []).get(key) : undefined;
      file.limitNesting(openLists.push(list), line);
      if (++containers > LIMITS.jsonContainers)
        file.fail(`it has more objects and lists than the limit of ${grouped(LIMITS.jsonContainers)}.`);
      if (containers % 65536 === 0) throwIfInterrupted();
    } else {
      pieces.push(text.slice(copied, match.index), `"${mark}"`);
      copied = marks.lastIndex;
    }
  }
  if (openLists.length > 0)
    file.fail("the file is cut short: a bracket is never closed.", text.endsWith("\n") ? line - 1 : line);
  return { text: pieces.join("") + text.slice(copied), lines };
}

function limitValues(file: InputFile, text: string): void {
  let commas = 0;
  if (text.length > LIMITS.jsonValues)
    for (let at = 0; at < text.length && commas <= LIMITS.jsonValues; at++) if (text.charCodeAt(at) === 44) commas++;
  if (commas > LIMITS.jsonValues) file.fail(`it has more values than the limit of ${grouped(LIMITS.jsonValues)}.`);
}

/** V8 gives either the position of a fault, or the text around it. */
function lineOfFault(text: string, message: string): number {
  const position = /position (\d+)/.exec(message)?.[1];
  const around = /(\.\.\.)?"([\s\S]*)"(\.\.\.)? is not valid/.exec(message);
  const at = position ? Number(position) : around ? text.indexOf(around[2]) + (around[1] ? 10 : 0) : text.length;
  return countLineEnds(text.slice(0, at)) + 1;
}

export function parseJson(file: InputFile): JsonDocument {
  limitValues(file, file.text);
  const { text, lines } = prepare(file, file.text);
  try {
    return { value: JSON.parse(text), lines };
  } catch (error) {
    const message = messageOf(error);
    const cause = message.replace(/( in JSON)? at position[\s\S]*|, (\.\.\.)?"[\s\S]*/, "").replace(/\s/g, " ");
    return file.fail(`the JSON is malformed: ${cause}.`, lineOfFault(text, message));
  }
}

/** A value as a name, a weight or an attribute. */
export const jsonText = (value: unknown): string =>
  value === null || value === undefined ? "" : typeof value === "object" ? JSON.stringify(value) : String(value);
