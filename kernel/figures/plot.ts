import type { Axis, PlotView } from "../protocol/charts.ts";
import { stack } from "./arrange.ts";
import { type Axes, drawAxes } from "./axes.ts";
import { binMarks, binShape, type Curve, curvesOf, errorMarks, lineMarks, markerMarks } from "./curves.ts";
import { placeLabels } from "./labels.ts";
import { type Box, clipped, type Drawing, group, type Mark, mark, type Point, round } from "./mark.ts";
import { counted } from "./numbers.ts";
import { fittedScale, type Scale } from "./scales.ts";
import { heading, key, paragraph } from "./text.ts";
import type { Sheet } from "./theme.ts";

export interface PlotDrawing extends Drawing {
  /** Where a point of the data is drawn; NaN for one that is out of sight. */
  locate(x: number, y: number): Point;
}

const WIDEST = 680;
const MOST_LABELS = 150;
/** A line along a limit keeps its whole width. */
const CLIP_MARGIN = 1;

const isLimited = ({ min, max }: Axis): boolean => min !== undefined || max !== undefined;

function isInside([x, y]: Point, box: Box): boolean {
  const [across, down] = [x - box.x, y - box.y].map(round);
  return across >= 0 && across <= box.width + 0.1 && down >= 0 && down <= box.height + 0.1;
}

function clippedTo({ x, y, width, height }: Box, marks: readonly Mark[]): Mark {
  const box = {
    x: x - CLIP_MARGIN,
    y: y - CLIP_MARGIN,
    width: width + 2 * CLIP_MARGIN,
    height: height + 2 * CLIP_MARGIN,
  };
  return clipped(box, [group({ transform: `translate(${round(-box.x)} ${round(-box.y)})` }, marks)]);
}

function rules(places: readonly number[], { x, box }: Axes, { theme }: Sheet): Mark[] {
  const d = places.map((at) => `M${round(x(at))} ${box.y}v${box.height}`).join("");
  return d ? [mark("path", { d, stroke: theme.muted, "stroke-dasharray": "2 3", opacity: 0.7 })] : [];
}

function curveKey(curves: readonly Curve[], sheet: Sheet): Drawing {
  const named = curves.filter(({ name }) => name).slice(0, 30);
  const dash: Point[] = [
    [1, 8],
    [19, 8],
  ];
  const sample = (curve: Curve): Mark[] =>
    curve.edges
      ? [binShape("M10 3h10v10h-10z", curve)]
      : [...lineMarks(dash, curve), markerMarks(curve.markers ? [[10, 8]] : [], curve)];
  return key(
    named.map((curve) => ({ text: String(curve.name), sample: sample(curve) })),
    sheet,
  );
}

/** An empty bin is no hidden point. */
function hiddenNote({ x, y }: PlotView, curves: readonly Curve[]): string | undefined {
  const isHidden = (curve: Curve, k: number): boolean =>
    curve.edges
      ? !!x.log && curve.edges[k] <= 0 && curve.y[k] > 0
      : !!((x.log && curve.x[k] <= 0) || (y.log && curve.y[k] <= 0));
  const hidden = curves.reduce((sum, curve) => sum + curve.y.filter((_, k) => isHidden(curve, k)).length, 0);
  return hidden > 0 ? `${counted(hidden, curves[0].edges ? "bin" : "point")} ≤ 0 not shown.` : undefined;
}

/** The vertical scale holds what lies within the horizontal limits. */
function scalesOf(view: PlotView, curves: readonly Curve[]): [across: Scale, up: Scale] {
  const across = fittedScale(
    view.x,
    curves.map(({ x, edges }) => edges ?? x),
  );
  const isInSight = (at: number): boolean => !isLimited(view.x) || Math.abs(across.share(at) - 0.5) <= 0.5;
  const heights = curves.flatMap(({ x, y, low, high, edges }) => [
    ...[y, low, high].map((column) => column?.filter((_, k) => isInSight(x[k])) ?? []),
    // On a log axis the lowest bin still needs some height.
    edges && view.y.log ? y.map((count) => count / 2) : [],
  ]);
  return [across, fittedScale(view.y, heights)];
}

export function drawPlot(view: PlotView, available: Sheet, curves = curvesOf(view)): PlotDrawing {
  const sheet = { ...available, width: Math.min(available.width, view.width ?? WIDEST) };
  const height = Math.round(view.height ?? Math.min(Math.max(sheet.width * 0.58, 160), 330));
  const [across, up] = scalesOf(view, curves);
  const axes = drawAxes({ scale: across, label: view.x.label }, { scale: up, label: view.y.label }, height, sheet);
  const points = curves.map(({ x, y }) => Array.from(x, (at, k): Point => [axes.x(at), axes.y(y[k])]));
  const isInSight = (at: Point): boolean => isInside(at, axes.box);
  const named = curves
    .flatMap(({ labels = [] }, c) => labels.map((text, k) => ({ text, at: points[c][k] })))
    .filter(({ text, at }) => text && isInSight(at));
  const strokes = [
    ...curves.flatMap((curve) => [...binMarks(curve, axes), ...errorMarks(curve, axes)]),
    ...curves.flatMap((curve, c) => lineMarks(points[c], curve)),
  ];
  const marks = [
    ...axes.marks,
    ...rules(view.rules ?? [], axes, sheet),
    ...(isLimited(view.x) || isLimited(view.y) ? [clippedTo(axes.box, strokes)] : strokes),
    ...curves.flatMap((curve, c) => (curve.markers ? markerMarks(points[c].filter(isInSight), curve) : [])),
    ...placeLabels(named.slice(0, MOST_LABELS), axes.box, sheet),
  ];
  const chart = { width: sheet.width, height, marks };
  const upper = stack([heading(view.title, sheet), curveKey(curves, sheet), chart], 2);
  const notes = [view.caption, hiddenNote(view, curves)].filter(Boolean).join(" ");
  return {
    ...stack([upper, paragraph(notes, sheet)], 2),
    locate(x, y) {
      const at: Point = [axes.x(x), axes.y(y)];
      return isInSight(at) ? [at[0], upper.height - height + at[1]] : [Number.NaN, Number.NaN];
    },
  };
}
