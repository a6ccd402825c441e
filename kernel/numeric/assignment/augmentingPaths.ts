// Linear assignment by shortest augmenting paths (Jonker and Volgenant, Computing 38, 1987).
import { InputError } from "../../common/errors.ts";
import { throwIfInterrupted } from "../../common/monitor.ts";
import { routines } from "../runtime/runtime.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { UNMATCHED } from "./pairing.ts";
import { rowsOf, type ScoreRows, type Scores } from "./scoreRows.ts";

/** As in the routines. */
const BLOCK = 32;
const FAR = Number.POSITIVE_INFINITY;
/** Sums of larger scores could overflow. */
export const SCORE_BOUND = 1e300;

/** Needs rows ≤ cols. Each row in turn takes the cheapest chain of reassignments that ends in a free column. */
export class AugmentingPaths {
  readonly pairing: Int32Array;
  private readonly scoreRows: ScoreRows;
  private readonly sourceOf: Int32Array;
  /** A column that the search has settled has an infinite price and distance, as the padding has, and is passed over. */
  private readonly price: Float64Array;
  private readonly distance: Float64Array;
  /** The step of the search that gave each column its distance. */
  private readonly via: Int32Array;
  /** The order in which ties are broken: the last free column, which ends the search at once, or else the first. */
  private readonly order: Int32Array;
  /** Each column's place in that order, or −1 − its place if it is free. */
  private readonly rank: Int32Array;
  /** By step: the row that was scanned, and the price and the distance of the column that was settled. */
  private readonly scanned: Int32Array;
  private readonly settledPrice: Float64Array;
  private readonly settledDistance: Float64Array;
  private readonly relax: (row: number, offset: number, step: number) => number;

  constructor(
    private readonly scores: Scores,
    workspace: Workspace,
  ) {
    const { rows, cols } = scores;
    const blocks = Math.ceil(cols / BLOCK);
    // First, so that a routine which reads past the last row's end stays within the workspace.
    this.scoreRows = rowsOf(scores, workspace);
    this.price = workspace.uninitialised(Float64Array, blocks * BLOCK).fill(FAR);
    this.distance = workspace.uninitialised(Float64Array, blocks * BLOCK);
    this.via = workspace.uninitialised(Int32Array, blocks * BLOCK);
    this.rank = workspace.uninitialised(Int32Array, blocks * BLOCK);
    this.order = workspace.uninitialised(Int32Array, cols);
    this.sourceOf = workspace.uninitialised(Int32Array, cols).fill(UNMATCHED);
    this.scanned = workspace.uninitialised(Int32Array, rows);
    this.settledPrice = workspace.uninitialised(Float64Array, rows);
    this.settledDistance = workspace.uninitialised(Float64Array, rows);
    this.pairing = new Int32Array(rows).fill(UNMATCHED);
    for (let col = 0; col < cols; col++) this.place(col, col);

    const least = workspace.uninitialised(Float64Array, 2 * blocks).byteOffset;
    const [price, distance, via, rank] = [this.price, this.distance, this.via, this.rank].map((x) => x.byteOffset);
    const { precision, addressOf } = this.scoreRows;
    const { relaxRow } = routines();
    this.relax = (row, offset, step) =>
      relaxRow(precision, addressOf(row), blocks, offset, step, price, distance, via, least, rank);
  }

  /** False if a score is NaN, +∞ or beyond the bound, on which the search would never end. */
  solve(): boolean {
    const { rows, cols } = this.scores;
    // Starting from each column's best score shortens the paths, but is only right if every column gets a row.
    const isSquare = rows === cols;
    this.price.fill(isSquare ? -Number.MAX_VALUE : 0, 0, cols);
    for (let row = 0; isSquare && row < rows; row++) if (!this.survey(row, this.price)) return false;
    for (let row = 0; row < rows; row++) {
      // Checked just before its first use, a row is fetched once. Its maxima go where the search overwrites them.
      if (!isSquare && !this.survey(row, this.distance)) return false;
      this.augment(this.search(row));
    }
    return true;
  }

  private survey(row: number, maxima: Float64Array): boolean {
    throwIfInterrupted();
    const { precision, addressOf } = this.scoreRows;
    return routines().surveyScores(precision, addressOf(row), this.scores.cols, SCORE_BOUND, maxima.byteOffset) !== 0;
  }

  private place(col: number, place: number): void {
    this.order[place] = col;
    this.rank[col] = this.sourceOf[col] === UNMATCHED ? -1 - place : place;
  }

  /** Settles the columns, the nearest first, up to a free one, and moves each to the end of `order`. Gives the last step. */
  private search(start: number): number {
    const { price, distance, order } = this;
    const { cols, data } = this.scores;
    for (let step = 0, row = start, offset = 0; ; step++) {
      throwIfInterrupted();
      const rank = this.relax(row, offset, step);
      if (rank === FAR) throw new InputError("Every assignment uses a forbidden pair.");
      const [place, last] = [rank < 0 ? -1 - rank : rank, cols - 1 - step];
      const col = order[place];
      this.place(order[last], place);
      this.place(col, last);
      this.scanned[step] = row;
      this.settledPrice[step] = price[col];
      this.settledDistance[step] = distance[col];
      if (rank < 0) return step;
      row = this.sourceOf[col];
      offset = distance[col] - (price[col] - data[row * cols + col]);
      price[col] = distance[col] = FAR;
    }
  }

  /** Raises the settled columns' prices so that no pair is worth changing, and shifts the pairs along the path. */
  private augment(lastStep: number): void {
    const { order, pairing, settledDistance } = this;
    const last = this.scores.cols - 1;
    for (let step = 0; step < lastStep; step++)
      this.price[order[last - step]] = this.settledPrice[step] + (settledDistance[lastStep] - settledDistance[step]);
    const free = order[last - lastStep];
    for (let col = free; col !== UNMATCHED; ) {
      const taker = this.scanned[this.via[col]];
      this.sourceOf[col] = taker;
      [pairing[taker], col] = [col, pairing[taker]];
    }
    this.place(free, last - lastStep);
  }
}
