// Turns the chains' shares into chances, by allowing for the alternatives that single swaps never reach.
import { UNMATCHED } from "../../numeric/assignment/pairing.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { differences } from "./crossover.ts";
import { lostByNode } from "./doubt.ts";
import { reproducibility, significance } from "./evidence.ts";
import type { Outcome, Search } from "./search.ts";
import { type Copy, lookalikeCounts } from "./symmetry.ts";

/** A piece is a serious rival if it scores less by under one temperature plus this share of what the piece loses anyway. */
const CONTESTED = 0.1;

/** For each node, the other targets that it has in some attempt's piece that scores about as well. */
function rivalTargets({ pair, instance }: Search, { best, attempts }: Outcome): Map<number, Set<number>> {
  const rivals = new Map<number, Set<number>>();
  const lost = lostByNode(pair, best);
  for (const attempt of attempts) {
    const { pieces, gains } = differences(pair, best, attempt);
    const lostByPiece = pieces.totals(lost);
    attempt.forEach((target, node) => {
      const close = -gains[node] <= instance.temperature + CONTESTED * lostByPiece[node];
      if (target !== best[node] && close) rivals.set(node, (rivals.get(node) ?? new Set<number>()).add(target));
    });
  }
  return rivals;
}

/** The chance of each pair. `copy` is given where one graph is an exact copy of the other, which is no luck. */
export function pairChances(search: Search, outcome: Outcome, shares: SparseMatrix, copy?: Copy): SparseMatrix {
  const { best } = outcome;
  const rivals = rivalTargets(search, outcome);
  const lookalikes = copy?.symmetric === false ? undefined : lookalikeCounts(search);
  const entries = { rows: [] as number[], cols: [] as number[], values: [] as number[] };
  const confidence = new Float64Array(best.length);

  for (let node = 0; node < best.length; node++) {
    const ceiling = 1 / (lookalikes?.[node] ?? 1);
    const add = (target: number, chance: number): void => {
      entries.rows.push(node);
      entries.cols.push(target);
      entries.values.push(Math.min(chance, ceiling));
      if (target === best[node]) confidence[node] = Math.min(chance, ceiling);
    };
    // Each rival that the chains missed is taken to be as likely as the chosen target.
    const missed = [...(rivals.get(node) ?? [])].filter((target) => shares.find(node, target) < 0);
    const chosen = shares.get(node, best[node]);
    const sum = 1 + chosen * missed.length;
    for (let k = shares.starts[node]; k < shares.starts[node + 1]; k++) add(shares.indices[k], shares.values[k] / sum);
    for (const target of missed) add(target, chosen / sum);
  }
  const sampled = confidence.map((_, node) => Math.min(shares.get(node, best[node]), 1 / (lookalikes?.[node] ?? 1)));
  const signal = copy ? 1 : Math.min(significance(search, best, confidence), reproducibility(search, outcome, sampled));
  const values = entries.values.map((chance, k) =>
    search.seeds[entries.rows[k]] === UNMATCHED ? chance * signal : chance,
  );
  return SparseMatrix.fromTriplets(shares.rows, shares.cols, { ...entries, values });
}
