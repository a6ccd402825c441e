import { counted, formatCount, formatNumber, formatPercent, formatSeconds } from "../figures/numbers.ts";
import { type Comparison, compare } from "../matching/differences/compare.ts";
import type { Matching } from "../matching/result.ts";
import { pairCount } from "../numeric/assignment/pairing.ts";
import type { Standing } from "../protocol/review.ts";
import type { Fact } from "../protocol/views.ts";
import { comparisonFacts, weightsView } from "./comparisonContent.ts";
import type { Content } from "./content.ts";
import { matchingHistory } from "./convergence.ts";
import { REVISED } from "./detail.ts";
import { Figure } from "./figure.ts";
import { factsText, sideTitles } from "./graphContent.ts";
import { pairedNetworkOf } from "./networkOf.ts";
import { pairColumns, pairRow, pairsAnswerer, pairsTable } from "./pairsTable.ts";
import { isImageGraph, pairedPhotosOf } from "./photoOf.ts";
import { Review, type Revision } from "./review.ts";
import { tableText } from "./tableContent.ts";
import { lines, printable } from "./textTable.ts";

const UNCONVERGED = "The method reached its iteration limit before it converged; the pairs come from its last plan.";
const PAIRS_IN_TEXT = 10;
const CURVES_ROOM = 0.25;

const formatAmount = (amount: number): string =>
  Number.isSafeInteger(amount) ? formatCount(amount) : formatNumber(amount);

function matchingFacts({ metrics, method, seconds, image: pairing }: Matching, comparison?: Comparison): Fact[] {
  const { cost, accuracy, correctPairs = 0, estimatedAccuracy } = metrics;
  const optional = (
    label: string,
    value: number | undefined,
    write: (value: number) => string,
    hint: string,
  ): Fact[] => (value === undefined ? [] : [{ label, value: write(value), hint }]);
  const pairs = pairCount(pairing);
  const structure = [
    { label: "conserved edges", value: formatCount(metrics.conservedEdges), hint: "Edges that land on an edge." },
    ...(comparison ? comparisonFacts(comparison) : []),
    {
      label: "EC",
      value: formatPercent(metrics.ec),
      hint: "Edge correctness: the share of the smaller graph's edges that is conserved.",
    },
    {
      label: "ICS",
      value: formatPercent(metrics.ics),
      hint: "Conserved edges over the edges among the matched nodes of the larger graph.",
    },
    {
      label: "S³",
      value: formatPercent(metrics.s3),
      hint: "Conserved edges over the union of those two sets of edges.",
    },
    { label: "objective", value: formatAmount(metrics.objective), hint: "½ tr(Mᵀ A M Ãᵀ) + λ tr(Mᵀ K)" },
  ];
  return [
    ...optional("cost", cost, formatAmount, "The sum of flow times distance."),
    ...optional(
      "overlap",
      metrics.overlap,
      formatAmount,
      "The smaller of the two weights, summed over conserved edges.",
    ),
    ...optional("accuracy", accuracy, formatPercent, `${counted(correctPairs, "pair")} right, by the known truth.`),
    ...optional("Hits@10", metrics.hitsAt10, formatPercent, "The share of true partners among the ten likeliest."),
    ...optional("MRR", metrics.mrr, (value) => value.toFixed(3), "The mean of 1 / the rank of the true partner."),
    ...optional("estimated accuracy", estimatedAccuracy, formatPercent, "The mean confidence. It needs no truth."),
    { label: "pairs", value: formatCount(pairs) },
    ...(cost === undefined ? structure : []),
    { label: `time (${method})`, value: formatSeconds(seconds), hint: "Solving alone." },
  ];
}

/** A `revision` says which review the matching came of. */
export function matchingContent(matching: Matching, revision?: Revision): Content {
  const { source, target, method, model } = matching;
  const notes = [...(revision?.notes ?? []), ...matching.notes];
  const [sourceTitle, targetTitle] = sideTitles(matching);
  // A quadratic assignment and two images have no edges that a user would compare.
  const comparison = matching.metrics.cost === undefined && !source.picture ? compare(matching) : undefined;
  const facts = matchingFacts(matching, comparison);
  const warning = matching.converged ? undefined : UNCONVERGED;
  return {
    text() {
      const shown = Math.min(source.nodes, PAIRS_IN_TEXT);
      return lines(
        printable(`${sourceTitle} → ${targetTitle}`),
        warning && `Warning: ${warning}`,
        ...notes.map((note) => printable(`Note: ${note}`)),
        factsText(facts),
        tableText(pairColumns(matching), shown, (index) => pairRow(matching, index)),
        shown < source.nodes && `… ${formatCount(source.nodes - shown)} more in .pairs`,
      );
    },
    view(available) {
      const review = revision?.review ?? Review.of(matching, available);
      const room = Math.min(available, review?.room ?? 1);
      const answerer = { ...pairsAnswerer(matching), ...(review && { [REVISED]: reviserOf(review) }) };
      review?.keep(answerer);
      return {
        kind: "matching",
        method,
        sourceTitle,
        targetTitle,
        facts,
        warning,
        notes: notes.length > 0 ? notes : undefined,
        model: model.length > 0 ? model : undefined,
        drawing:
          isImageGraph(source) && isImageGraph(target)
            ? pairedPhotosOf(matching, source, target, room)
            : pairedNetworkOf(matching, room, review?.spots),
        weights: comparison && weightsView(comparison, CURVES_ROOM * room),
        convergence: Figure.curves([{ history: matchingHistory(matching) }])?.view(CURVES_ROOM * room),
        pairs: pairsTable(matching, room, answerer),
        review: review && { graphs: review.graphs, follows: revision?.follows },
      };
    },
  };
}

function reviserOf(review: Review): (standing: Standing) => Content {
  return (standing) => {
    const revision = review.revised(standing);
    return matchingContent(revision.matching, revision);
  };
}
