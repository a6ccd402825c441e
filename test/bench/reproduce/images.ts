// Table 4: matching error between consecutive images of a scene. Run k is image k against image k + 1.
import { join } from "node:path";
import { inverse, Matrix } from "ml-matrix";
import { imageGraph } from "../../../kernel/formats/images/imageGraph.ts";
import { loadMatrix } from "../../../kernel/formats/load.ts";
import { shuffle } from "../../../kernel/graph/shuffle.ts";
import { matchingError } from "../../../kernel/matching/objective.ts";
import { limitMark, meanOf, methodTable, secondsText } from "./markdown.ts";
import { TABLE_4 } from "./published.ts";
import { solveRow } from "./rows.ts";

function homographyFromFirst(folder, image) {
  if (image === 1) return Matrix.eye(3);
  return new Matrix(loadMatrix(join(folder, `H1to${image}.txt`)).toArray());
}

function buildPair(folder, first) {
  const paths = [first, first + 1].map((image) => join(folder, `img${image}.png`));
  const [a, b] = paths.map((path, k) =>
    shuffle(imageGraph(path, { keypoints: 1000, construction: "complete", similarTo: paths[1 - k] }), { seed: k }),
  );
  const homography = homographyFromFirst(folder, first + 1).mmul(inverse(homographyFromFirst(folder, first)));
  return { folder, first, a, b, homography: homography.to2DArray() };
}

/** All the methods run on one pair before the next is built. */
let pair: ReturnType<typeof buildPair> | undefined;

export const IMAGES = {
  name: "table4",
  sets: ["leuven", "ubc", "trees", "wall"],
  rows: [...Object.keys(TABLE_4), "asm", "auto"],
  repeats: () => 5,
  run(data, { set, row, repeat }) {
    const folder = join(data, "images", set);
    if (pair?.folder !== folder || pair.first !== repeat) pair = buildPair(folder, repeat);
    const { a, b, homography } = pair;
    const { result, figures } = solveRow(row, a, b, { homography });
    const [squaredError, error] = [true, false].map((squared) => matchingError(a, b, result, { squared }));
    return { ...figures, squaredError, error };
  },
  report(store) {
    const error = (runs) => `**${(meanOf(runs, "error") / 1e4).toFixed(2)}**${limitMark(runs)} in ${secondsText(runs)}`;
    const rest = (runs) =>
      `${(meanOf(runs, "squaredError") / 1e8).toFixed(1)}; ${meanOf(runs, "correctPairs").toFixed(0)}`;
    return [
      methodTable(IMAGES, store, "Unsquared error / 10⁴ (the paper's)", error, TABLE_4),
      methodTable(IMAGES, store, "Squared error / 10⁸; right pairs", rest),
    ].join("\n\n");
  },
};
