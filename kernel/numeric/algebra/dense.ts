// Whole-matrix operations in float64, for code that does not keep its data in a workspace.
import { InputError } from "../../common/errors.ts";
import { Matrix } from "../matrix.ts";
import { type Block, toMatrix, withWorkspace } from "../runtime/workspace.ts";
import { SparseMatrix } from "../sparseMatrix.ts";
import { affineInto, combineInto, expInto, hadamardInto, logInto, powerInto } from "./elementwise.ts";
import { multiplyInto, sparseProductTransposedInto, transposeInto } from "./products.ts";
import { innerProduct } from "./reductions.ts";

function transformed(x: Matrix, change: (block: Block) => void): Matrix {
  return withWorkspace((workspace) => {
    const block = workspace.load(x);
    change(block);
    return toMatrix(block);
  });
}

function withPair<Result>(x: Matrix, y: Matrix, work: (left: Block, right: Block) => Result): Result {
  if (x.rows !== y.rows || x.cols !== y.cols) throw new InputError(`The shapes ${x.shape} and ${y.shape} differ.`);
  return withWorkspace((workspace) => work(workspace.load(x), workspace.load(y)));
}

export function exp(x: Matrix): Matrix {
  return transformed(x, (block) => expInto(block, block));
}

export function log(x: Matrix): Matrix {
  return transformed(x, (block) => logInto(block, block));
}

/** The Hadamard power. */
export function power(x: Matrix, exponent: number): Matrix {
  return transformed(x, (block) => powerInto(block, block, exponent));
}

/** factor·X + shift */
export function affine(x: Matrix, factor: number, shift = 0): Matrix {
  return transformed(x, (block) => affineInto(block, block, factor, shift));
}

/** a·X + b·Y */
export function combine(a: number, x: Matrix, b: number, y: Matrix): Matrix {
  return withPair(x, y, (left, right) => {
    combineInto(left, a, left, b, right);
    return toMatrix(left);
  });
}

export function hadamard(x: Matrix, y: Matrix): Matrix {
  return withPair(x, y, (left, right) => {
    hadamardInto(left, left, right);
    return toMatrix(left);
  });
}

/** ⟨X, Y⟩ */
export function inner(x: Matrix, y: Matrix): number {
  return withPair(x, y, innerProduct);
}

export function transpose(x: Matrix): Matrix {
  return withWorkspace((workspace) => {
    const out = workspace.block(x.cols, x.rows, 64);
    transposeInto(out, workspace.load(x));
    return toMatrix(out);
  });
}

export function multiply(x: Matrix | SparseMatrix, y: Matrix): Matrix {
  if (x.cols !== y.rows) throw new InputError(`A ${x.shape} matrix cannot be multiplied by a ${y.shape} one.`);
  return withWorkspace((workspace) => {
    const out = workspace.block(x.rows, y.cols, 64);
    if (x instanceof SparseMatrix) {
      const flipped = workspace.block(y.cols, x.rows, 64);
      sparseProductTransposedInto(flipped, workspace.loadSparse(x, 64), workspace.load(y));
      transposeInto(out, flipped);
    } else {
      multiplyInto(out, workspace.load(x), workspace.load(y));
    }
    return toMatrix(out);
  });
}

/** The chosen rows, in that order. */
export function rowsAt(x: Matrix, rows: Int32Array): Matrix {
  const chosen = new Matrix(rows.length, x.cols);
  for (let k = 0; k < rows.length; k++) chosen.row(k).set(x.row(rows[k]));
  return chosen;
}
