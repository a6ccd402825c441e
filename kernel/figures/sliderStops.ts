import { bisectCenter, tickStep } from "d3-array";
import type { SliderValue } from "../protocol/session.ts";
import type { SliderScale } from "../protocol/views.ts";
import { formatNumber } from "./numbers.ts";
import { clamp } from "./viewport.ts";

/** The positions of a slider, from 0 to `last`. */
export interface Stops {
  readonly last: number;
  valueAt(stop: number): SliderValue;
  stopOf(value: SliderValue): number;
}

type Range = Extract<SliderScale, { min: number }>;

const STOPS = 100;

export function sliderText(value: SliderValue): string {
  return typeof value === "number" ? formatNumber(value) : String(value);
}

function evenStops({ min, max, step = tickStep(min, max, STOPS) }: Range): Stops {
  const last = Math.ceil((max - min) / step - 1e-9);
  // Rounding removes the dust of adding steps, so that 0.1 + 0.2 is saved as 0.3.
  const tidy = (value: number): number => (Math.abs(value) < 1e-9 * step ? 0 : Number(value.toPrecision(12)));
  return {
    last,
    valueAt: (stop) => Math.min(tidy(min + stop * step), max),
    stopOf: (value) => (value === max ? last : Math.round((Number(value) - min) / step)),
  };
}

/** Stops that round to the same value count once, so that every key press changes something. */
function logStops({ min, max, step }: Range): Stops {
  const digits = max > 2 * min ? 3 : 6;
  const inner = Array.from({ length: STOPS }, (_, stop) => {
    const value = min * (max / min) ** (stop / STOPS);
    return Number(step ? (Math.round(value / step) * step).toPrecision(12) : value.toPrecision(digits));
  });
  const values = [...new Set([min, ...inner.map((value) => clamp(value, min, max)), max])];
  return {
    last: values.length - 1,
    valueAt: (stop) => values[stop],
    stopOf: (value) => bisectCenter(values, Number(value)),
  };
}

export function stopsOf(scale: SliderScale): Stops {
  if ("choices" in scale) {
    const { choices } = scale;
    return {
      last: choices.length - 1,
      valueAt: (stop) => choices[stop],
      stopOf: (value) => Math.max(choices.indexOf(value), 0),
    };
  }
  return scale.log ? logStops(scale) : evenStops(scale);
}
