// The table of pairs beside the chosen one, and the way from one decision to the next.
import { asksForDoubtful } from "../../../kernel/figures/rowFilter.ts";
import type { Decision } from "../../../kernel/protocol/review.ts";
import type { MatchingView } from "../../../kernel/protocol/views.ts";
import { element } from "../../controls/element.ts";
import { type Choice, type Context, remembered } from "../context.ts";
import type { Lightable } from "../networkView.ts";
import type { Table } from "../tableView.ts";
import { ReviewBar } from "./bar.ts";
import { Decisions } from "./decisions.ts";
import { Inspector } from "./inspector.ts";

/** The parts of the view that is on show. */
export interface Shown {
  readonly view: MatchingView;
  readonly table: Table;
  readonly drawing: Lightable;
}

export class ReviewDesk {
  readonly element: HTMLElement;
  private readonly decisions: Decisions;
  private readonly inspector: Inspector;
  private readonly bar?: ReviewBar;
  private readonly chosen: Choice<string | undefined>;
  private readonly skipped = new Set<string>();
  private shown: Shown;

  /** `show` fills `pairs`, and the rest of the page, with a view. */
  constructor(first: MatchingView, context: Context, pairs: HTMLElement, show: (view: MatchingView) => Shown) {
    const { host } = context;
    this.chosen = remembered(context, "chosen pair", undefined);
    this.shown = show(first);
    this.decisions = new Decisions(first, host, (view) => {
      this.bar?.update();
      this.element.ariaBusy = String(this.decisions.isSolving);
      if (!view) return;
      this.shown = show(view);
      this.chooseAgain();
    });
    const actions = { decide: (decision: Decision) => this.decide(decision), skip: () => this.skip() };
    this.inspector = new Inspector(host, () => this.decisions.standing, this.decisions.canDecide ? actions : undefined);
    if (this.decisions.canDecide)
      this.bar = new ReviewBar(this.decisions, host, { begin: () => this.begin(), undo: () => this.undo() });
    const desk = element("div", { class: "sa-desk" }, pairs, host.detail && this.inspector.element);
    this.element = element("div", { class: "sa-review" }, this.bar?.element, desk);
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.chooseAgain();
    if (this.decisions.canDecide) void this.decisions.recall();
  }

  /** The drawing zooms to the pair, unless it `stays`. */
  choose(source: string, { stays = false } = {}): void {
    const { view, table, drawing } = this.shown;
    this.chosen.value = source;
    table.mark(source);
    drawing.choose(source, stays);
    void this.inspector.show(view, source);
  }

  private chooseAgain(): void {
    if (this.chosen.value !== undefined) this.choose(this.chosen.value, { stays: true });
  }

  private async begin(): Promise<void> {
    if (!this.decisions.areApplied && !(await this.decisions.apply())) return;
    this.skipped.clear();
    this.shown.table.find("doubtful");
    this.inspector.focus();
    await this.next();
  }

  private async next(): Promise<void> {
    const { table } = this.shown;
    this.inspector.pause();
    await table.settled;
    const row = table.rows.find(([source]) => !this.skipped.has(String(source)));
    if (row) return this.choose(String(row[0]));
    this.chosen.value = undefined;
    this.inspector.close(
      table.rows.length > 0 ? "The doubtful pairs that are left were skipped." : "No doubtful pair is left.",
    );
    this.inspector.focus();
  }

  private skip(): void {
    if (this.chosen.value !== undefined) this.skipped.add(this.chosen.value);
    if (asksForDoubtful(this.shown.table.search)) void this.next();
    else this.shown.table.step(1);
  }

  /** After a rejection the source stays, with its new partner. */
  private async decide(decision: Decision): Promise<void> {
    const isApplied = await this.decisions.apply(decision);
    if (isApplied && decision.verdict === "accept" && asksForDoubtful(this.shown.table.search)) await this.next();
  }

  private async undo(): Promise<void> {
    const last = this.decisions.steps.at(-1);
    if (last && (await this.decisions.apply("undo")) && "source" in last) this.choose(last.source);
  }

  private press(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, repeat } = event;
    if (ctrlKey || metaKey || altKey || repeat || (event.target as Element).matches("vscode-text-field")) return;
    const actions: Record<string, () => unknown> = {
      a: () => this.inspector.decide("accept"),
      r: () => this.inspector.decide("reject"),
      s: () => this.skip(),
      o: () => this.inspector.askForOther(),
      u: () => this.undo(),
    };
    const act = /^[1-9]$/.test(key) ? () => this.inspector.pick(Number(key) - 1) : actions[key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    act();
  }
}
