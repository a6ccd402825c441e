export { counted, grouped as formatCount } from "../common/wording.ts";

export function formatPercent(share: number): string {
  // Rounding must not turn "almost all" into "all".
  return share < 1 && share > 0.999 ? "99.9%" : `${Number((100 * share).toFixed(1))}%`;
}

/** To `digits` significant digits, in a form that a cell reads back. Whole numbers keep all their digits. */
export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (Number.isInteger(value) && size < 10 ** (digits + 3))) return String(value);
  if (size < 1e-3 || size >= 10 ** (digits + 3)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 2)} ms` : `${formatNumber(seconds, 3)} s`;
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  // Never between the halves of one character.
  return `${text.slice(0, Math.max(length - 1, 0)).replace(/[\ud800-\udbff]$/, "")}…`;
}
