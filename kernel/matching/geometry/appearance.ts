// What the similarity of two keypoints says, on a scale that holds for any kind of descriptor.
import { throwIfInterrupted } from "../../common/monitor.ts";
import { type NodeSimilarity, similarityAt } from "../similarity.ts";

const RIVALS = 200;

export class Appearance {
  private readonly rivals: number[];
  private readonly rivalScores: Float64Array[];

  constructor(
    private readonly similarity: NodeSimilarity,
    sources: number,
    targets: number,
  ) {
    const count = Math.min(RIVALS, targets);
    this.rivals = Array.from({ length: count }, (_, k) => Math.floor((k * targets) / count));
    this.rivalScores = Array.from({ length: sources }, (_, source) => {
      throwIfInterrupted();
      return Float64Array.from(this.rivals, (rival) => similarityAt(similarity, source, rival));
    });
  }

  /** About the share of all targets that look more like the source than this one does; never 0. */
  rank(source: number, target: number): number {
    const score = similarityAt(this.similarity, source, target);
    const scores = this.rivalScores[source];
    let ahead = 0.5;
    for (let k = 0; k < scores.length; k++) if (scores[k] > score) ahead++;
    return ahead / scores.length;
  }

  /** How much likelier that rank is for a true partner, whose rank has a density of about 1 / rank, than for any other. */
  likelihoodRatio(source: number, target: number): number {
    return 1 / (this.rank(source, target) * (Math.log(this.rivals.length) + 2));
  }
}
