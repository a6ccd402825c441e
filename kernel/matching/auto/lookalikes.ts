// Runners-up that sampling cannot find.

import { throwIfInterrupted } from "../../common/monitor.ts";
import { combineSparse } from "../../numeric/algebra/sparse.ts";
import { SparseMatrix } from "../../numeric/sparseMatrix.ts";
import type { Problem } from "../method.ts";
import { ringsOf } from "./colours.ts";

/** A partner and three runners-up. */
const FEW_LOOKALIKES = 4;

/** Sampling never reaches a mirror image, so a few lookalikes of a target get the chance that they lack, where there is room. */
export function sharedAmongLookalikes(
  chances: SparseMatrix,
  classes: Float64Array,
  { forbidden }: Problem,
): SparseMatrix {
  const next = ringsOf(classes);
  throwIfInterrupted();
  const [rowRoom, columnRoom] = [chances.rows, chances.cols].map((length) => new Float64Array(length).fill(1));
  chances.forEachEntry((u, x, chance) => {
    rowRoom[u] -= chance;
    columnRoom[x] -= chance;
  });
  const added = { rows: [] as number[], cols: [] as number[], values: [] as number[] };
  chances.forEachEntry((u, x, chance) => {
    if (next[x] === x || chance < 0.5 / FEW_LOOKALIKES) return;
    const others: number[] = [];
    for (let y = next[x]; y !== x && others.length < FEW_LOOKALIKES; y = next[y]) others.push(y);
    for (const y of others.length < FEW_LOOKALIKES ? others : []) {
      const share = Math.min(chance, rowRoom[u], columnRoom[y]);
      if (share < chance / 2 || chances.find(u, y) >= 0 || forbidden?.get(u, y)) continue;
      rowRoom[u] -= share;
      columnRoom[y] -= share;
      added.rows.push(u);
      added.cols.push(y);
      added.values.push(share);
    }
  });
  if (added.rows.length === 0) return chances;
  return combineSparse(chances, SparseMatrix.fromTriplets(chances.rows, chances.cols, added, Math.max), Math.max);
}
