// Noise seldom strikes all edges alike: a stray edge closes no triangle, and a doubtful one lies within a cluster.
// The best matching shows which kinds of edge the second graph has in excess, and those count for less in sampling.

import { total } from "../../numeric/algebra/vectors.ts";
import { invert, UNMATCHED } from "../../numeric/assignment/pairing.ts";
import type { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { PairParts } from "./graphPair.ts";
import type { Instance } from "./instance.ts";
import { canCountTriangles, linkTriangles } from "./structure.ts";

const LEVELS = 8;
/** A rare kind of edge is drawn towards the overall rate, as if this many ordinary links were of its kind. */
const PRIOR_LINKS = 20;
/** The rates come from one matching, so their log-odds count at this share only. */
const TRUST = 0.6;
const LIGHTEST = 0.5;
const HEAVIEST = 1.25;

const logOdds = (chance: number): number => Math.log(chance / (1 - chance));

/** By the overlap of its ends' neighbourhoods, by whether there is any, and by the lower of their degrees. */
function kindsOfLinks(links: SparseMatrix): Int32Array {
  const triangles = linkTriangles(links);
  const level = (value: number): number => Math.min(Math.floor(value), LEVELS - 1);
  const kinds = new Int32Array(links.entryCount);
  let link = 0;
  links.forEachEntry((u, v) => {
    const [shared, du, dv] = [triangles[link], links.rowLength(u), links.rowLength(v)];
    const overlap = shared > 0 ? 1 + level((LEVELS * (shared + 1)) / (du + dv - 1 - shared)) : 0;
    kinds[link++] = overlap * LEVELS + level(Math.log2(Math.min(du, dv)));
  });
  return kinds;
}

/** The instance with each edge of the second graph weighted by the odds that it has a counterpart. For plain graphs. */
export function withLearntNoise(instance: Instance, best: Int32Array): PairParts | undefined {
  const { a, b, plain, temperature } = instance;
  if (!plain || !canCountTriangles(b.matrix)) return undefined;
  const sourceOf = invert(best, b.matrix.rows);
  const kinds = kindsOfLinks(b.matrix);
  const [all, conserved] = [0, 1].map(() => new Float64Array(LEVELS * (LEVELS + 1)));
  let link = 0;
  b.matrix.forEachEntry((x, y) => {
    const kind = kinds[link++];
    all[kind]++;
    if (sourceOf[x] !== UNMATCHED && sourceOf[y] !== UNMATCHED && a.matrix.find(sourceOf[x], sourceOf[y]) >= 0)
      conserved[kind]++;
  });
  const overall = (total(conserved) + 1) / (kinds.length + 2);
  const weights = all.map((count, kind) => {
    const lead = logOdds((conserved[kind] + PRIOR_LINKS * overall) / (count + PRIOR_LINKS)) - logOdds(overall);
    return Math.min(Math.max(1 + TRUST * temperature * lead, LIGHTEST), HEAVIEST);
  });
  const values = b.matrix.values.map((value, k) => value * weights[kinds[k]]);
  const matrix = b.matrix.withValues(values);
  return { ...instance, plain: false, b: { ...b, matrix, backward: values } };
}
