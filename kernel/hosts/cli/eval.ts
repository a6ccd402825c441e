import type { Command } from "commander";
import { addResourceFlags } from "./flags.ts";
import { print, printJson } from "./terminal.ts";

async function evaluate(code: string, { json }: { json?: boolean }): Promise<void> {
  const { createSession } = await import("../../cells/session.ts");
  const session = createSession({ folder: process.cwd() });
  try {
    const value = await session.evaluate(code);
    if (json) printJson(value);
    else if (value !== undefined) print([(await import("../../outputs/present.ts")).plainText(value)]);
  } finally {
    await session.dispose();
  }
}

export function define(command: Command): void {
  command.option("--json", "Print the value as JSON; a matrix is nested arrays.").action(evaluate);
  // An expression may start with a minus.
  command.allowUnknownOption();
  addResourceFlags(command);
}
