// The buttons of a review as a whole, and how it stands.
import { toCsv } from "../../../kernel/figures/csv.ts";
import { counted, formatCount } from "../../../kernel/figures/numbers.ts";
import { decisionCount } from "../../../kernel/protocol/review.ts";
import type { ViewHost } from "../../../kernel/protocol/views.ts";
import { element } from "../../controls/element.ts";
import { type Button, button, progressRing } from "../../controls/toolkit.ts";
import type { Decisions } from "./decisions.ts";

const VIEW_ONLY = "Decisions change this view, and no variable. To go on with them, save them and use revise.";

export class ReviewBar {
  readonly element: HTMLElement;
  private readonly buttons: Record<"begin" | "apply" | "undo" | "clear" | "cancel" | "seeds" | "forbid", Button>;
  private readonly ring = progressRing();
  private readonly status = element("span", { class: "sa-position", role: "status" });
  private readonly problem = element("span", { class: "sa-problem", role: "alert" });
  private readonly hint = element("span", { class: "sa-hint" });

  constructor(
    private readonly decisions: Decisions,
    private readonly host: ViewHost,
    actions: { begin(): void; undo(): void },
  ) {
    const flat = (label: string, description: string, act: () => void): Button =>
      button(label, act, { appearance: "icon", description });
    const saver = (option: "seeds" | "forbid", what: string): Button =>
      flat(`${option}.csv`, `Save the ${what} pairs, for ${option}`, () => {
        const contents = toCsv([["source", "target"], ...decisions.standing[option]]);
        host.save?.({ name: `${option}.csv`, encoding: "utf8", contents });
      });
    this.buttons = {
      begin: button("Review Doubtful Pairs", actions.begin, { appearance: "secondary" }),
      apply: button("Apply Decisions", () => decisions.apply()),
      undo: flat("Undo", "Undo the last decision (U)", actions.undo),
      clear: flat("Clear", "Clear the decisions", () => decisions.apply({ verdict: "clear" })),
      cancel: flat("Cancel", "Cancel solving", () => decisions.cancel()),
      seeds: saver("seeds", "accepted"),
      forbid: saver("forbid", "rejected"),
    };
    const { begin, apply, cancel, undo, clear, seeds, forbid } = this.buttons;
    const parts = [begin, apply, this.status, undo, clear, seeds, forbid, this.ring, cancel, this.problem, this.hint];
    this.element = element("div", { class: "sa-review-bar" }, ...parts);
    this.update();
  }

  update(): void {
    const { standing, steps, isSolving, areApplied, problem } = this.decisions;
    const { apply, undo, clear, cancel, seeds, forbid } = this.buttons;
    const count = decisionCount(standing);
    apply.hidden = areApplied || isSolving;
    undo.hidden = steps.length === 0;
    clear.hidden = count === 0;
    undo.disabled = clear.disabled = isSolving;
    seeds.hidden = standing.seeds.length === 0;
    forbid.hidden = standing.forbid.length === 0;
    cancel.hidden = this.ring.hidden = !isSolving;
    const made = `${formatCount(standing.seeds.length)} accepted, ${formatCount(standing.forbid.length)} rejected`;
    this.status.textContent =
      count === 0 ? "" : areApplied || isSolving ? made : `${counted(count, "decision")}, not applied`;
    this.problem.textContent = problem;
    this.hint.textContent = count > 0 && !this.host.adopt ? VIEW_ONLY : "";
  }
}
