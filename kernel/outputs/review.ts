// What the views of one matching and of its revisions share.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { counted } from "../figures/numbers.ts";
import type { Graph } from "../graph/graph.ts";
import { lineageOf } from "../graph/lineage.ts";
import { Matching, type Recipe } from "../matching/result.ts";
import { revision } from "../matching/review/revise.ts";
import { decisionCount, type NamePair, type Reviewable, type Standing } from "../protocol/review.ts";
import type { Answerer } from "./detail.ts";
import type { Spots } from "./networkOf.ts";

export interface Revision {
  readonly review: Review;
  readonly matching: Matching;
  readonly follows: Standing;
  readonly notes: readonly string[];
}

/** By its file, so that decisions outlast a correction to it. Keypoints are only numbered, so an image goes by its graph. */
function fingerprintOf(graph: Graph): string {
  const { source, picture } = graph;
  const identity =
    source?.path && !picture ? resolve(source.path) : lineageOf(graph.with({ lineage: undefined })).ancestor;
  return createHash("sha256").update(identity).digest("hex").slice(0, 24);
}

/** Each revision starts from the first matching, so the same decisions give the same pairs in any order. */
export class Review {
  readonly graphs: Reviewable["graphs"];
  /** Where the first drawing put the nodes, so that a decision does not move them. */
  readonly spots: Spots = [new Map(), new Map()];
  /** The first view, to which undo returns, and the latest. Each keeps the review alive, and with it the other. */
  private readonly answerers: Answerer[] = [];

  private constructor(
    private readonly recipe: Recipe,
    private readonly pairing: Int32Array,
    readonly room: number,
  ) {
    this.graphs = [fingerprintOf(recipe.problem.a), fingerprintOf(recipe.problem.b)];
  }

  static of(matching: Matching, room: number): Review | undefined {
    const recipe = Matching.recipeOf(matching);
    return recipe && new Review(recipe, matching.image, room);
  }

  keep(answerer: Answerer): void {
    this.answerers[Math.min(this.answerers.length, 1)] = answerer;
  }

  revised(standing: Standing): Revision {
    const { a, b } = this.recipe.problem;
    const exists = ([u, x]: NamePair): boolean => a.nodeNamed(u) !== undefined && b.nodeNamed(x) !== undefined;
    const follows = { seeds: standing.seeds.filter(exists), forbid: standing.forbid.filter(exists) };
    const unused = decisionCount(standing) - decisionCount(follows);
    const notes = unused > 0 ? [`Left out ${counted(unused, "decision")} on nodes that these graphs do not have.`] : [];
    return { review: this, matching: revision(this.recipe, this.pairing, follows), follows, notes };
  }
}
