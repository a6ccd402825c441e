import { InputError } from "../common/errors.ts";
import type { Graph } from "../graph/graph.ts";
import { areRelated, originalNames } from "../graph/lineage.ts";
import { asFiniteMatrix } from "../numeric/arguments.ts";
import { UNMATCHED } from "../numeric/assignment/pairing.ts";
import { pairingByNames, pairingOf } from "./pairs.ts";

/** Whether a node's partner is the right one; `undefined` for a node that the truth says nothing about. */
export type Judge = (source: number, target: number) => boolean | undefined;

const PIXEL_TOLERANCE = 3;

function judgeByPairs(truth: Int32Array): Judge {
  if (truth.every((target) => target === UNMATCHED))
    throw new InputError("truth pairs no node of one graph with one of the other.");
  return (source, target) => (truth[source] === UNMATCHED ? undefined : truth[source] === target);
}

function judgeByHomography({ picture: from }: Graph, { picture: to }: Graph, homography: unknown): Judge {
  const H = asFiniteMatrix(homography, "homography");
  if (H.rows !== 3 || H.cols !== 3) throw new InputError(`homography must be 3×3; it is ${H.shape}.`);
  if (!from || !to) throw new InputError("homography needs two graphs made from images.");
  return (source, target) => {
    if (target === UNMATCHED) return undefined;
    const [x, y, w] = [0, 1, 2].map(
      (row) => H.get(row, 0) * from.x[source] + H.get(row, 1) * from.y[source] + H.get(row, 2),
    );
    return Math.hypot(x / w - to.x[target], y / w - to.y[target]) <= PIXEL_TOLERANCE;
  };
}

/** From what the user gave, or else from what `shuffle` and `perturb` remember. */
export function judgeFor(a: Graph, b: Graph, truth: unknown, homography?: unknown): Judge | undefined {
  if (homography !== undefined) return judgeByHomography(a, b, homography);
  if (truth === "names" || (truth === undefined && areRelated(a, b) && a.nodes > 0)) {
    return judgeByPairs(pairingByNames(originalNames(a), originalNames(b)));
  }
  return truth === undefined ? undefined : judgeByPairs(pairingOf(truth, a, b, "truth"));
}

/** Right pairs, and their share of the nodes that the truth speaks of. */
export function score(judge: Judge, pairing: Int32Array): { correctPairs: number; accuracy: number } {
  const verdicts = Array.from(pairing, (target, source) => judge(source, target)).filter(
    (verdict) => verdict !== undefined,
  );
  const correctPairs = verdicts.filter(Boolean).length;
  return { correctPairs, accuracy: correctPairs / Math.max(verdicts.length, 1) };
}
