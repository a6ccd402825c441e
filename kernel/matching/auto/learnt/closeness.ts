// What it tells that two nodes are alike by their features, or by a similarity that the user gave.

import { total } from "../../../numeric/algebra/vectors.ts";
import { UNMATCHED } from "../../../numeric/assignment/pairing.ts";
import type { Matrix } from "../../../numeric/matrix.ts";
import { parallel, split } from "../../../numeric/runtime/parallel.ts";
import { withWorkspace } from "../../../numeric/runtime/workspace.ts";
import type { SparseMatrix } from "../../../numeric/sparseMatrix.ts";
import { MODEL } from "../tuning.ts";

/** As in wasm/sampler.ts. Level 0 is the closest. */
export const CLOSENESS_LEVELS = 64;

/** How many of its nearest targets each source considers, whatever its neighbours say. */
export const LIKELY = 16;
/** Beyond this many operations, only a sample of the targets is surveyed. */
const SURVEY_WORK = 2e10;

/** By source: how many targets lie at each level, and the `LIKELY` nearest. */
export interface Survey {
  readonly counts: Float32Array;
  readonly nearest: Int32Array;
}

export interface ListSurvey extends Survey {
  /** The level of each listed score, and that of all the others, which are 0. */
  readonly levels: Uint8Array;
  readonly zeroLevel: number;
}

/** `score` is the address of a model with these features. */
export function surveyFeatures(score: number, [own, other]: readonly Matrix[]): Survey {
  const work = other.rows * (other.cols + 32);
  const stride = Math.ceil((own.rows * work) / SURVEY_WORK);
  return withWorkspace((workspace) => {
    const counts = workspace.zeros(Float32Array, own.rows * CLOSENESS_LEVELS);
    const [nearest, levels] = [UNMATCHED, CLOSENESS_LEVELS].map((value) =>
      workspace.uninitialised(Int32Array, own.rows * LIKELY).fill(value),
    );
    parallel(
      "surveyFeatures",
      split(own.rows, work / stride),
      score,
      stride,
      counts.byteOffset,
      LIKELY,
      nearest.byteOffset,
      levels.byteOffset,
    );
    return { counts: counts.slice(), nearest: nearest.slice() };
  });
}

/** A score's level is by the share of all pairs that score more: three levels to a halving. */
export function surveyList(scores: SparseMatrix): ListSurvey {
  const { rows, cols, starts, indices, values } = scores;
  const descending = values.toSorted().reverse();
  // A score must exceed one of these to be at that level or a closer one. Unlisted pairs rank between the signs.
  const floors = Float64Array.from({ length: CLOSENESS_LEVELS }, (_, level) => {
    const rank = Math.floor(2 ** ((level + 2 - CLOSENESS_LEVELS) / 3) * rows * cols) - 1;
    const unlisted = rows * cols - values.length;
    if (rank < 0) return Number.POSITIVE_INFINITY;
    return descending[rank] > 0 ? descending[rank] : Math.min(descending[rank - unlisted] ?? 0, 0);
  });
  const levelOf = (score: number): number => {
    let level = CLOSENESS_LEVELS - 1;
    while (level > 0 && score > floors[level - 1]) level--;
    return level;
  };
  const levels = new Uint8Array(values.length).map((_, slot) => levelOf(values[slot]));
  const zeroLevel = levelOf(0);
  const counts = new Float32Array(rows * CLOSENESS_LEVELS);
  const nearest = new Int32Array(rows * LIKELY).fill(UNMATCHED);
  for (let source = 0; source < rows; source++) {
    const slots = new Int32Array(scores.rowLength(source)).map((_, k) => starts[source] + k);
    for (const slot of slots) counts[source * CLOSENESS_LEVELS + levels[slot]]++;
    counts[source * CLOSENESS_LEVELS + zeroLevel] += cols - slots.length;
    const best = slots.sort((x, y) => values[y] - values[x]).subarray(0, LIKELY);
    nearest.set(
      best.map((slot) => indices[slot]),
      source * LIKELY,
    );
  }
  return { counts, nearest, levels, zeroLevel };
}

export interface Closeness {
  /** ln of how much likelier a partner is at each level than any other node; it never rises with the level. */
  readonly ratios: Float32Array;
  /** By source: what makes its ratios average 1 over the targets. A node that is like many others gains little by it. */
  readonly offsets: Float32Array;
  /** The mean evidence of a pair, in nats. */
  readonly information: number;
}

/** seen ⊘ expected, with neighbours pooled until it never rises (Ayer and others, 1955). */
function fallingRatios(seen: Float64Array, expected: Float64Array): Float64Array {
  const pools: { seen: number; expected: number; from: number }[] = [];
  seen.forEach((count, from) => {
    const pool = { seen: count, expected: expected[from], from };
    for (let last = pools.at(-1); last && last.seen * pool.expected <= pool.seen * last.expected; last = pools.at(-1)) {
      Object.assign(pool, { seen: pool.seen + last.seen, expected: pool.expected + last.expected, from: last.from });
      pools.pop();
    }
    pools.push(pool);
  });
  const ratios = new Float64Array(seen.length);
  for (const pool of pools) ratios.fill(pool.seen / pool.expected, pool.from);
  return ratios;
}

/** `counts` has how many targets each source has at each level; `observed`, the level of its partner, or -1. */
export function fitCloseness(counts: Float32Array, observed: Int32Array): Closeness {
  const seen = new Float64Array(CLOSENESS_LEVELS);
  for (const level of observed) if (level >= 0) seen[level]++;
  const pairs = total(seen);
  const unlike = (2 + MODEL.outliers * pairs) / (2 + pairs);
  let ratios: Float64Array = new Float64Array(CLOSENESS_LEVELS).fill(1);
  const means = new Float32Array(observed.length);
  for (let round = 0; ; round++) {
    const expected = new Float64Array(CLOSENESS_LEVELS);
    for (let source = 0, first = 0; source < observed.length; source++, first += CLOSENESS_LEVELS) {
      let [sum, targets] = [0, 0];
      for (let level = 0; level < CLOSENESS_LEVELS; level++) {
        sum += counts[first + level] * ratios[level];
        targets += counts[first + level];
      }
      means[source] = sum / targets;
      if (observed[source] >= 0)
        for (let level = 0; level < CLOSENESS_LEVELS; level++) expected[level] += counts[first + level] / sum;
    }
    if (round === 2 || pairs === 0) break;
    ratios = fallingRatios(
      seen,
      expected.map((share, level) => share + (seen[level] > 0 ? 0.01 : 0)),
    );
    ratios = ratios.map((ratio) => (1 - unlike) * (ratio || 0) + unlike);
  }
  const [logs, offsets] = [Float32Array.from(ratios, Math.log), means.map((mean) => -Math.log(mean))];
  const information =
    observed.reduce((sum, level, source) => sum + (level < 0 ? 0 : logs[level] + offsets[source]), 0) / (pairs || 1);
  return { ratios: logs, offsets, information };
}
