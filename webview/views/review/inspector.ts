// One source: its possible partners, and the edges for and against the one that is picked.
import { drawNeighbourhoods } from "../../../kernel/figures/neighbourhoods.ts";
import type { Decision, Evidence, Hypothesis, Standing } from "../../../kernel/protocol/review.ts";
import { EDGE, type MatchingView, type Side, type ViewHost } from "../../../kernel/protocol/views.ts";
import { type Child, element } from "../../controls/element.ts";
import { type Button, button, searchField } from "../../controls/toolkit.ts";
import { ask, NEEDS_KERNEL, newestOnly } from "../context.ts";
import { confidenceBar } from "../pairsView.ts";
import { Stage } from "../stage.ts";

export interface InspectorActions {
  decide(decision: Decision): void;
  skip(): void;
}

const NOTHING = { width: 0, height: 0, marks: [] };
const IDLE = "Choose a pair to see the edges for and against it.";

export class Inspector {
  readonly element = element("div", {
    class: "sa-inspector",
    role: "group",
    "aria-label": "The chosen pair",
    tabindex: -1,
  });
  private readonly title = element("div", { class: "sa-title", "aria-live": "polite" });
  private readonly message = element("div", { class: "sa-hint", role: "status" }, IDLE);
  private readonly options = element("div", { class: "sa-candidates", role: "radiogroup", "aria-label": "Partners" });
  private readonly other = searchField("Another node (O)", () => this.refresh());
  private readonly stage = new Stage("The two neighbourhoods", (sheet) =>
    this.picked ? drawNeighbourhoods(this.picked, sheet) : NOTHING,
  );
  private readonly buttons: Record<"accept" | "reject" | "skip", Button>;
  private readonly body: HTMLElement;
  private readonly inTurn = newestOnly();
  private subject?: { readonly view: MatchingView; readonly source: string };
  private evidence?: Evidence;
  private picked?: Hypothesis;
  /** Whether `evidence` is of the subject and of the search, as they are now. */
  private isFresh = false;

  /** With no `actions`, it only shows. */
  constructor(
    private readonly host: ViewHost,
    private readonly standing: () => Standing,
    private readonly actions?: InspectorActions,
  ) {
    this.buttons = {
      accept: button("Accept", () => this.decide("accept"), { description: "Accept (A)" }),
      reject: button("Reject", () => this.decide("reject"), { appearance: "secondary", description: "Reject (R)" }),
      skip: button("Skip", () => actions?.skip(), { appearance: "secondary", description: "Skip (S)" }),
    };
    const row = element("div", { class: "sa-verdicts" }, ...(actions ? Object.values(this.buttons) : []), this.other);
    this.body = element("div", { class: "sa-column", hidden: "" }, this.title, row, this.options, this.stage.element);
    this.element.append(this.body, this.message);
    this.other.addEventListener("keydown", ({ key }) => key === "Enter" && this.focus());
  }

  show(view: MatchingView, source: string): Promise<void> {
    this.subject = { view, source };
    this.other.value = "";
    return this.refresh();
  }

  /** No decision counts until the next pair is shown. */
  pause(): void {
    this.subject = undefined;
    this.isFresh = false;
  }

  close(message: string): void {
    this.subject = this.evidence = this.picked = undefined;
    this.body.hidden = true;
    this.message.textContent = message;
  }

  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  askForOther(): void {
    this.other.focus();
  }

  pick(index: number): void {
    const { evidence } = this;
    if (!evidence || (index >= evidence.hypotheses.length && index > 0)) return;
    this.picked = evidence.hypotheses[index];
    const target = this.picked?.target ?? null;
    const partner = target === null ? "no partner" : this.name("target", target);
    this.title.replaceChildren(this.name("source", evidence.source), " → ", this.picked ? partner : "?");
    for (const [k, option] of [...this.options.children].entries()) option.ariaChecked = String(k === index);
    this.buttons.accept.disabled = this.buttons.reject.disabled = target === null;
    this.stage.redraw();
  }

  /** Never on a pair that the reader has not yet been shown. */
  decide(verdict: "accept" | "reject"): void {
    const target = this.picked?.target;
    if (this.isFresh && this.evidence && typeof target === "string")
      this.actions?.decide({ verdict, source: this.evidence.source, target });
  }

  private refresh(): Promise<void> {
    this.isFresh = false;
    return this.inTurn(async () => {
      const [subject, search] = [this.subject, this.other.value];
      if (!subject) return;
      const evidence = await ask(this.host, subject.view.pairs.id, {
        kind: "evidence",
        source: subject.source,
        search,
      });
      if (subject !== this.subject || search !== this.other.value) return;
      if (!evidence) return this.close(NEEDS_KERNEL);
      this.evidence = evidence;
      this.isFresh = true;
      this.body.hidden = false;
      this.message.textContent = evidence.hypotheses.length > 0 ? "" : "The second graph has no such node.";
      this.options.replaceChildren(...evidence.hypotheses.map((hypothesis, k) => this.option(evidence, hypothesis, k)));
      this.pick(0);
    });
  }

  private option(
    { source, partner }: Evidence,
    { target, confidence, takenBy, counts }: Hypothesis,
    index: number,
  ): HTMLElement {
    const [isAccepted, isRejected] = [this.standing().seeds, this.standing().forbid].map((pairs) =>
      pairs.some(([u, x]) => u === source && x === target),
    );
    const against = counts[EDGE.sourceOnly] + counts[EDGE.targetOnly];
    const remarks = [
      isAccepted && "accepted",
      isRejected && "rejected",
      !isAccepted && target === partner && "now",
      takenBy !== undefined && `now with ${takenBy}`,
    ];
    const cells: Child[] = [
      element("kbd", {}, String(index + 1)),
      target ?? element("i", {}, "no partner"),
      confidence === null ? "" : confidenceBar(confidence),
      target === null ? "" : `${counts[EDGE.conserved]} for, ${against} against`,
      remarks.filter(Boolean).join(", "),
    ];
    const option = element("div", { role: "radio" }, ...cells.map((cell) => element("span", {}, cell)));
    option.addEventListener("click", () => this.pick(index));
    return option;
  }

  /** A link to the node's line in its file, where the host opens files. */
  private name(side: Side, name: string): HTMLElement | string {
    const { reveal } = this.host;
    const jump = async (): Promise<void> => {
      const location = await ask(this.host, this.subject?.view.pairs.id, { kind: "location", side, name });
      if (location) reveal?.(location);
      else this.message.textContent = "The node's place in its file is not known.";
    };
    return reveal ? button(name, jump, { appearance: "icon", description: `Go to ${name} in its file` }) : name;
  }
}
