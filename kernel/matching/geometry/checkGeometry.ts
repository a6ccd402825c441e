// The last stage of matching two images. Many keypoints have no partner at all, and graphs of neighbours line up fairly
// well even where they should not, so conserved edges alone cannot say which pairs are right. Positions can: the pairs
// around a keypoint predict where its partner must lie.
import { warn } from "../../common/monitor.ts";
import { Random } from "../../common/random.ts";
import type { GraphPicture } from "../../graph/graph.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { meanSpacing, type Point, PointIndex } from "../../vision/points.ts";
import type { Problem, Solution } from "../method.ts";
import { Appearance } from "./appearance.ts";
import { type Candidate, candidatesFrom, type Pair, type Scene } from "./candidates.ts";

/** With fewer keypoints, such as a few landmarks, there are too few neighbours to go by. */
const LEAST_KEYPOINTS = 30;
const ROUNDS = 3;
/** The first anchors are the pairs whose target is among this share of the best-looking ones. */
const ANCHOR_RANK = 0.02;
const ANCHOR_CHANCE = 0.7;
/** Below this chance, a new pair does not replace the one that the graphs gave. */
const LEAST_CHANCE = 0.05;

const pointsOf = ({ x, y }: GraphPicture): Point[] => Array.from(x, (_, node) => ({ x: x[node], y: y[node] }));

function pairsOf(pairing: Int32Array | undefined): Pair[] {
  return Array.from(pairing ?? [], (target, source) => ({ source, target })).filter(
    ({ target }) => target !== UNMATCHED,
  );
}

/** Takes the pairs in turn where both ends are still free, and then pairs off whatever is left. */
function pairingFrom(pairs: readonly Pair[], sources: number, targets: number): Int32Array {
  const pairing = new Int32Array(sources).fill(UNMATCHED);
  const taken = new Uint8Array(targets);
  for (const { source, target } of pairs) {
    if (pairing[source] !== UNMATCHED || taken[target]) continue;
    pairing[source] = target;
    taken[target] = 1;
  }
  const free = [...taken.keys()].filter((target) => !taken[target]);
  return pairing.map((target) => (target === UNMATCHED ? (free.pop() ?? UNMATCHED) : target));
}

/** Seeds are certain, which leaves no chance for other pairs of their nodes. */
function withSeeds(candidates: readonly Candidate[], { seeds, b }: Problem): readonly Candidate[] {
  if (!seeds) return candidates;
  const seedOf = invert(seeds, b.nodes);
  return [
    ...pairsOf(seeds).map((pair) => ({ ...pair, chance: 1 })),
    ...candidates.filter(({ source, target }) => seeds[source] === UNMATCHED && seedOf[target] === UNMATCHED),
  ];
}

/** Whether these are two images with enough keypoints, and descriptors that count. */
export function hasGeometry({ a, b, similarity, lambda }: Problem): boolean {
  if (!similarity || lambda === 0 || Math.min(a.nodes, b.nodes) < LEAST_KEYPOINTS) return false;
  return [a, b].every(({ picture }) => picture && meanSpacing(pointsOf(picture)) > 0);
}

function sceneOf({ a, b, similarity, seed }: Problem): Scene | undefined {
  if (!a.picture || !b.picture || !similarity) return undefined;
  const [sources, targets] = [pointsOf(a.picture), pointsOf(b.picture)];
  const spacing = meanSpacing(targets);
  const appearance = new Appearance(similarity, a.nodes, b.nodes);
  return {
    sources,
    targets,
    targetIndex: new PointIndex(targets),
    spacing,
    appearance,
    random: new Random(seed, "geometry"),
  };
}

/** Corrects the pairs of two image graphs, and gives each its chance of being right. */
export function checkGeometry(problem: Problem, solution: Solution): Solution {
  const scene = sceneOf(problem);
  if (!scene) return solution;
  const { a, b } = problem;
  const given = pairsOf(solution.pairing);
  let anchors = given.filter(
    ({ source, target }) => problem.seeds?.[source] === target || scene.appearance.rank(source, target) <= ANCHOR_RANK,
  );
  let candidates: readonly Candidate[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    candidates = withSeeds(candidatesFrom(scene, anchors, solution.pairing), problem);
    anchors = candidates.filter(({ chance }) => chance >= ANCHOR_CHANCE);
  }
  if (anchors.length <= pairsOf(problem.seeds).length) {
    warn("No group of pairs agrees on a geometry. The images may show different scenes, or views too far apart.");
  }
  const likely = candidates.filter(({ chance }) => chance >= LEAST_CHANCE);
  const soft = SparseMatrix.fromTriplets(a.nodes, b.nodes, {
    rows: candidates.map(({ source }) => source),
    cols: candidates.map(({ target }) => target),
    values: candidates.map(({ chance }) => chance),
  });
  return { ...solution, pairing: pairingFrom([...likely, ...given], a.nodes, b.nodes), soft, calibrated: true };
}
