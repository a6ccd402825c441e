import { asPrimitive, Matrix } from "./matrix.ts";

/** Entries in any order. Without `values`, each is 1. */
export interface Triplets {
  readonly rows: ArrayLike<number>;
  readonly cols: ArrayLike<number>;
  readonly values?: ArrayLike<number>;
}

/** Where each key's run starts once `keys` are sorted, and the total at the end. */
function runStarts(keys: ArrayLike<number>, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** Compressed sparse rows: row i holds `indices` and `values` from `starts[i]` to `starts[i + 1]`, columns ascending. */
export class SparseMatrix {
  constructor(
    readonly rows: number,
    readonly cols: number,
    readonly starts: Int32Array,
    readonly indices: Int32Array,
    readonly values: Float64Array,
  ) {}

  /** `merge` settles an entry given twice, in the order given; the default adds. */
  static fromTriplets(
    rowCount: number,
    colCount: number,
    { rows, cols, values }: Triplets,
    merge: (earlier: number, later: number) => number = (earlier, later) => earlier + later,
  ): SparseMatrix {
    // Bucketing by column and then transposing sorts every row in linear time.
    const starts = runStarts(cols, colCount);
    const next = starts.slice();
    const byColumn = new SparseMatrix(
      colCount,
      rowCount,
      starts,
      new Int32Array(rows.length),
      new Float64Array(rows.length),
    );
    for (let k = 0; k < rows.length; k++) {
      const slot = next[cols[k]]++;
      byColumn.indices[slot] = rows[k];
      byColumn.values[slot] = values ? values[k] : 1;
    }
    return byColumn.transpose().mergeRepeats(merge);
  }

  static fromDense({ rows, cols, data }: Matrix): SparseMatrix {
    let entryCount = 0;
    for (let k = 0; k < data.length; k++) if (data[k] !== 0) entryCount++;
    const sparse = new SparseMatrix(
      rows,
      cols,
      new Int32Array(rows + 1),
      new Int32Array(entryCount),
      new Float64Array(entryCount),
    );
    for (let i = 0, slot = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) {
        if (data[i * cols + j] === 0) continue;
        sparse.indices[slot] = j;
        sparse.values[slot++] = data[i * cols + j];
      }
      sparse.starts[i + 1] = slot;
    }
    return sparse;
  }

  get entryCount(): number {
    return this.starts[this.rows];
  }

  get shape(): string {
    return `${this.rows}×${this.cols}`;
  }

  rowLength(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  /** The position of an entry in `indices` and `values`, or -1. */
  find(row: number, col: number): number {
    // A column has room for only so many entries before it and after it, which in a dense row leaves little to search.
    let low = Math.max(this.starts[row], this.starts[row + 1] - (this.cols - col));
    let high = Math.min(this.starts[row + 1] - 1, this.starts[row] + col);
    while (low <= high) {
      const middle = (low + high) >>> 1;
      if (this.indices[middle] === col) return middle;
      if (this.indices[middle] < col) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  get(row: number, col: number): number {
    const slot = this.find(row, col);
    return slot < 0 ? 0 : this.values[slot];
  }

  forEachEntry(visit: (row: number, col: number, value: number) => void): void {
    for (let i = 0; i < this.rows; i++) {
      for (let k = this.starts[i]; k < this.starts[i + 1]; k++) visit(i, this.indices[k], this.values[k]);
    }
  }

  /** The same pattern, with a new value for each entry. */
  withValues(values: Float64Array): SparseMatrix {
    return new SparseMatrix(this.rows, this.cols, this.starts, this.indices, values);
  }

  transpose(): SparseMatrix {
    const starts = runStarts(this.indices, this.cols);
    const next = starts.slice();
    const indices = new Int32Array(this.entryCount);
    const values = new Float64Array(this.entryCount);
    for (let i = 0; i < this.rows; i++) {
      for (let k = this.starts[i]; k < this.starts[i + 1]; k++) {
        const slot = next[this.indices[k]]++;
        indices[slot] = i;
        values[slot] = this.values[k];
      }
    }
    return new SparseMatrix(this.cols, this.rows, starts, indices, values);
  }

  toDense(): Matrix {
    const dense = new Matrix(this.rows, this.cols);
    this.forEachEntry((row, col, value) => dense.set(row, col, value));
    return dense;
  }

  [Symbol.toPrimitive](hint: string): string {
    return asPrimitive(hint);
  }

  toJSON(): number[][] {
    return this.toDense().toArray();
  }

  /** Works in place, on a matrix that nobody else has seen yet. */
  private mergeRepeats(merge: (earlier: number, later: number) => number): SparseMatrix {
    const { indices, values } = this;
    const starts = new Int32Array(this.rows + 1);
    let kept = 0;
    for (let i = 0; i < this.rows; i++) {
      for (let k = this.starts[i]; k < this.starts[i + 1]; k++) {
        if (kept > starts[i] && indices[kept - 1] === indices[k]) {
          values[kept - 1] = merge(values[kept - 1], values[k]);
        } else {
          indices[kept] = indices[k];
          values[kept++] = values[k];
        }
      }
      starts[i + 1] = kept;
    }
    return new SparseMatrix(this.rows, this.cols, starts, indices.subarray(0, kept), values.subarray(0, kept));
  }
}
