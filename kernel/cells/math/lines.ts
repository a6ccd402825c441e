// Cuts a cell into its statements, by the rules of mathjs: brackets and a trailing operator carry one over a line end.
import { endsValue, type Token, tokensOf } from "../tokens.ts";

/** The tokens of one statement, without comments and line ends. */
export interface Line {
  readonly tokens: readonly Token[];
  /** Those outside any brackets, with the outermost brackets themselves. */
  readonly outer: readonly Token[];
  /** Where it stops: past its `;`, if it has one. */
  readonly end: number;
}

/** These carry no statement over: a percentage, and a colon that a user of Python puts after a condition. */
const CAN_END = ["%", ":"];

export function linesOf(code: string): Line[] {
  const lines: Line[] = [];
  let [tokens, outer]: Token[][] = [[], []];
  let depth = 0;
  let openChoices = 0;
  const finish = (end?: number): void => {
    if (tokens.length > 0) lines.push({ tokens, outer, end: end ?? tokens[tokens.length - 1].end });
    [tokens, outer, openChoices] = [[], [], 0];
  };
  for (const token of tokensOf({ code, language: "softassign" })) {
    const { kind, text } = token;
    const last = tokens.at(-1);
    if (kind === "comment") continue;
    if (text === "\n") {
      if (depth === 0 && (endsValue(last) || (openChoices === 0 && CAN_END.includes(last?.text ?? "")))) finish();
    } else if (depth === 0 && (text === ";" || text === ",")) {
      finish(text === ";" ? token.end : undefined);
    } else {
      if (kind === "mark" && ")]}".includes(text)) depth = Math.max(depth - 1, 0);
      if (depth === 0) outer.push(token);
      if (depth === 0 && text === "?") openChoices++;
      if (kind === "mark" && "([{".includes(text)) depth++;
      tokens.push(token);
    }
  }
  finish();
  return lines;
}

export const OPENERS: readonly string[] = ["for", "while", "if", "function"];
const LONE_WORDS: readonly string[] = ["end", "break", "continue", "return"];
export const KEYWORDS: readonly string[] = [...OPENERS, "elseif", "else", ...LONE_WORDS];

/** The keyword that starts this line. No word is reserved: in `if = 3` and `for * 2` it is a variable. */
export function keywordOf({ outer }: Line): string | undefined {
  const [{ text: word }, next] = outer;
  if (!KEYWORDS.includes(word)) return undefined;
  if (!next) return word === "else" || LONE_WORDS.includes(word) ? word : undefined;
  if (next.kind !== "mark") return LONE_WORDS.includes(word) && word !== "return" ? undefined : word;
  if (word === "else" || word === "return") return next.text === ":" ? word : undefined;
  if (LONE_WORDS.includes(word) || !["(", "[", "-", "~", "!"].includes(next.text)) return undefined;
  // if(x) = … defines a function, and if[1] = … changes a list.
  return outer[3]?.text === "=" && (word !== "function" || (next.start === outer[0].end && outer[5]?.text !== "("))
    ? undefined
    : word;
}

/** What is wrong if a keyword was read as a variable, and there is none of that name. */
export function keywordProblem(name: string): string | undefined {
  if (name === "end") return '"end" closes a block, on a line of its own, or stands inside an index, such as v[2:end].';
  if (OPENERS.includes(name)) return `"${name}" starts a block, which needs an "end" on a line of its own.`;
  return KEYWORDS.includes(name) ? `"${name}" belongs inside a block, at the start of a line.` : undefined;
}
