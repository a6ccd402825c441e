import type { BarsView } from "../protocol/charts.ts";
import { type Numbers, unpack } from "../protocol/packed.ts";
import { flow, panelWidth, stack } from "./arrange.ts";
import { drawAxes } from "./axes.ts";
import { type Drawing, mark } from "./mark.ts";
import { formatNumber } from "./numbers.ts";
import { fittedScale, linearScale, type Scale } from "./scales.ts";
import { CENTRED, heading, key, label, textWidth } from "./text.ts";
import { type Sheet, seriesColour } from "./theme.ts";

type Panel = BarsView["panels"][number];

const GAP = 14;
const HEIGHT = 190;
const VALUE_SIZE = 9;
/** Of the space that a cluster has. */
const FILLED = 0.82;

const columnName = ({ columnNames }: BarsView, j: number): string => columnNames?.[j] ?? `column ${j + 1}`;

function rowName({ rowNames }: BarsView, { cols }: Panel, i: number): string {
  return rowNames?.[i] ?? (cols > 1 ? `row ${i + 1}` : String(i + 1));
}

/** For all the bars, or none where any is too wide. Shares are written as ".35". */
function valueTexts(values: Numbers, width: number): string[] | undefined {
  const hasLarge = values.some((value) => Math.abs(value) >= 0.1);
  const texts = Array.from(values, (value) => {
    const rounded = hasLarge && Math.abs(value) < 1 ? Number(value.toFixed(2)) : value;
    return formatNumber(rounded, Math.abs(value) < 1 ? 2 : 3).replace(/^(-?)0\./, "$1.");
  });
  return texts.every((text) => textWidth(text, VALUE_SIZE) <= width + 1) ? texts : undefined;
}

function drawPanel(view: BarsView, panel: Panel, values: Numbers, up: Scale, sheet: Sheet): Drawing {
  const { rows, cols } = panel;
  const categories = Array.from({ length: rows }, (_, i) => rowName(view, panel, i));
  const axes = drawAxes({ scale: fittedScale({ categories }, []) }, { scale: up }, HEIGHT, sheet);
  const width = (FILLED * axes.box.width) / (rows * cols);
  const texts = valueTexts(values, width);
  const bars = Array.from(values).flatMap((value, k) => {
    const [i, j] = [Math.floor(k / cols), k % cols];
    const x = axes.x(i - FILLED / 2) + j * width;
    const [top, foot] = [axes.y(Math.max(value, 0)), axes.y(Math.min(value, 0))];
    const name = cols > 1 ? `${categories[i]}, ${columnName(view, j)}` : categories[i];
    const tip = mark("title", {}, `${name}: ${value}`);
    const box = { x, y: top, width: width - Math.min(1, width / 5), height: Math.max(foot - top, 0.75) };
    const bar = mark("rect", { ...box, fill: seriesColour(j) }, tip);
    if (!texts) return [bar];
    return [bar, label(texts[k], x + width / 2, top - 6, sheet.theme.text, { ...CENTRED, "font-size": VALUE_SIZE })];
  });
  return stack(
    [heading(panel.title, sheet), { width: sheet.width, height: HEIGHT, marks: [...axes.marks, ...bars] }],
    2,
  );
}

export function drawBars(view: BarsView, sheet: Sheet): Drawing {
  const { panels } = view;
  const values = panels.map(({ values, rows, cols }) => unpack(values, rows * cols));
  const all = values.flatMap((numbers) => [...numbers]);
  const [low, high] = [Math.min(0, ...all), Math.max(0, ...all)];
  const up = linearScale(1.05 * low, high + 0.08 * (high - low) || 1);
  const widestPanel = Math.max(320, 22 * values[0].length);
  const width = Math.min(panelWidth(panels.length, sheet.width, 190, GAP), widestPanel);
  const cols = Math.max(...panels.map((panel) => panel.cols));
  const entries = Array.from({ length: cols > 1 && cols <= 10 ? cols : 0 }, (_, j) => ({
    text: columnName(view, j),
    sample: [mark("rect", { x: 10, y: 3, width: 10, height: 10, fill: seriesColour(j) })],
  }));
  const drawn = panels.map((panel, k) => drawPanel(view, panel, values[k], up, { ...sheet, width }));
  return stack([heading(view.title, sheet), flow(drawn, sheet.width, GAP), key(entries, sheet)], 4);
}
