import type { Outcome } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { FLAG_WORDS } from "./fields.ts";

/** The kernel words its advice for a cell and for the command line: "use {directed: true} (--directed)". */
export function forForm(message: string): string {
  const setting = /\{(\w+): "?([^{}"]+)"?\} \(--[^()]+\)/g;
  return message.replace(setting, (_, name: string, value: string) => `“${name}: ${FLAG_WORDS[value] ?? value}”`);
}

/** An outcome's error and its warnings, but for those that are `shown` elsewhere. */
export function messagesOf(outcome: Outcome, shown: readonly string[] = []): HTMLElement[] {
  const warnings = outcome.warnings
    .filter((warning) => !shown.some((text) => warning.includes(text)))
    .map((warning) => element("p", { class: "message warning" }, forForm(warning)));
  if (outcome.status !== "error") return warnings;
  return [element("p", { class: "message error", role: "alert" }, forForm(outcome.message)), ...warnings];
}
