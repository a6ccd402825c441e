import { scaleLinear, scaleLog } from "d3-scale";
import type { Axis } from "../protocol/charts.ts";
import { formatNumber } from "./numbers.ts";

export interface Tick {
  readonly value: number;
  readonly text: string;
}

export interface Scale {
  /** From 0 to 1 along the axis; NaN for a value that it cannot show. */
  share(value: number): number;
  ticks(count: number): Tick[];
}

/** d3 divides by the step between ticks, which overflows below this. */
const LEAST_SPAN = 1e-305;

function powerOfTen(exponent: number): string {
  if (exponent >= -2 && exponent <= 3) return String(Number(`1e${exponent}`));
  return `10${[...String(exponent)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("")}`;
}

export function linearScale(low: number, high: number): Scale {
  return {
    share: (value) => (Number.isFinite(value) ? (value / 2 - low / 2) / (high / 2 - low / 2) : Number.NaN),
    ticks(count) {
      const values =
        high - low < LEAST_SPAN ? [low, high] : scaleLinear([low, high], [0, 1]).ticks(count).filter(Number.isFinite);
      const texts = (digits: number): string[] => values.map((value) => formatNumber(value, digits));
      const digits = [4, 7, 10].find((enough) => new Set(texts(enough)).size === values.length) ?? 16;
      return texts(digits).map((text, k) => ({ value: values[k], text }));
    },
  };
}

/** From 0. It spreads the small values, and unlike a logarithm keeps 0. */
export function rootScale(high: number): Scale {
  return {
    share: (value) => Math.sqrt(Math.max(value, 0) / high),
    ticks: () => [0, 0.05, 0.2, 0.5, 1].map((share) => ({ value: share * high, text: formatNumber(share * high, 2) })),
  };
}

export function logScale(low: number, high: number): Scale {
  const [first, last] = [Math.log10(low), Math.log10(high)];
  return {
    share: (value) => (value > 0 && value < Infinity ? (Math.log10(value) - first) / (last - first) : Number.NaN),
    ticks(count) {
      if (last - first < 1) return linearScale(low, high).ticks(count);
      if (last - first < 2.5 && count > 2) {
        const digits = (last - first) * 3 <= count + 1 ? /^[125]/ : /^[13]/;
        const values = scaleLog([low, high], [0, 1]).ticks();
        return values.flatMap((value) =>
          digits.test(value.toExponential(0)) ? { value, text: formatNumber(value) } : [],
        );
      }
      const exponents = scaleLinear([first, last], [0, 1]).ticks(Math.min(count, last - first));
      return exponents.filter(Number.isInteger).map((power) => ({ value: 10 ** power, text: powerOfTen(power) }));
    },
  };
}

function categoryScale(names: readonly string[]): Scale {
  return { ...linearScale(-0.5, names.length - 0.5), ticks: () => names.map((text, value) => ({ value, text })) };
}

/** The least and the greatest of the values that an axis can show, and whether all are whole numbers. */
function extentOf(
  columns: readonly Iterable<number>[],
  isShown: (value: number) => boolean,
): { low: number; high: number; whole: boolean } {
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (const column of columns) {
    for (const value of column) {
      if (!isShown(value)) continue;
      [low, high] = [Math.min(low, value), Math.max(high, value)];
      whole &&= Number.isInteger(value);
    }
  }
  return low > high ? { low: 1, high: 1, whole } : { low, high, whole };
}

/** Between the axis's limits, and else around all the values that it can show, with a margin. Whole numbers get whole ticks. */
export function fittedScale(axis: Axis, columns: readonly Iterable<number>[]): Scale {
  const { log, categories, counts } = axis;
  if (categories) return categoryScale(categories);
  const isShown = (value: number): boolean => Number.isFinite(value) && !(log && value <= 0);
  const [min, max] = [axis.min, axis.max].map((end) => (end !== undefined && isShown(end) ? end : undefined));
  const { whole, ...data } = extentOf(columns, isShown);
  const [low, high] = [min ?? Math.min(data.low, max ?? Infinity), max ?? Math.max(data.high, min ?? -Infinity)];
  const isFlat = high - low <= 1e-13 * Math.abs(high);
  if (log) {
    const margin = isFlat ? 3 : 10 ** (0.04 * (Math.log10(high) - Math.log10(low)));
    return logScale(min ?? Math.max(low / margin, Number.MIN_VALUE), max ?? Math.min(high * margin, Number.MAX_VALUE));
  }
  const margin = isFlat ? Math.abs(high) / 2 || 1 : 0.04 * high - 0.04 * low;
  const scale = linearScale(min ?? low - margin, max ?? high + margin);
  const isWanted = ({ value }: Tick): boolean => !whole || (high - low < 2 && !counts) || Number.isInteger(value);
  return { ...scale, ticks: (count) => scale.ticks(count).filter(isWanted) };
}
