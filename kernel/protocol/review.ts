// Reviewing a matching: the user's decisions, and the evidence for a pair.
import type { DetailId } from "./detailId.ts";

export type NamePair = readonly [source: string, target: string];

/** One step of a review. The editor stores these: see docs/review.md. */
export type Decision =
  | { readonly verdict: "accept" | "reject"; readonly source: string; readonly target: string }
  | { readonly verdict: "clear" };

/** What the decisions come to, as the options of `revise`. */
export interface Standing {
  readonly seeds: readonly NamePair[];
  readonly forbid: readonly NamePair[];
}

export const UNDECIDED: Standing = { seeds: [], forbid: [] };

export const decisionCount = ({ seeds, forbid }: Standing): number => seeds.length + forbid.length;

/** A later decision replaces those that it contradicts. */
export function standingOf(decisions: readonly Decision[]): Standing {
  return decisions.reduce<Standing>(({ seeds, forbid }, decision) => {
    if (decision.verdict === "clear") return UNDECIDED;
    const { source, target } = decision;
    const differs = ([u, x]: NamePair): boolean => u !== source || x !== target;
    return decision.verdict === "accept"
      ? {
          seeds: [...seeds.filter(([u, x]) => u !== source && x !== target), [source, target]],
          forbid: forbid.filter(differs),
        }
      : { seeds: seeds.filter(differs), forbid: [...forbid.filter(differs), [source, target]] };
  }, UNDECIDED);
}

/** What a matching's view needs to be reviewed. */
export interface Reviewable {
  /** A fingerprint of each graph, under which decisions are kept. */
  readonly graphs: readonly [string, string];
  /** The decisions that this result follows: those asked for, less any on nodes that the graphs lack. */
  readonly follows?: Standing;
}

/** An edge of the source, of its candidate, or of both. Its far end is a pair, of which a node may be missing. */
export interface Link {
  readonly source: string | null;
  readonly target: string | null;
  readonly confidence: number;
  /** An `EDGE`. */
  readonly state: number;
  /** By graph, where it has weights and this edge. */
  readonly weights: readonly (number | null)[];
  readonly direction?: "out" | "in";
  readonly layer?: string;
}

/** How the edges would agree if the source had this partner. */
export interface Hypothesis {
  readonly target: string | null;
  /** Null where it is too small to have been measured. */
  readonly confidence: number | null;
  /** The source that has this partner now, if another does. */
  readonly takenBy?: string;
  /** How many links there are of each `EDGE`. Of many, only some are listed. */
  readonly counts: readonly number[];
  readonly links: readonly Link[];
}

export interface Evidence {
  readonly source: string;
  readonly partner: string | null;
  /** The present partner and the runners-up; or the nodes that a search finds. */
  readonly hypotheses: readonly Hypothesis[];
}

export type ReviewRequest =
  /** Answered by `Kept`. With no `change`, it only recalls. */
  | { readonly kind: "decide"; readonly graphs: Reviewable["graphs"]; readonly change?: Decision | "undo" }
  /** Answered by an `Outcome`. */
  | { readonly kind: "solve"; readonly id: DetailId; readonly standing: Standing }
  | { readonly kind: "cancel" };

/** Every decision on two graphs so far, in order; or why they cannot be read or written. */
export type Kept = { readonly decisions: readonly Decision[] } | { readonly problem: string };
