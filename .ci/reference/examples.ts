import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createSession } from "../../kernel/cells/session.ts";
import type { MimeBundle, Session } from "../../kernel/protocol/session.ts";

const MOST_LINES = 14;

export async function inEmptyFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "softassign-example-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What a cell shows, with the clock stopped. It must neither fail nor warn. */
export async function shownBy(session: Session, code: string): Promise<MimeBundle[]> {
  const shown = new Map<string, MimeBundle>();
  const troubles: string[] = [];
  const { now } = performance;
  performance.now = () => 0;
  try {
    const result = await session.execute({ code, language: "softassign" }, (event) => {
      if (event.kind === "display") shown.set(event.id, event.output);
      if (event.kind === "warning") troubles.push(event.message);
    });
    if (result.status !== "ok") troubles.push(JSON.stringify(result));
  } finally {
    performance.now = now;
  }
  if (troubles.length > 0) throw new Error(`${code}\n${troubles.join("\n")}`);
  return [...shown.values()];
}

export function textOf(shown: readonly MimeBundle[]): string {
  const lines = shown.flatMap((output) => (output["text/plain"] ?? "").split("\n"));
  return [...lines.slice(0, MOST_LINES), ...(lines.length > MOST_LINES ? ["…"] : [])].join("\n");
}

export const outputOf = (example: string): Promise<string> =>
  inEmptyFolder(async (folder) => textOf(await shownBy(createSession({ folder }), example)));
