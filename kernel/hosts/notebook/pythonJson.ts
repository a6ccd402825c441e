// JSON as Python reads and writes it. Python has integers of any length, and tells 1.0 from 1.
import { randomUUID } from "node:crypto";

/** On an object or a list that was read: the text of each number in it that JavaScript would write otherwise. */
const SPELLINGS = Symbol("spellings");

interface Holder {
  readonly [key: string]: unknown;
  [SPELLINGS]?: Map<string, string>;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Python's `repr` of a float. */
function floatText(value: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16)
    return value.toExponential().replace(/e(.)(\d)$/, (_, sign, digit) => `e${sign}0${digit}`);
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

function numberText(value: number): string {
  return Number.isInteger(value) || !Number.isFinite(value) ? JSON.stringify(value) : floatText(value);
}

/** Like `JSON.parse`, but `pythonJsonText` gives the numbers back with nothing lost. */
export function parsePythonJson(text: string): unknown {
  // First as it is, so that a syntax error's position is the file's own.
  JSON.parse(text);
  const mark = randomUUID();
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    if (token.startsWith('"')) return token;
    const value = Number(token);
    const spelling = /[.eE]/.test(token) && Number.isFinite(value) ? floatText(value) : token;
    return spelling === numberText(value) ? token : `"${mark}${spelling}"`;
  });
  return JSON.parse(marked, function (this: Holder, key: string, value: unknown): unknown {
    if (typeof value !== "string" || !value.startsWith(mark)) return value;
    const spelling = value.slice(mark.length);
    this[SPELLINGS] = (this[SPELLINGS] ?? new Map()).set(key, spelling);
    return Number(spelling);
  });
}

/** UTF-8 sorts as code points do, and JavaScript's UTF-16 does not. */
const byCodePoint = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** The text of Python's `json.dumps(value, indent=1, sort_keys=True, ensure_ascii=False)`. */
export function pythonJsonText(value: unknown, margin = ""): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const holder = value as Holder;
  const indent = `${margin} `;
  const textAt = (key: string): string => {
    const spelling = holder[SPELLINGS]?.get(key);
    return spelling && Number(spelling) === holder[key] ? spelling : pythonJsonText(holder[key], indent);
  };
  const block = (open: string, items: string[], close: string): string =>
    items.length === 0 ? open + close : `${open}\n${indent}${items.join(`,\n${indent}`)}\n${margin}${close}`;
  if (Array.isArray(value)) return block("[", Array.from(value.keys(), String).map(textAt), "]");
  const keys = Object.keys(holder).filter((key) => holder[key] !== undefined);
  const fields = keys.sort(byCodePoint).map((key) => `${JSON.stringify(key)}: ${textAt(key)}`);
  return block("{", fields, "}");
}
