// Keeps the decisions on each two graphs in a file of their own. The format is in docs/review.md.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../kernel/common/errors.ts";
import { writeAtomically } from "../../kernel/formats/atomic.ts";
import type { Decision, Kept, Reviewable } from "../../kernel/protocol/review.ts";

const VERSION = 1;

function isDecision(value: Partial<Record<string, unknown>> | null): boolean {
  const hasNames = typeof value?.source === "string" && typeof value.target === "string";
  return value?.verdict === "clear" || (hasNames && (value?.verdict === "accept" || value?.verdict === "reject"));
}

function read(path: string): Decision[] {
  if (!existsSync(path)) return [];
  const { version, decisions } = JSON.parse(readFileSync(path, "utf8"));
  if (version > VERSION) throw new Error("a newer version of Softassign Notebook wrote it");
  if (version !== VERSION || !Array.isArray(decisions) || !decisions.every(isDecision))
    throw new Error("it is damaged");
  return decisions;
}

const mirrored = (decision: Decision): Decision =>
  decision.verdict === "clear" ? decision : { ...decision, source: decision.target, target: decision.source };

/** Each change reads the file anew, so that two tabs on the same graphs add to each other's decisions. */
export class DecisionStore {
  constructor(private readonly folder: string) {}

  /** A file that cannot be read is never written over. */
  decide(graphs: Reviewable["graphs"], change?: Decision | "undo"): Kept {
    // Swapping the two graphs keeps their decisions.
    const turned = graphs[0] > graphs[1] ? mirrored : (decision: Decision): Decision => decision;
    const name = createHash("sha256").update(JSON.stringify(graphs.toSorted())).digest("hex").slice(0, 32);
    const path = join(this.folder, `${name}.json`);
    try {
      const decisions = read(path);
      if (change === "undo") decisions.pop();
      else if (change) decisions.push(turned(change));
      if (change) {
        mkdirSync(this.folder, { recursive: true });
        writeAtomically(path, JSON.stringify({ version: VERSION, decisions }));
      }
      return { decisions: decisions.map(turned) };
    } catch (error) {
      return { problem: `The file of decisions, ${path}, cannot be used: ${messageOf(error).replace(/\.$/, "")}.` };
    }
  }
}
