import type { ReviewRequest } from "../../kernel/protocol/review.ts";
import type { Session } from "../../kernel/protocol/session.ts";
import type { Outcome } from "../../kernel/protocol/views.ts";
import { outcomeOf } from "../outcome.ts";
import type { DecisionStore } from "./decisionStore.ts";

const NO_KERNEL: Outcome = { status: "error", message: "Run the cell again: the decisions are kept.", warnings: [] };

/** Answers the views that are being reviewed, in notebooks and panels alike. */
export class Reviews {
  private readonly solving = new WeakMap<Session, AbortController>();

  constructor(private readonly store: DecisionStore) {}

  async answer(request: ReviewRequest, session?: Session): Promise<unknown> {
    if (request.kind === "decide") return this.store.decide(request.graphs, request.change);
    if (!session) return NO_KERNEL;
    if (request.kind === "cancel") return this.solving.get(session)?.abort();
    const cancellation = new AbortController();
    this.solving.set(session, cancellation);
    const errand = { ...request, kind: "revise" } as const;
    // It may be waiting behind a cell, which must not be the one to stop. Progress shows that its own turn has come.
    return outcomeOf(session, { code: "", language: "softassign", errand }, () => {
      if (cancellation.signal.aborted) session.interrupt();
    });
  }
}
