import { VERDICTS } from "../../kernel/figures/notice.ts";
import type { TextView, Verdict } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";

export function notice(text: string, verdict: Verdict): HTMLElement {
  const { sign, colour } = VERDICTS[verdict];
  const badge = element("span", { class: "sa-sign", role: "img", "aria-label": verdict }, sign);
  const box = element("div", { class: "sa-notice" }, badge, element("span", {}, text));
  box.style.setProperty("--sa-verdict", colour);
  return box;
}

export function damageNotice(error: unknown): HTMLElement {
  console.warn("Softassign could not show an output.", error);
  return notice("This output is damaged and cannot be shown. Run the cell again to replace it.", "warning");
}

export function textView({ text, verdict }: TextView): HTMLElement {
  if (typeof text !== "string") throw new Error("it has no text");
  return verdict ? notice(text, verdict) : element("pre", { class: "sa-text" }, text);
}
