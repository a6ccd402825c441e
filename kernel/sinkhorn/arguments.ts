import { InputError } from "../common/errors.ts";
import { asFiniteMatrix, asNumber } from "../numeric/arguments.ts";
import type { Matrix } from "../numeric/matrix.ts";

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
