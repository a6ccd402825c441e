import { InputError } from "../common/errors.ts";
import { asFiniteMatrix, asMatrix, asNumber, firstNotFinite } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";
import type { SparseMatrix } from "../numeric/sparseMatrix.ts";

export interface Scores {
  readonly matrix: Matrix;
  /** The infinity that marks a forbidden pair, if there is one. */
  readonly forbidden?: number;
}

/** A cost of ∞ forbids a pair, and so does a score of −∞. */
export function asScores(value: unknown, name: string, holds: "scores" | "costs" = "scores"): Scores {
  const matrix = asMatrix(value, name);
  const { data, cols } = matrix;
  if (data.length === 0) throw new InputError(`${name} is empty.`);
  if (firstNotFinite(data) < 0) return { matrix };
  const forbidden = holds === "costs" ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  const k = data.findIndex((entry) => !Number.isFinite(entry) && entry !== forbidden);
  if (k < 0) return { matrix, forbidden };
  const hint = data[k] === -forbidden ? ` Among ${holds}, ${forbidden} forbids a pair.` : "";
  throw new InputError(`${name} has ${data[k]} in row ${Math.floor(k / cols) + 1}, column ${(k % cols) + 1}.${hint}`);
}

export function requireNonNegativeEntries({ rows, cols, starts, indices, values }: SparseMatrix, name: string): void {
  if (rows * cols === 0) throw new InputError(`${name} is empty.`);
  let k = 0;
  while (k < values.length && values[k] >= 0 && values[k] < Number.POSITIVE_INFINITY) k++;
  if (k === values.length) return;
  const place = `row ${starts.findIndex((start) => start > k)}, column ${indices[k] + 1}`;
  throw new InputError(`${name}${values[k] < 0 ? " must not be negative; it" : ""} has ${values[k]} in ${place}.`);
}

export function asNonNegativeMatrix(value: unknown, name: string): Matrix {
  const matrix = asFiniteMatrix(value, name);
  const { data, cols } = matrix;
  for (let k = 0; k < data.length; k++) {
    if (data[k] >= 0) continue;
    const place = `row ${Math.floor(k / cols) + 1}, column ${(k % cols) + 1}`;
    throw new InputError(`${name} must not be negative; it has ${data[k]} in ${place}.`);
  }
  return matrix;
}

export function asPositive(value: unknown, name: string): number {
  const number = asNumber(value, name);
  if (number <= 0) throw new InputError(`${name} must be above 0; got ${number}.`);
  return number;
}

export function asNonNegative(value: unknown, name: string): number {
  const number = asNumber(value, name);
  if (number < 0) throw new InputError(`${name} must be 0 or more; got ${number}.`);
  return number;
}

export function requireSameShape(caller: string, matrices: Readonly<Record<string, Matrix>>): void {
  const [[firstName, first], [secondName, second]] = Object.entries(matrices);
  if (first.shape === second.shape) return;
  throw new InputError(
    `${caller}: ${firstName} is ${first.shape} and ${secondName} is ${second.shape}; they must be alike.`,
  );
}
