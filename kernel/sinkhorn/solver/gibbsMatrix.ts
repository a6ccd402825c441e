// The matrix K that Sinkhorn's iteration scales, with all its entries or without the negligible ones.
import { gramProductInto } from "../../numeric/algebra/gibbs.ts";
import { type ScalingVectors, sinkhornPass, sparsePass } from "../../numeric/algebra/scaling.ts";
import type { Block, Floats, SparseBlock } from "../../numeric/runtime/workspace.ts";

export interface GibbsMatrix {
  /** Row i holds `values` from `starts[i]` to `starts[i + 1]`, in the columns `indices`, or else in all. */
  readonly starts: Int32Array;
  readonly indices?: Int32Array;
  readonly values: Floats;
  /** r = rowMass ⊘ K c, and columnTotals = Kᵀ r */
  pass(vectors: Required<ScalingVectors>): void;
  /** out = Kᵀ (weights ∘ K x) */
  gramProduct(out: Float64Array, weights: Float64Array, x: Float64Array): void;
}

/** Its vectors must lie in a workspace. */
export function denseGibbs(block: Block): GibbsMatrix {
  return {
    starts: new Int32Array(block.rows + 1).map((_, i) => i * block.cols),
    values: block.data,
    pass: (vectors) => sinkhornPass(block, vectors),
    gramProduct: (out, weights, x) => gramProductInto(out, block, weights, x),
  };
}

/** It and its vectors must lie in a workspace. */
export function sparseBlockGibbs(block: Required<SparseBlock>): GibbsMatrix {
  return {
    ...block,
    pass: ({ rowMass, c, columnTotals, r }) => sparsePass(block, rowMass, c, columnTotals, r),
    gramProduct: (out, weights, x) => sparsePass(block, weights, x, out),
  };
}

/** What is left of a dense matrix. */
export class SparseGibbs implements GibbsMatrix {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;

  constructor(
    private readonly rows: number,
    capacity: number,
  ) {
    this.starts = new Int32Array(rows + 1);
    this.indices = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
  }

  /** Takes the entries that exceed their column's floor, and tells whether there was room for them. */
  takeAbove(data: Floats, floors: Float64Array): boolean {
    const { starts, indices, values } = this;
    const cols = floors.length;
    let count = 0;
    for (let i = 0; i < this.rows; i++) {
      if (count + cols > values.length) return false;
      for (let j = 0, k = i * cols; j < cols; j++, k++) {
        if (data[k] <= floors[j]) continue;
        indices[count] = j;
        values[count++] = data[k];
      }
      starts[i + 1] = count;
    }
    return true;
  }

  pass({ c, rowMass, r, columnTotals }: Required<ScalingVectors>): void {
    columnTotals.fill(0);
    for (let i = 0; i < this.rows; i++) {
      r[i] = rowMass[i] / this.rowDot(i, c);
      this.addRow(columnTotals, i, r[i]);
    }
  }

  gramProduct(out: Float64Array, weights: Float64Array, x: Float64Array): void {
    out.fill(0);
    for (let i = 0; i < this.rows; i++) this.addRow(out, i, weights[i] * this.rowDot(i, x));
  }

  private rowDot(row: number, x: Floats): number {
    const { starts, indices, values } = this;
    let sum = 0;
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) sum += values[k] * x[indices[k]];
    return sum;
  }

  private addRow(out: Floats, row: number, factor: number): void {
    const { starts, indices, values } = this;
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) out[indices[k]] += factor * values[k];
  }
}
