import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createSession } from "../../kernel/cells/session.ts";

const MOST_LINES = 14;

/** What an example shows as text, in an empty folder and with the clock stopped. It must neither fail nor warn. */
export async function outputOf(example: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "softassign-example-"));
  const shown = new Map<string, string | undefined>();
  const troubles: string[] = [];
  const { now } = performance;
  performance.now = () => 0;
  try {
    const result = await createSession({ folder }).execute({ code: example, language: "softassign" }, (event) => {
      if (event.kind === "display") shown.set(event.id, event.output["text/plain"]);
      if (event.kind === "warning") troubles.push(event.message);
    });
    if (result.status !== "ok") troubles.push(JSON.stringify(result));
  } finally {
    performance.now = now;
    rmSync(folder, { recursive: true });
  }
  if (troubles.length > 0) throw new Error(`${example}\n${troubles.join("\n")}`);
  const lines = [...shown.values()].join("\n").split("\n");
  return [...lines.slice(0, MOST_LINES), ...(lines.length > MOST_LINES ? ["…"] : [])].join("\n");
}
