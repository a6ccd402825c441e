// The potentials that a report gives, and that a warm start takes back.
import { InputError } from "../common/errors.ts";
import { custom, isList, isPlainObject } from "../common/options.ts";
import { dot, total } from "../numeric/algebra/vectors.ts";
import type { Matrix } from "../numeric/matrix.ts";
import type { WeightedPart } from "./marginals.ts";
import { type DualPotentials, reportOf } from "./plan.ts";

export const START_OPTION = {
  start: custom<Matrix | DualPotentials>(
    "Matrix | { f: number[]; g: number[] }",
    "an earlier plan, straight from its solver, or its report's potentials",
    (value) => reportOf(value)?.potentials !== undefined || (isPlainObject(value) && isList(value.g)),
    "An earlier plan, or its potentials, to start from. It changes the time, and not the result.",
  ),
};

export interface Start {
  readonly g: Float64Array;
  /** The β that they were found at, if that is known. */
  readonly beta?: number;
}

export function readStart(caller: string, given: Matrix | DualPotentials | undefined, cols: number): Start | undefined {
  if (given === undefined) return undefined;
  const report = reportOf(given);
  const g = Float64Array.from((report?.potentials ?? (given as DualPotentials)).g);
  if (g.length !== cols) throw new InputError(`${caller}: start is for ${g.length} columns, and there are ${cols}.`);
  if (g.some(Number.isNaN)) throw new InputError(`${caller}: the potentials of start must be numbers, and not NaN.`);
  return { g, beta: report?.beta };
}

/** A column that had no weight then starts level with the lowest. */
export function startOn({ cols }: WeightedPart, { g }: Start): Float64Array {
  const known = g.filter(Number.isFinite);
  const lowest = known.reduce((least, value) => Math.min(least, value), known[0] ?? 0);
  return Float64Array.from(cols, (j) => (Number.isFinite(g[j]) ? g[j] : lowest));
}

/** A balanced plan fixes only f + g. This makes ⟨a, f⟩ = ⟨b, g⟩. */
export function centred({ a, b }: WeightedPart, f: Float64Array, g: Float64Array): [Float64Array, Float64Array] {
  const shift = (dot(b, g) - dot(a, f)) / (2 * total(a));
  return [f.map((value) => value + shift), g.map((value) => value - shift)];
}

/** A row or column with no weight gets −∞. */
export function potentialsOn(part: WeightedPart, f: Float64Array, g: Float64Array): DualPotentials {
  const { logR, logC } = part.extendLogarithms(f, g);
  return { f: Array.from(logR), g: Array.from(logC) };
}
