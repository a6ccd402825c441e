// A review's decisions: kept by the host, and followed by the kernel.
import {
  type Decision,
  decisionCount,
  type Kept,
  type Standing,
  standingOf,
  UNDECIDED,
} from "../../../kernel/protocol/review.ts";
import type { MatchingView, Outcome, ViewHost } from "../../../kernel/protocol/views.ts";

export class Decisions {
  /** Every step so far, as the host last told them. */
  steps: readonly Decision[] = [];
  isSolving = false;
  problem = "";
  /** What the view on show was solved with. */
  private applied = UNDECIDED;
  private current: MatchingView;

  /** `onChange` gets a view where there is a new one to show. */
  constructor(
    private readonly first: MatchingView,
    private readonly host: ViewHost,
    private readonly onChange: (view?: MatchingView) => void,
  ) {
    this.current = first;
  }

  get canDecide(): boolean {
    return this.first.review !== undefined && this.host.review !== undefined;
  }

  get standing(): Standing {
    return standingOf(this.steps);
  }

  get areApplied(): boolean {
    return JSON.stringify(this.standing) === JSON.stringify(this.applied);
  }

  async recall(): Promise<void> {
    await this.keep();
    this.onChange();
    if (this.host.adopt && !this.areApplied) await this.apply();
  }

  /** Keeps the change, if any, and solves again. Resolves with whether the view now follows the decisions. */
  async apply(change?: Decision | "undo"): Promise<boolean> {
    if (this.isSolving) return false;
    this.isSolving = true;
    this.problem = "";
    this.onChange();
    const view = (await this.keep(change)) ? await this.solve(this.standing) : undefined;
    this.isSolving = false;
    this.onChange(view);
    return view !== undefined;
  }

  cancel(): void {
    void this.host.review?.({ kind: "cancel" });
  }

  private async keep(change?: Decision | "undo"): Promise<boolean> {
    const graphs = this.first.review?.graphs;
    const kept = graphs && ((await this.host.review?.({ kind: "decide", graphs, change })) as Kept | undefined);
    if (kept && "problem" in kept) this.problem = kept.problem;
    else if (kept) this.steps = kept.decisions;
    return !!kept && "decisions" in kept;
  }

  private async solve(standing: Standing): Promise<MatchingView | undefined> {
    const outcome: Outcome | { status: "ok"; view: MatchingView } =
      decisionCount(standing) === 0
        ? { status: "ok", view: this.first }
        : ((await this.host.review?.({ kind: "solve", id: this.current.pairs.id ?? "", standing })) as Outcome);
    if (outcome.status !== "ok" || outcome.view?.kind !== "matching") {
      this.problem = outcome.status === "error" ? outcome.message : "Cancelled.";
      return undefined;
    }
    this.applied = standing;
    this.current = outcome.view;
    this.host.adopt?.(outcome.view.review?.follows ?? UNDECIDED);
    return outcome.view;
  }
}
