import type { Catalog, ChosenFile, MatchForm, PanelState, Slot, ToPanel } from "../../kernel/protocol/panel.ts";
import type { Standing } from "../../kernel/protocol/review.ts";
import type { Outcome, Side, StoredView, ViewHost } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { button } from "../controls/toolkit.ts";
import { renderView } from "../views/renderView.ts";
import { type Action, ActionBar } from "./actionBar.ts";
import type { Connection } from "./connection.ts";
import { FileCard } from "./fileCard.ts";
import { messagesOf } from "./messages.ts";
import { MethodForm } from "./methodForm.ts";

/** The whole panel: the files, a method, the buttons, and the result. */
export class MatchPage {
  readonly element: HTMLElement;
  private readonly cards: Readonly<Record<Side, FileCard>>;
  /** With a third file, the nodes are put into groups, and the options are those of `manyForm`. */
  private readonly more: FileCard[] = [];
  private readonly methodForm: MethodForm;
  private readonly manyForm: MethodForm;
  private readonly moreCards = element("div", { class: "more" });
  private readonly remove = button("Remove Last File", () => this.removeFile(), { appearance: "secondary" });
  private readonly offer = element(
    "div",
    { class: "card offer", hidden: "" },
    element(
      "p",
      {},
      "These files share their node names. If equal names are the same nodes, there is nothing to match.",
    ),
    button("Compare by Name", () => this.run(true)),
  );
  private readonly bar = new ActionBar((action) => this.act(action));
  private readonly setup: HTMLElement;
  private readonly messages = element("div");
  private readonly curve = element("div");
  private readonly result = element("section", { class: "result", "aria-label": "Result" });
  /** Those that the result on show follows. */
  private decisions?: Standing;
  private view?: StoredView;
  private running = false;
  private byName = false;

  constructor(
    private readonly catalog: Catalog,
    state: PanelState,
    private readonly connection: Connection,
  ) {
    this.cards = { source: this.newCard("source", state.source), target: this.newCard("target", state.target) };
    this.more.push(...(state.more ?? []).map((file, slot) => this.newCard(slot, file)));
    this.methodForm = new MethodForm(catalog, connection, () => this.markOutdated(), state);
    this.manyForm = new MethodForm(
      { ...catalog, methods: [catalog.many], shared: [] },
      connection,
      () => this.markOutdated(),
      state,
    );
    const add = button("Add File…", () => this.addFile(), { appearance: "secondary" });
    const swap = button("⇄", () => this.swap(), { appearance: "icon", description: "Swap the two files" });
    const pair = element("div", { class: "pair" }, this.cards.source.element, swap, this.cards.target.element);
    this.setup = element(
      "div",
      { class: "setup" },
      pair,
      this.offer,
      this.moreCards,
      element("div", { class: "adding" }, add, this.remove),
      this.methodForm.element,
      this.manyForm.element,
    );
    const title = element("h1", {}, "Match Graphs");
    this.element = element("main", {}, title, this.setup, this.bar.element, this.messages, this.curve, this.result);
    this.showFiles();
  }

  cardIn(slot: Slot): FileCard | undefined {
    return typeof slot === "number" ? this.more[slot] : this.cards[slot];
  }

  offerNames(areShared: boolean): void {
    this.offer.hidden = !areShared || this.more.length > 0;
  }

  showProgress({ task, fraction, view }: Extract<ToPanel, { type: "progress" }>): void {
    if (!this.running) return;
    this.setStatus(fraction === undefined ? task : `${task} · ${Math.floor(100 * fraction)}%`);
    if (view) renderView(this.curve, view, {});
  }

  /** After a failure or Cancel, the last result comes back: the kernel still has it. */
  showOutcome(outcome: Outcome): void {
    this.setRunning(false);
    if (outcome.status === "ok") this.showResult(outcome.view);
    const shown = outcome.status === "ok" && this.view?.kind === "matching" && this.view.warning;
    this.messages.replaceChildren(...messagesOf(outcome, shown ? [shown] : []));
    const earlier = this.view ? " Below is the last result." : "";
    const statuses = { ok: "", error: `Failed.${earlier}`, interrupted: `Cancelled.${earlier}` };
    this.setStatus(statuses[outcome.status]);
    this.scrollToOutcome();
  }

  private get form(): MatchForm {
    const { source, target } = this.cards;
    const more = this.more.map(({ file }) => file);
    const { method, values } = more.length > 0 ? this.manyForm : this.methodForm;
    return {
      source: source.file,
      target: target.file,
      more,
      byName: this.byName,
      method: method.name,
      values,
      decisions: this.decisions,
    };
  }

  private newCard(slot: Slot, file: ChosenFile): FileCard {
    return new FileCard(slot, file, this.catalog, this.connection, (change) =>
      change === "file" ? this.forgetResult() : this.markOutdated(),
    );
  }

  private async addFile(): Promise<void> {
    const file = await this.connection.browse("Match Graphs: another graph");
    if (!file) return;
    this.more.push(this.newCard(this.more.length, file));
    this.showFiles();
  }

  private removeFile(): void {
    this.more.pop();
    this.connection.send({ type: "keep", more: this.more.length });
    this.showFiles();
  }

  private showFiles(): void {
    const isMany = this.more.length > 0;
    this.moreCards.replaceChildren(...this.more.map((card) => card.element));
    this.methodForm.element.hidden = isMany;
    this.offer.hidden ||= isMany;
    this.manyForm.element.hidden = this.moreCards.hidden = this.remove.hidden = !isMany;
    this.forgetResult();
  }

  private act(action: Action): void {
    if (action === "cancel") this.connection.send({ type: action });
    else if (action === "export") this.connection.send({ type: action, decisions: this.decisions });
    else if (action === "match") this.run(false);
    else this.connection.send({ type: action, form: this.form });
  }

  private run(byName: boolean): void {
    this.byName = byName;
    this.connection.send({ type: "match", form: this.form });
    this.messages.replaceChildren();
    this.setRunning(true);
    this.setStatus(byName ? "Comparing…" : "Matching…");
  }

  /** Only if open options have pushed it nearly out of sight. */
  private scrollToOutcome(): void {
    const { top } = this.messages.getBoundingClientRect();
    if (top > 0.75 * innerHeight) scrollBy(0, top - 0.25 * innerHeight);
  }

  private setRunning(running: boolean): void {
    this.running = this.setup.inert = this.result.hidden = running;
    this.curve.replaceChildren();
  }

  private showResult(view?: StoredView): void {
    const { connection } = this;
    const host: ViewHost = {
      detail: (request) => connection.detail(request),
      save: (file) => connection.send({ type: "save", file }),
      reveal: (location) => connection.send({ type: "reveal", location }),
      review: (request) => connection.review(request),
      adopt: (decisions) => {
        if (this.view === view) this.decisions = decisions;
      },
    };
    this.view = view;
    this.decisions = undefined;
    // A new place, so that the zoom and the search of the last result do not carry over.
    const place = element("div");
    this.result.replaceChildren(place);
    if (view) renderView(place, view, host);
  }

  private swap(): void {
    const { source, target } = this.form;
    this.cards.source.load(target);
    this.cards.target.load(source);
    this.forgetResult();
  }

  private forgetResult(): void {
    this.byName = false;
    this.keepState();
    this.messages.replaceChildren();
    this.showResult(undefined);
    this.setStatus("");
  }

  private keepState(): void {
    const { source, target, more, method, values } = this.form;
    this.connection.keep({ version: 1, source, target, more, method, values });
  }

  private markOutdated(): void {
    this.keepState();
    if (this.view) this.setStatus("The settings have changed since this result.");
  }

  private setStatus(status: string): void {
    this.bar.show({
      running: this.running,
      hasResult: this.view !== undefined,
      rows: this.more.length > 0 ? "Groups" : this.byName ? "Differences" : "Pairs",
      status,
    });
  }
}
