// Entry-by-entry operations on blocks of one shape and precision. `out` may be an input. exp, log and power need float64.
import { parallel, type Split, split } from "../runtime/parallel.ts";
import type { Block } from "../runtime/workspace.ts";

function entries(block: Block, workPerEntry: number): Split {
  return split(block.data.length, workPerEntry, 16);
}

export function expInto(out: Block, x: Block): void {
  parallel("exp", entries(x, 4), x.data.byteOffset, out.data.byteOffset);
}

export function logInto(out: Block, x: Block): void {
  parallel("log", entries(x, 4), x.data.byteOffset, out.data.byteOffset);
}

export function powerInto(out: Block, x: Block, exponent: number): void {
  parallel("power", entries(x, 4), x.data.byteOffset, exponent, out.data.byteOffset);
}

/** out = a·X + b·Y */
export function combineInto(out: Block, a: number, x: Block, b: number, y: Block): void {
  parallel("combine", entries(x, 1), x.precision, a, x.data.byteOffset, b, y.data.byteOffset, out.data.byteOffset);
}

/** out = factor·X + shift */
export function affineInto(out: Block, x: Block, factor: number, shift = 0): void {
  parallel("affine", entries(x, 1), x.precision, x.data.byteOffset, factor, shift, out.data.byteOffset);
}

/** out = X ∘ Y */
export function hadamardInto(out: Block, x: Block, y: Block): void {
  parallel("hadamard", entries(x, 1), x.precision, x.data.byteOffset, y.data.byteOffset, out.data.byteOffset);
}
