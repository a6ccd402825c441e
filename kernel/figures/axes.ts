import { type Box, group, type Mark, mark, segment } from "./mark.ts";
import type { Scale, Tick } from "./scales.ts";
import { CENTRED, fitText, label, RIGHT_ALIGNED, textWidth, widest } from "./text.ts";
import type { Sheet, Theme } from "./theme.ts";
import { clamp } from "./viewport.ts";

export interface AxisSpec {
  readonly scale: Scale;
  readonly label?: string;
}

export interface Axes {
  /** Where the data goes. */
  readonly box: Box;
  readonly marks: readonly Mark[];
  x(value: number): number;
  y(value: number): number;
}

/** Renderers drop a line whose end lies very far beyond the limits, so it is drawn to this many lengths of the axis. */
const FARTHEST = 2000;

const near = (share: number): number => clamp(share, -FARTHEST, FARTHEST);

export function verticalLabel(text: string, middle: number, length: number, theme: Theme): Mark {
  const marks = [label(fitText(text, length), 0, 0, theme.muted, CENTRED)];
  return group({ transform: `translate(6 ${Math.round(middle)}) rotate(-90)` }, marks);
}

/** Centred texts along a line. Every second or third one stands for the rest where all would overlap. */
export function tickLabels(ticks: readonly Tick[], x: (value: number) => number, y: number, theme: Theme): Mark[] {
  const spacing = ticks.slice(1).reduce((least, { value }, k) => Math.min(least, x(value) - x(ticks[k].value)), 200);
  const texts = ticks.map(({ text }) => fitText(text, Math.max(spacing - 6, 70)));
  const every = Math.ceil((widest(texts) + 6) / spacing);
  return ticks.flatMap(({ value }, k) => (k % every === 0 ? label(texts[k], x(value), y, theme.muted, CENTRED) : []));
}

export function drawAxes(across: AxisSpec, up: AxisSpec, height: number, { theme, width }: Sheet): Axes {
  const yTicks = up.scale.ticks(Math.max(Math.round(height / 50), 3));
  const left = widest(yTicks.map(({ text }) => text)) + (up.label ? 26 : 8);
  const xTicks = across.scale.ticks(Math.max(Math.round((width - left) / 80), 3));
  const right = Math.min(textWidth(xTicks.at(-1)?.text ?? "") / 2, 16);
  const box = { x: left, y: 6, width: width - left - right, height: height - (across.label ? 42 : 26) };
  const bottom = box.y + box.height;
  const x = (value: number): number => left + box.width * near(across.scale.share(value));
  const y = (value: number): number => bottom - box.height * near(up.scale.share(value));
  const rules = yTicks.map(({ value }) => segment(left, y(value), left + box.width, y(value)));
  const notches = xTicks.map(({ value }) => segment(x(value), bottom, x(value), bottom + 4));
  const crisp = { "shape-rendering": "crispEdges" };
  const marks = [
    mark("path", { d: rules.join(""), stroke: theme.grid, ...crisp }),
    mark("path", {
      d: segment(left, bottom, left + box.width, bottom) + notches.join(""),
      stroke: theme.muted,
      ...crisp,
    }),
    ...yTicks.map(({ value, text }) => label(text, left - 6, y(value), theme.muted, RIGHT_ALIGNED)),
    ...tickLabels(xTicks, x, bottom + 13, theme),
  ];
  if (up.label) marks.push(verticalLabel(up.label, box.y + box.height / 2, height, theme));
  if (across.label) {
    marks.push(label(fitText(across.label, box.width), left + box.width / 2, bottom + 29, theme.muted, CENTRED));
  }
  return { box, marks, x, y };
}
