// How two measurements of one thing agree: the weights of an edge, or the degrees or an attribute of a node.

import { total } from "../../../numeric/algebra/vectors.ts";
import { MODEL } from "../tuning.ts";
import { LEVELS, ranksOf, type Scale } from "./scale.ts";

export interface Agreement {
  /** ln P(b | a) / P(b), with a row for each level of a. */
  readonly table: Float32Array;
  /** Its mean over the observed pairs, in nats. */
  readonly information: number;
  /** Between the ranks. */
  readonly correlation: number;
}

/** The residual is a mixture of these widths, in standard deviations of the values. The last stands for no agreement. */
const WIDTHS = [0.004, 0.015, 0.05, 0.15, 0.4, 1, 2, Number.POSITIVE_INFINITY];

/** The pairs of levels that were seen, each with how often. */
interface Cells {
  readonly rows: number[];
  readonly cols: number[];
  readonly counts: number[];
}

function moments(
  cells: Cells,
  x: Float64Array,
  y: Float64Array,
  weights: readonly number[],
): Record<"meanX" | "meanY" | "slope" | "correlation", number> {
  let [n, sx, sy, sxx, syy, sxy] = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k < weights.length; k++) {
    const [weight, own, other] = [weights[k], x[cells.rows[k]], y[cells.cols[k]]];
    n += weight;
    sx += weight * own;
    sy += weight * other;
    sxx += weight * own * own;
    syy += weight * other * other;
    sxy += weight * own * other;
  }
  const [varianceX, varianceY] = [sxx / n - (sx / n) ** 2, syy / n - (sy / n) ** 2].map((v) => Math.max(v, 1e-12));
  const correlation = (sxy / n - (sx / n) * (sy / n)) / Math.sqrt(varianceX * varianceY);
  return { meanX: sx / n, meanY: sy / n, slope: Math.sqrt(varianceY / varianceX), correlation };
}

/** What each level of x foretells of y, by a line that pairs far from it do not bend. */
function forecasts(cells: Cells, x: Float64Array, y: Float64Array): Float64Array {
  let weights = cells.counts;
  let forecast = x;
  for (const width of [1, 0.3, 0.1, 0]) {
    const { meanX, meanY, slope } = moments(cells, x, y, weights);
    forecast = x.map((value) => meanY + slope * (value - meanX));
    const misses = cells.counts.map((_, k) => y[cells.cols[k]] - forecast[cells.rows[k]]);
    const typical = total(misses.map((miss, k) => Math.abs(miss) * weights[k])) / total(weights);
    weights = cells.counts.map((count, k) => count / (1 + (misses[k] / (3 * typical + width / 10 + 1e-9)) ** 2));
  }
  return forecast;
}

function standardised(values: Float64Array, shares: Float64Array): Float64Array {
  const mean = total(values.map((value, level) => value * shares[level]));
  const spread = Math.sqrt(total(values.map((value, level) => (value - mean) ** 2 * shares[level]))) || 1;
  return values.map((value) => (value - mean) / spread);
}

/** Heavier in its tails than a Gaussian, and much cheaper. */
function bell(miss: number): number {
  const base = 1 + miss * miss;
  const square = base * base;
  return 1 / (square * square);
}

/** Fits the shares of the widths by expectation-maximisation. `ratio` gives P(b | a) / P(b) for two levels. */
function mixture(
  cells: Cells,
  x: Float64Array,
  y: Float64Array,
  shares: Float64Array,
): { ratio(row: number, col: number): number; information: number } {
  const forecast = forecasts(cells, x, y);
  const count = WIDTHS.length;
  const norms = new Float64Array(x.length * count);
  for (let row = 1; row < x.length; row++)
    for (let w = 0; w < count; w++) {
      let sum = 0;
      for (let col = 1, inverse = 1 / WIDTHS[w]; col < y.length; col++)
        sum += shares[col] * bell((y[col] - forecast[row]) * inverse);
      norms[row * count + w] = 1 / sum;
    }
  const part = (row: number, col: number, w: number): number =>
    bell((y[col] - forecast[row]) / WIDTHS[w]) * norms[row * count + w];
  const parts = new Float64Array(cells.counts.length * count);
  for (let k = 0; k < cells.counts.length; k++)
    for (let w = 0; w < count; w++) parts[k * count + w] = part(cells.rows[k], cells.cols[k], w);

  const seen = total(cells.counts);
  let blend = new Float64Array(count).fill(1 / count);
  let likelihood = 0;
  for (let round = 0, rounds = 12; round < rounds; round++) {
    const next = new Float64Array(count).fill(2 + MODEL.outliers * seen, count - 1);
    for (let k = 0; k < cells.counts.length; k++) {
      let sum = 0;
      for (let w = 0; w < count; w++) sum += blend[w] * parts[k * count + w];
      for (let w = 0, each = cells.counts[k] / sum; w < count; w++) next[w] += each * blend[w] * parts[k * count + w];
      if (round === rounds - 1) likelihood += cells.counts[k] * Math.log(sum);
    }
    const sum = total(next);
    blend = next.map((share) => share / sum);
  }
  const ratio = (row: number, col: number): number => {
    let sum = 0;
    for (let w = 0; w < count; w++) sum += blend[w] * part(row, col, w);
    return sum;
  };
  return { ratio, information: likelihood / seen };
}

/** The scales on which two measurements may differ by a steady amount. */
export const SPACES = {
  values: ({ values }: Scale): Float64Array => values,
  roots: ({ values }: Scale): Float64Array => values.map((value) => Math.sign(value) * Math.sqrt(Math.abs(value))),
  /** Tukey's close likeness of the normal quantile. */
  ranks: (scale: Scale): Float64Array =>
    ranksOf(scale).map((rank) => (rank > 0 && rank < 1 ? rank ** 0.14 - (1 - rank) ** 0.14 : 0)),
};

/** `counts` has how often each pair of levels was seen together. Of the `spaces`, the one that explains them best is taken. */
export function fitAgreement(a: Scale, b: Scale, counts: Float32Array, spaces = Object.values(SPACES)): Agreement {
  const cells: Cells = { rows: [], cols: [], counts: [] };
  for (let row = 1; row < a.values.length; row++)
    for (let col = 1; col < b.values.length; col++) {
      if (counts[row * LEVELS + col] === 0) continue;
      cells.rows.push(row);
      cells.cols.push(col);
      cells.counts.push(counts[row * LEVELS + col]);
    }
  const table = new Float32Array(LEVELS * LEVELS);
  if (cells.counts.length < 2 || Math.min(a.values.length, b.values.length) < 3)
    return { table, information: 0, correlation: 0 };
  const fits = spaces.map((space) =>
    mixture(cells, standardised(space(a), a.shares), standardised(space(b), b.shares), b.shares),
  );
  const { ratio, information } = fits.reduce((best, fit) => (fit.information > best.information ? fit : best));
  for (let row = 1; row < a.values.length; row++)
    for (let col = 1; col < b.values.length; col++) table[row * LEVELS + col] = Math.log(ratio(row, col));
  return { table, information, correlation: moments(cells, ranksOf(a), ranksOf(b), cells.counts).correlation };
}
