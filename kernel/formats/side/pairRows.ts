import type { Cell } from "../../common/csv.ts";
import type { Matching } from "../../matching/result.ts";

/** The rows of pairs.csv. Two images add the position of each keypoint. */
export function* pairRows({ source, target, image: pairing, confidence }: Matching): Iterable<Cell[]> {
  const pictures = source.picture && target.picture && [source.picture, target.picture];
  yield ["source", "target", "confidence", ...(pictures ? ["x1", "y1", "x2", "y2"] : [])];
  for (const [node, partner] of pairing.entries()) {
    const positions = pictures
      ? [pictures[0].x[node], pictures[0].y[node], pictures[1].x[partner], pictures[1].y[partner]]
      : [];
    yield [source.names[node], target.names[partner], confidence[node], ...positions];
  }
}
