import { InputError } from "../common/errors.ts";
import {
  custom,
  describeValue,
  flag,
  isList,
  isPlainObject,
  positive,
  readOptions,
  type Settings,
  text,
} from "../common/options.ts";
import { asNumber } from "../numeric/arguments.ts";
import { Figure } from "../outputs/figure.ts";
import type { SliderValue } from "../protocol/session.ts";
import type { SliderScale } from "../protocol/views.ts";
import type { CellContext } from "./cellFunction.ts";

/** Between whole numbers this far apart, a slider moves in whole steps. */
const WHOLE_STEP_SPAN = 5;

function isSliderValue(value: unknown): value is SliderValue {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

export const SLIDER_OPTIONS = {
  value: custom<SliderValue>(
    "number | string | boolean",
    "a number, text, true or false",
    isSliderValue,
    "Where it starts; by default at the minimum, or the first choice.",
  ),
  step: positive(
    undefined,
    `The size of a move. By default 1 between whole numbers at least ${WHOLE_STEP_SPAN} apart, and otherwise smooth.`,
  ),
  log: flag(false, "Equal moves multiply the value by equal factors."),
  label: text("Shown in place of the variable's name."),
};

type SliderSettings = Settings<typeof SLIDER_OPTIONS>;

function rangeScale(from: unknown, to: unknown, { step, log }: SliderSettings): SliderScale {
  const [min, max] = [asNumber(from, "slider: min"), asNumber(to, "slider: max")];
  if (min >= max) throw new InputError(`slider: min must be below max; got ${min} and ${max}.`);
  if (log && min <= 0) throw new InputError(`slider: on a log scale min must be above 0; got ${min}.`);
  if (log) return { min, max, step, log };
  const isWhole = Number.isInteger(min) && Number.isInteger(max) && max - min >= WHOLE_STEP_SPAN;
  return { min, max, step: step ?? (isWhole ? 1 : undefined) };
}

function choiceScale(choices: readonly unknown[], { step, log }: SliderSettings): SliderScale {
  if (step !== undefined || log)
    throw new InputError("slider: step and log are for a range, and this has a list of choices.");
  if (choices.length > 0 && choices.every(isSliderValue)) return { choices };
  throw new InputError("slider: the choices must be one or more numbers, texts or truth values.");
}

/** The nearest value on the scale, if there is one. */
function onScale(scale: SliderScale, value: SliderValue | undefined): SliderValue | undefined {
  if ("choices" in scale) return scale.choices.find((choice) => choice === value);
  return typeof value === "number" ? Math.min(Math.max(value, scale.min), scale.max) : undefined;
}

/** Shows the control, and gives the value where the user left it. */
export function slider(context: CellContext, first: unknown, ...rest: unknown[]): SliderValue {
  const hasChoices = isList(first);
  const [max, options] = hasChoices || isPlainObject(rest[0]) ? [undefined, rest[0]] : rest;
  const settings = readOptions("slider", SLIDER_OPTIONS, options);
  const scale = hasChoices ? choiceScale(Array.from(first), settings) : rangeScale(first, max, settings);
  const start = settings.value ?? ("choices" in scale ? scale.choices[0] : scale.min);
  if (onScale(scale, start) !== start)
    throw new InputError(`slider: the value ${describeValue(start)} is not on its scale.`);
  if (context.seed !== undefined)
    throw new InputError("slider: make the slider before the sweep, and use its variable.");
  const claim = context.outputs?.claimSlider();
  const value = onScale(scale, claim?.saved) ?? start;
  claim?.show(Figure.slider({ name: claim.name, label: settings.label, value, scale }));
  return value;
}
