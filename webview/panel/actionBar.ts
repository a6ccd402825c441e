import { element } from "../controls/element.ts";
import { type Button, button, progressRing } from "../controls/toolkit.ts";

export type Action = "match" | "cancel" | "export" | "notebook";

export interface BarState {
  readonly running: boolean;
  readonly hasResult: boolean;
  /** What the result is a list of. */
  readonly rows: "Pairs" | "Groups" | "Differences";
  readonly status: string;
}

/** The buttons and the status line, which stay in sight while the result scrolls. */
export class ActionBar {
  readonly element: HTMLElement;
  private readonly buttons: Readonly<Record<Action, Button>>;
  private readonly ring = progressRing();
  private readonly status = element("span", { class: "status", role: "status" });

  constructor(act: (action: Action) => void) {
    const secondary = (label: string, action: Action): Button =>
      button(label, () => act(action), { appearance: "secondary" });
    this.buttons = {
      match: button("Match", () => act("match")),
      cancel: secondary("Cancel", "cancel"),
      export: secondary("Export Pairs…", "export"),
      notebook: secondary("Open as Notebook", "notebook"),
    };
    const { buttons } = this;
    this.element = element(
      "div",
      { class: "actions" },
      element("div", {}, buttons.match, buttons.cancel, this.ring, this.status),
      element("div", {}, buttons.export, buttons.notebook),
    );
  }

  show({ running, hasResult, rows, status }: BarState): void {
    const { match, cancel } = this.buttons;
    const hadFocus = [match, cancel].find((control) => control === document.activeElement);
    match.hidden = running;
    cancel.hidden = this.ring.hidden = !running;
    this.buttons.export.textContent = `Export ${rows}…`;
    this.buttons.export.setAttribute("aria-label", this.buttons.export.textContent);
    this.buttons.export.disabled = running || !hasResult;
    this.status.textContent = status;
    if (hadFocus?.hidden) (running ? cancel : match).focus();
  }
}
