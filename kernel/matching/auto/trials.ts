// A search can be quite sure of a matching that is only one of many. Trials solve afresh, each blind to some edges.
import { progress, throwIfInterrupted } from "../../common/monitor.ts";
import type { Random } from "../../common/random.ts";
import { combineSparse } from "../../numeric/algebra/sparse.ts";
import { total } from "../../numeric/algebra/vectors.ts";
import { likeness, pairingMatrix } from "../../numeric/assignment/pairing.ts";
import { withWorkspace } from "../../numeric/runtime/workspace.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import { lostByNode } from "./doubt.ts";
import { GraphPair, type Links } from "./graphPair.ts";
import { trianglesOf } from "./layers.ts";
import { solveOnce } from "./rounds.ts";
import type { Search } from "./search.ts";
import { TRIALS } from "./tuning.ts";

export function withSomeHidden(links: Links, random: Random): Links {
  const { rows, starts, indices, values } = links.matrix;
  // Both ends of an edge must draw the same number.
  const tokens = new Int32Array(rows).map(() => random.bits());
  const keptStarts = new Int32Array(rows + 1);
  const slots = new Int32Array(indices.length);
  let count = 0;
  for (let node = 0; node < rows; node++) {
    throwIfInterrupted();
    for (let link = starts[node]; link < starts[node + 1]; link++)
      if (Math.imul(tokens[node] ^ tokens[indices[link]], 0x9e3779b1) >>> 0 >= TRIALS.hidden * 2 ** 32)
        slots[count++] = link;
    keptStarts[node + 1] = count;
  }
  const kept = <Values extends Int32Array | Float64Array>(all: Values, out: Values): Values => {
    throwIfInterrupted();
    for (let k = 0; k < count; k++) out[k] = all[slots[k]];
    return out;
  };
  const weights = (all: Float64Array): Float64Array => kept(all, new Float64Array(count));
  const matrix = new SparseMatrix(rows, rows, keptStarts, kept(indices, new Int32Array(count)), weights(values));
  return { ...links, matrix, backward: links.backward === values ? matrix.values : weights(links.backward) };
}

/** One that is given pairs to avoid finds a mirror image, or any other rival that the same start would always miss. */
export function trial(search: Search, avoided?: Int32Array): Int32Array {
  // Of hundreds of weights, a tenth would not be missed. Another start is trial enough.
  if (search.instance.isDense && !avoided) return solveOnce({ ...search, record() {} });
  const [a, b] = [search.instance.a, search.instance.b].map((links) =>
    search.instance.isDense ? links : withSomeHidden(links, search.random),
  );
  let { scores } = search.instance;
  if (avoided) {
    const costs = Float64Array.from(search.pair.support(avoided), (support) => -TRIALS.repulsion * Math.abs(support));
    const repulsion = pairingMatrix(avoided, b.matrix.rows, costs);
    scores = scores ? combineSparse(scores, repulsion, (given, cost) => given + cost) : repulsion;
  }
  const instance = { ...search.instance, a, b, scores, triangles: trianglesOf([a, b]) };
  return withWorkspace((workspace) =>
    solveOnce({ ...search, instance, pair: new GraphPair(workspace, instance), record() {} }),
  );
}

/** Nodes that can trade places for nothing differ in any two searches, so these are compared by what they lose. */
function isReproduced({ pair, instance }: Search, best: Int32Array, rival: Int32Array): boolean {
  if (instance.isDense) return likeness(best, rival) > 0.5;
  const [lost, alsoLost] = [best, rival].map((pairing) => lostByNode(pair, pairing));
  return total(lost.map((own, node) => Math.min(own, alsoLost[node]))) >= TRIALS.reproduced * total(lost);
}

/** Large graphs get fewer trials, since they have more to go by and each costs more. A few nodes are cheap, however dense. */
export function trialCount({ pair, effort }: Search): number {
  const { rows, entryCount } = pair.a.matrix;
  const affordable = 4 * (6e3 / Math.min(entryCount, 20 * rows)) ** 0.2;
  const usual = Math.min(Math.max(2 * Math.floor(affordable / 2) + 1, TRIALS.fewest), TRIALS.most);
  return Math.max(Math.round(usual * Math.min(effort, Math.sqrt(effort))), 1);
}

export function trialsBeside(search: Search, best: Int32Array): Int32Array[] {
  const count = trialCount(search);
  const trials: Int32Array[] = [];
  const lost = (pairing: Int32Array): number => total(lostByNode(search.pair, pairing));
  while (trials.length < count) {
    progress({ task: "Solving again, to see what changes", fraction: trials.length / count });
    trials.push(trial(search, trials.length % 3 === 1 ? best : undefined));
    // A small graph can afford to look for a mirror image, which would lose the same edges.
    const { rows, entryCount } = search.pair.a.matrix;
    if (trials.length === 1 && (rows > 1000 || entryCount > 1e5) && isReproduced(search, best, trials[0])) break;
    // Where hiding edges breaks the search, more trials would say nothing.
    if (trials.length === 3 && trials.every((pairing) => lost(pairing) > 3 * lost(best))) break;
  }
  return trials;
}

/** Whether next to no edge is lost, and that is no luck: among n! matchings, a sparse graph does fit into a dense one. */
export function isCopy({ pair, instance }: Search, pairing: Int32Array): boolean {
  const [a, b] = [pair.a.matrix, pair.b.matrix];
  let freedom = 0;
  for (let node = 0; node < a.rows; node++) if (a.rowLength(node) > 0) freedom += Math.log(b.rows - node);
  const surprise = (a.entryCount / 2) * Math.log(b.rows ** 2 / b.entryCount);
  const isTelling = surprise >= freedom || instance.hasClues || a.entryCount === 0;
  return isTelling && total(lostByNode(pair, pairing)) <= (TRIALS.nearCopy * total(pair.strengthA)) / 2;
}
