import { compileFunction } from "node:vm";
import { InputError, Interrupted } from "../../common/errors.ts";
import { warn } from "../../common/monitor.ts";
import { type BackslashDoubt, controlInPath, PATH_ADVICE } from "../backslashes.ts";
import type { CellRun } from "../cellRun.ts";
import { CellFailure } from "../failure.ts";
import type { Overrides } from "../parameters.ts";
import type { Scope } from "../scope.ts";
import { type Position, positionAt } from "../source.ts";
import { doubtsInTypeScript } from "./doubts.ts";
import { originalOffset } from "./parse.ts";
import { RUNTIME, rewriteCell, SCOPE } from "./rewrite.ts";
import type { Runtime } from "./runtime.ts";

const POLL_MS = 20;
/** Deep enough to reach the cell's own frame from inside a solver. */
const STACK_FRAMES = 100;

let cellsCompiled = 0;

/** Where the stack last passed through the cell. */
function positionOf(error: unknown, filename: string, code: string, body: string): Position | undefined {
  const frame = error instanceof Error ? new RegExp(`\\b${filename}:(\\d+):(\\d+)`).exec(error.stack ?? "") : null;
  return frame ? positionAt(code, originalOffset(code, body, Number(frame[1]), Number(frame[2]))) : undefined;
}

/** V8 quotes the rewritten code in its messages. */
function tidyMessage(error: unknown): void {
  if (error instanceof TypeError) error.message = error.message.replaceAll(`${SCOPE}.`, "");
}

/** A file may be missing because the backslashes of its path were read as escapes. */
function blameBackslashes(error: unknown, doubtOfLine: BackslashDoubt | undefined): void {
  if (!(error instanceof Error) || error.message.includes(PATH_ADVICE)) return;
  const { path } = error as NodeJS.ErrnoException;
  const isAboutFile =
    typeof path === "string" || (error instanceof InputError && /^Cannot (read|write) /.test(error.message));
  const cause = (typeof path === "string" ? controlInPath(path) : undefined) ?? doubtOfLine;
  if (isAboutFile && cause) error.message += `\n${cause.message}`;
}

/** Waits for a cell, sending out its text meanwhile, until it ends or is interrupted. */
function watch(ending: Promise<unknown>, run: CellRun): Promise<unknown> {
  let timer: NodeJS.Timeout;
  const interruption = new Promise((_, reject) => {
    timer = setInterval(() => run.monitor.interrupted?.() && reject(new Interrupted()), POLL_MS);
  });
  return Promise.race([ending, interruption]).finally(() => clearInterval(timer));
}

export async function runTypeScriptCell(
  run: CellRun,
  scope: Scope,
  runtime: Runtime,
  parameters: Overrides,
): Promise<void> {
  const { code } = run.cell;
  const body = rewriteCell(code, parameters);
  const doubts = doubtsInTypeScript(code);
  for (const { message } of doubts) warn(message);
  const filename = `cell-${++cellsCompiled}`;
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_FRAMES);
  try {
    const start = compileFunction(`"use strict";return(async()=>{\n${body}\n})()`, [SCOPE, RUNTIME], {
      filename,
      lineOffset: -1,
    });
    run.showResult(await watch(start(scope.variables, runtime), run));
  } catch (error) {
    tidyMessage(error);
    const position = positionOf(error, filename, code, body) ?? { line: runtime.line };
    blameBackslashes(
      error,
      doubts.find(({ start }) => positionAt(code, start).line === position.line),
    );
    throw new CellFailure(error, position);
  } finally {
    if (run.interrupted) runtime.abandon(run);
  }
}
