const RELATIVE_TOLERANCE = 1e-6;
/** Solvers stop at an error of about a tenth of this. */
const ABSOLUTE_TOLERANCE = 1e-9;

function partsOf(value: object): Map<unknown, unknown> {
  return new Map<unknown, unknown>(
    value instanceof Map || value instanceof Set ? value.entries() : Object.entries(value),
  );
}

/** Whether two values of a point are the same, but for rounding and running times. */
export function agree(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === "number" && typeof b === "number")
    return Math.abs(a - b) <= ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (a instanceof Float64Array && b instanceof Float64Array)
    return a.length === b.length && a.every((entry, k) => agree(entry, b[k]));
  const [left, right] = [partsOf(a), partsOf(b)];
  // A report may have gained fields, but a list has the same length.
  if (Array.isArray(a) && left.size !== right.size) return false;
  return [...left].every(([key, part]) => key === "seconds" || agree(part, right.get(key)));
}
