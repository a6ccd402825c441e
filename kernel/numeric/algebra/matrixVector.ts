import type { AnyMatrix } from "../arguments.ts";
import { Matrix } from "../matrix.ts";
import { chunkCount, parallel, split } from "../runtime/parallel.ts";
import { withLoaded } from "../runtime/residence.ts";
import { routines } from "../runtime/runtime.ts";
import type { SparseMatrix } from "../sparseMatrix.ts";

function sparseTimesVector({ rows, starts, indices, values }: SparseMatrix, v: Float64Array): Float64Array {
  const out = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) sum += values[k] * v[indices[k]];
    out[i] = sum;
  }
  return out;
}

function sparseTransposedTimesVector(
  { rows, cols, starts, indices, values }: SparseMatrix,
  v: Float64Array,
): Float64Array {
  const out = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    const factor = v[i];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) out[indices[k]] += values[k] * factor;
  }
  return out;
}

/** X v */
export function timesVector(x: AnyMatrix, v: Float64Array): Float64Array {
  if (!(x instanceof Matrix)) return sparseTimesVector(x, v);
  return withLoaded(x, ({ rows, cols, data }, workspace) => {
    const [vector, out] = [workspace.copy(Float64Array, v), workspace.uninitialised(Float64Array, rows)];
    parallel("timesVector", split(rows, cols, 32), data.byteOffset, cols, vector.byteOffset, out.byteOffset);
    return out.slice();
  });
}

/** Xᵀ v */
export function transposedTimesVector(x: AnyMatrix, v: Float64Array): Float64Array {
  if (!(x instanceof Matrix)) return sparseTransposedTimesVector(x, v);
  return withLoaded(x, ({ rows, cols, data }, workspace) => {
    const job = split(rows, cols, 32);
    const [vector, out] = [workspace.copy(Float64Array, v), workspace.uninitialised(Float64Array, cols)];
    const shares = workspace.floats(chunkCount(job) * cols, 64).byteOffset;
    parallel("transposedTimesVector", job, data.byteOffset, cols, vector.byteOffset, shares, job.chunk);
    routines().addShares(64, shares, chunkCount(job), cols, out.byteOffset);
    return out.slice();
  });
}
