import { choice, flag, positive } from "../../common/options.ts";
import { mean, total } from "../../numeric/algebra/vectors.ts";
import { filledIn, merged, UNMATCHED, unmatchedSources } from "../../numeric/assignment/pairing.ts";
import { rankingDepth } from "../candidates.ts";
import { withoutForbidden } from "../forbid.ts";
import { checkGeometry, hasGeometry } from "../geometry/checkGeometry.ts";
import type { Method, Problem, Solution } from "../method.ts";
import { anneal, quench } from "./anneal.ts";
import { ceilingOf, likeliestPairs, withinBounds } from "./choose.ts";
import { crossover, withoutFailures } from "./crossover.ts";
import { lostByNode } from "./doubt.ts";
import { canTryAll } from "./exhaustive.ts";
import type { Instance } from "./instance.ts";
import { learn } from "./learnt/learn.ts";
import { sharedAmongLookalikes } from "./lookalikes.ts";
import { workspaceBytes } from "./memory.ts";
import { modelLines, NOTES, NOTHING_LEARNT, rivalNote } from "./notes.ts";
import { checkObjective, maximised } from "./objectives/objectives.ts";
import { mayBePiece } from "./piece.ts";
import { reassign } from "./reassign.ts";
import { solveOnce } from "./rounds.ts";
import { type Search, withSearch } from "./search.ts";
import { find, startsOf } from "./starts.ts";
import { lookalikesOf } from "./symmetry.ts";
import { trial } from "./trials.ts";
import { CHANCE, SAMPLING } from "./tuning.ts";

const AUTO_OPTIONS = {
  objective: choice(
    ["learnt", "edges", "s3", "overlap"],
    undefined,
    '"learnt" seeks the likeliest pairs, by a score fitted to the two graphs; "edges" maximises Z, "s3" S³, and "overlap" Σ min(w, w′) over the edges. By default "learnt", unless `lambda` is given.',
  ),
  effort: positive(1, "Trades time for quality: 0.25 for a quick look, 4 or more for a hard pair."),
  geometry: flag(true, "For two images: correct the pairs, and judge them, by where their neighbours go."),
};

function solve(problem: Problem, search: Search, given: Instance, maximisesZ: boolean): Omit<Solution, "history"> {
  const { instance, pair, seeds, effort } = search;
  const targetCount = pair.b.matrix.rows;
  const start = merged(seeds, instance.inward(problem.start), targetCount);
  const found = startsOf(problem, search, given, start);
  const { best, rivals, copy, isNearCopy, isBeyondSearch } = found;
  const depth = rankingDepth(problem);
  const posterior = learn({
    ...search,
    instance: given,
    best,
    rivals,
    isNearCopy,
    depth,
    solveAvoiding: (pairing) => withoutFailures(pair, best, trial(search, pairing)),
    solveFrom(anchors, turn) {
      // The first approach has had its turn.
      const rival = solveOnce({ ...search, record() {} }, merged(seeds, anchors, targetCount), 1 + (turn % 2));
      return withoutFailures(pair, best, rival);
    },
  });

  const { contested } = posterior;
  const lookalikes = copy?.symmetric === false || problem.between ? undefined : lookalikesOf(search);
  const isCertain = found.exact || isNearCopy;
  const ceiling = isCertain ? 1 : ceilingOf(posterior, seeds);
  const surest = Math.min(contested.length > 0 ? SAMPLING.contested : 1, ceiling);
  const chances = withinBounds(posterior.chances, (u, x) =>
    seeds[u] === UNMATCHED
      ? Math.min(lookalikes ? 1 / Math.max(lookalikes[0].counts[u], lookalikes[1].counts[x]) : 1, surest)
      : 1,
  );
  const likeliest = likeliestPairs(chances, seeds, contested.length > 0 && !problem.start ? posterior.leader : start);
  let pairing = filledIn(merged(likeliest, posterior.leader, targetCount), best, targetCount);
  const confidences = Float64Array.from(unmatchedSources(seeds), (u) => chances.get(u, pairing[u]));
  const isUnaided = confidences.length === seeds.length && !instance.hasClues;
  const isFluke = isUnaided && !isCertain && posterior.score < 0;
  const isChance = mean(confidences) < (isFluke ? CHANCE.flukeMean : CHANCE.mean);
  // A model fitted to a chance overlap is chance too, and cannot say who has a partner. One grown from clues is only weak.
  const isUnfounded = isChance && isUnaided && !isCertain;
  if (!isBeyondSearch && (maximisesZ || isUnfounded || found.exact || rivals.length === 0)) {
    // The likeliest pairs are taken only where they cost no edge, and the user's own before them.
    pairing = crossover(pair, best, quench(search, pairing));
    if (problem.start) pairing = crossover(pair, pairing, filledIn(start, pairing, targetCount));
  }
  search.recordPairing(pairing);

  const lacksPiece = mayBePiece(search) && !found.exact && total(lostByNode(pair, pairing)) > 0;
  const isDoubtful = !instance.hasClues && rivals.length > 0 && !found.exact && mean(confidences) < CHANCE.doubtfulMean;
  const [noPartner, noSource] = instance
    .outwardValues(posterior.noPartner)
    .map((values) => values.map((chance) => Math.max(chance, 1 - (isUnfounded ? CHANCE.unfounded : ceiling))));
  const notes = [
    isChance
      ? isCertain
        ? NOTES.symmetric
        : isUnaided
          ? NOTES.chance
          : NOTES.guesswork
      : isDoubtful && NOTES.perhapsChance,
    !isChance && contested.length > 0 && rivalNote(contested, (u) => instance.nameOf(u, pairing[u])),
    lacksPiece && NOTES.noPiece,
    effort < 1 && rivals.length > 0 && NOTES.lowEffort,
  ];
  const soft = instance.outwardMatrix(
    isUnfounded ? chances.withValues(chances.values.map((chance) => CHANCE.unfounded * chance)) : chances,
  );
  return {
    pairing: instance.outward(pairing),
    soft: lookalikes
      ? sharedAmongLookalikes(
          soft,
          instance.outwardValues(lookalikes.map(({ classes }) => Float64Array.from(classes)))[1],
          problem,
        )
      : soft,
    noPartner,
    noSource,
    ranking: depth && posterior.ranking ? instance.outwardLists(posterior.ranking, depth) : undefined,
    calibrated: true,
    model: isUnfounded ? [NOTHING_LEARNT] : modelLines(posterior.fit, given),
    notes: notes.filter((note) => typeof note === "string"),
    converged: found.converged && posterior.converged,
  };
}

/** Two images are judged by their geometry, so nothing else need be learnt. */
function solveImages(problem: Problem, search: Search): Omit<Solution, "history"> {
  const { instance, seeds, pair } = search;
  const start = merged(seeds, instance.inward(problem.start), pair.b.matrix.rows);
  const { best, converged } = find(search, start, true);
  return checkGeometry(problem, { pairing: instance.outward(best), converged, history: [] });
}

const DIRECT: Method<typeof AUTO_OPTIONS> = {
  name: "auto",
  summary: "The default: the most accurate, for graphs of any size, with a chance for each pair.",
  options: AUTO_OPTIONS,
  uses: ["direction", "weights", "similarity", "seeds", "start", "forbid", "layers", "between", "partial"],
  memory: workspaceBytes,
  solve(problem, { objective = problem.isLambdaGiven ? "edges" : "learnt", effort, geometry }) {
    const ofImages = geometry && hasGeometry(problem);
    // A handful of nodes, or no edges at all, leave nothing to learn a score from.
    const maximisesZ =
      objective === "edges" || ofImages || canTryAll(problem) || problem.a.edges * problem.b.edges === 0;
    const solution = withSearch(problem, { effort, tempered: !maximisesZ }, (search, given) => ({
      ...(ofImages ? solveImages(problem, search) : solve(problem, search, given, maximisesZ)),
      history: search.history,
    }));
    return withoutForbidden(problem, solution);
  },
};

export const AUTO: Method<typeof AUTO_OPTIONS> = {
  ...DIRECT,
  solve(problem, settings) {
    const { objective = problem.isLambdaGiven ? "edges" : "learnt", effort } = settings;
    if (objective === "s3" || objective === "overlap") {
      checkObjective(problem, objective);
      return maximised(problem, AUTO.solve(problem, { ...settings, objective: undefined }), objective, effort);
    }
    const solution = DIRECT.solve(problem, settings);
    // The search sees the layers merged, and no edges between the graphs.
    const isUnfinished = objective === "edges" && (problem.a.layers || problem.between);
    return isUnfinished ? maximised(problem, solution, objective, effort) : solution;
  },
};

/** Another method's pairs after annealed swaps. They score no less. */
export function refined(problem: Problem, solution: Solution): Solution {
  return withSearch(problem, { effort: 1, tempered: false }, (search) => {
    const { instance, seeds } = search;
    const start = filledIn(seeds, instance.inward(solution.pairing), instance.b.matrix.rows);
    const pairing = instance.isDense ? reassign(search, start) : anneal(search, start, unmatchedSources(seeds));
    return { ...solution, pairing: instance.outward(pairing) };
  });
}
