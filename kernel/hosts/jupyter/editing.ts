// Jupyter's questions about a cell that is being typed. It counts code points, where JavaScript counts UTF-16 units.
import { analyse } from "../../cells/analysis.ts";
import { complete } from "../../language/completion.ts";
import { read } from "../../language/definitions.ts";
import { hover } from "../../language/hover.ts";
import type { Question } from "../../language/question.ts";
import type { Session } from "../../protocol/session.ts";
import { cellRequestOf } from "../notebook/cellRequest.ts";
import type { Request } from "./wire.ts";

async function questionOf({ content, metadata }: Request, session: Session): Promise<Question> {
  const cell = cellRequestOf(String(content.code), metadata);
  const offset = [...cell.code].slice(0, content.cursor_pos as number | undefined).join("").length;
  const live = await session.variables();
  const variables = live.map(({ name, kind, summary }) => ({
    name,
    detail: `${name}: ${kind}, ${summary}`,
    // The kind "sparse matrix" is the type SparseMatrix.
    origin: { kind: "typed", type: kind.replace(/(?:^| )(\w)/g, (_, letter) => letter.toUpperCase()) } as const,
  }));
  return { ...cell, offset, variables, folder: process.cwd() };
}

export async function completeReply(request: Request, session: Session): Promise<object> {
  const question = await questionOf(request, session);
  const { code, offset } = question;
  const { start, end, suggestions } = complete(question);
  const typed = code.slice(start, offset);
  const fitting = suggestions.filter(({ label }) => label.startsWith(typed));
  const [cursor_start, cursor_end] = [start, end].map((units) => [...code.slice(0, units)].length);
  return { matches: fitting.map(({ label, text }) => text ?? label), cursor_start, cursor_end, metadata: {} };
}

/** Help for the name at the cursor, or else for the call that the cursor is in. */
function helpAt(question: Question): string | undefined {
  let call = read(question).outline.groupAt(question.offset);
  while (call && !call.callee) call = call.parent;
  return (hover(question) ?? (call?.callee && hover({ ...question, offset: call.callee.end })))?.markdown;
}

export async function inspectReply(request: Request, session: Session): Promise<object> {
  const help = helpAt(await questionOf(request, session));
  const data = help === undefined ? {} : { "text/markdown": help, "text/plain": help.replace(/^```.*\n?/gm, "") };
  return { found: help !== undefined, data, metadata: {} };
}

/** Whether Enter in a console should run the cell, or start another line. */
export function isCompleteReply({ content }: Request): object {
  const cell = cellRequestOf(String(content.code));
  const { error } = analyse(cell);
  const text = cell.code.trimEnd();
  const endsTooSoon = error
    ? error.offset >= text.length || /^Unterminated (template|comment)/.test(error.message)
    : cell.language === "typescript" && text === "";
  if (endsTooSoon) return { status: "incomplete", indent: "" };
  return { status: error ? "invalid" : "complete" };
}
