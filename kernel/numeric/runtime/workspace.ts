import { requireMemory } from "../../common/resources.ts";
import { Matrix } from "../matrix.ts";
import type { SparseMatrix } from "../sparseMatrix.ts";
import { unfilledFloats } from "./allocator.ts";
import { copyFloats } from "./copy.ts";
import { PAGE_BYTES, RESERVED_BYTES, runtime, workspaceLimit } from "./runtime.ts";

export type Precision = 32 | 64;
export type Floats = Float32Array | Float64Array;

/** A dense matrix in WebAssembly memory, row by row. Routines take `data.byteOffset` as its address. */
export interface Block {
  readonly rows: number;
  readonly cols: number;
  readonly precision: Precision;
  readonly data: Floats;
}

/** A `SparseMatrix` in WebAssembly memory. `values` is absent where all are 1, which saves the multiplications. */
export interface SparseBlock {
  readonly rows: number;
  readonly cols: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values?: Floats;
}

interface ArrayType<View> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
}

const CACHE_LINE = 64;
const GROWTH_BYTES = 2 ** 25;
let top = RESERVED_BYTES;
let innermost: Workspace | undefined;

function reserve(bytes: number): number {
  const { memory, capacity } = runtime();
  const address = top;
  const end = address + Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
  requireMemory(end, "This computation", workspaceLimit());
  // One spare line lets a routine load a whole vector at the end of an array.
  const missing = end + CACHE_LINE - memory.buffer.byteLength;
  if (missing > 0) {
    // Each growth interrupts every thread and hastens a collection, while pages cost nothing until they are touched.
    const room = Math.min(GROWTH_BYTES, capacity - memory.buffer.byteLength);
    memory.grow(Math.ceil(Math.max(missing, room) / PAGE_BYTES));
  }
  top = end;
  return address;
}

/** The bytes that can still be had. */
export const workspaceRoom = (): number => workspaceLimit() - top;

/** Hands out WebAssembly memory from a stack. Allocate only from the innermost open workspace. */
export class Workspace {
  get isInnermost(): boolean {
    return this === innermost;
  }

  /** Holds whatever was there before: for an array that a routine overwrites. */
  uninitialised<View>(type: ArrayType<View>, length: number): View {
    const address = reserve(length * type.BYTES_PER_ELEMENT);
    return new type(runtime().memory.buffer, address, length);
  }

  zeros<View extends { fill(value: number): View }>(type: ArrayType<View>, length: number): View {
    return this.uninitialised(type, length).fill(0);
  }

  copy<View extends { set(values: ArrayLike<number>): void }>(type: ArrayType<View>, values: ArrayLike<number>): View {
    const view = this.uninitialised(type, values.length);
    view.set(values);
    return view;
  }

  /** Uninitialised. */
  floats(length: number, precision: Precision): Floats {
    return this.uninitialised<Floats>(precision === 32 ? Float32Array : Float64Array, length);
  }

  /** Uninitialised. */
  block(rows: number, cols: number, precision: Precision): Block {
    return { rows, cols, precision, data: this.floats(rows * cols, precision) };
  }

  load(matrix: Matrix, precision: Precision = 64): Block {
    const block = this.block(matrix.rows, matrix.cols, precision);
    if (block.data instanceof Float64Array) copyFloats(block.data, matrix.data);
    else block.data.set(matrix.data);
    return block;
  }

  loadSparse({ rows, cols, starts, indices, values }: SparseMatrix, precision: Precision): SparseBlock {
    const pattern = { rows, cols, starts: this.copy(Int32Array, starts), indices: this.copy(Int32Array, indices) };
    if (values.every((value) => value === 1)) return pattern;
    return { ...pattern, values: this.copy<Floats>(precision === 32 ? Float32Array : Float64Array, values) };
  }
}

/** Runs synchronous work, then frees all that it allocated. Copy results out, with `toMatrix` or `slice`. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const mark = top;
  const outer = innermost;
  innermost = new Workspace();
  try {
    return work(innermost);
  } finally {
    innermost = outer;
    top = mark;
  }
}

/** Every entry must be written before anyone sees it. */
export function unfilledMatrix(rows: number, cols: number): Matrix {
  requireMemory(8 * rows * cols, `A ${rows}×${cols} matrix`);
  return new Matrix(rows, cols, unfilledFloats(rows * cols));
}

export function toMatrix({ rows, cols, data }: Block): Matrix {
  const matrix = unfilledMatrix(rows, cols);
  if (data instanceof Float64Array) copyFloats(matrix.data, data);
  else matrix.data.set(data);
  return matrix;
}
