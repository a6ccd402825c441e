// Any view as a still picture on white: what a notebook shows without the extension.
import { unpackJson } from "../protocol/packed.ts";
import type { Fact, GraphView, GroupView, MatchingView, SliderView, View } from "../protocol/views.ts";
import { drawAdjacency } from "./adjacency.ts";
import { flow, panelWidth, placed, stack } from "./arrange.ts";
import { drawBars } from "./bars.ts";
import { type Drawing, mark, SVG_NAMESPACE, toXml } from "./mark.ts";
import { drawMatrix } from "./matrix.ts";
import { drawNetwork } from "./network.ts";
import { networkData } from "./networkData.ts";
import { drawText } from "./notice.ts";
import { type Part, partsOf } from "./parts.ts";
import { defaultFilter, drawPhoto, drawPhotoPairs, photoPairs } from "./photos.ts";
import { drawPlot } from "./plot.ts";
import { sliderText, stopsOf } from "./sliderStops.ts";
import { drawTable } from "./table.ts";
import { FONT_SIZE, heading, label, paragraph, textWidth } from "./text.ts";
import { COLOURS, PAPER, type Sheet } from "./theme.ts";
import { regionOf, WHOLE } from "./viewport.ts";

const WIDTH = 860;
const MARGIN = 14;
const GAP = 18;
const SAVED_EDGES = 5000;
/** Of one graph. With more, a path could have over a million dashes, which resvg leaves out. */
const MOST_EDGES = 100_000;
const FILE_ROWS = 100;
const ROWS_BESIDE_A_DRAWING = 16;

/** How much of a view is drawn. A picture says what the limits leave out. */
interface Extent {
  /** For each graph of a matching, and twice as many for a graph alone. */
  readonly edges: number;
  /** Of a table. By default, a few. */
  readonly rows?: number;
  readonly allLines?: boolean;
  /** This part alone, with no facts or notices. */
  readonly part?: Part;
}

export interface FileLayout extends Omit<Extent, "edges"> {
  /** With the margins. */
  readonly width?: number;
}

const edgeLimit = (edges: number): number => Math.min(Math.ceil(edges), MOST_EDGES);

function drawFacts(facts: readonly Fact[], sheet: Sheet): Drawing {
  const { theme } = sheet;
  const parts = facts.map((fact) => ({
    width: Math.max(textWidth(fact.value, 20), textWidth(fact.label)),
    height: 40,
    marks: [
      label(fact.value, 0, 12, theme.text, { "font-size": 18, "font-weight": 600 }),
      label(fact.label, 0, 32, theme.muted),
    ],
  }));
  return flow(parts, sheet.width, 24, 6);
}

function drawSlider({ name, label: text = name, value, scale }: SliderView, { theme }: Sheet): Drawing {
  const stops = stopsOf(scale);
  const words = `${text} = ${sliderText(value)}`;
  const marks = [
    mark("path", { d: "M6 8h160", stroke: theme.grid, "stroke-width": 4, "stroke-linecap": "round" }),
    mark("circle", { cx: 6 + (160 * stops.stopOf(value)) / (stops.last || 1), cy: 8, r: 6, fill: COLOURS.blue }),
    label(words, 182, 8, theme.text),
  ];
  return { width: 182 + textWidth(words), height: 16, marks };
}

function drawGroup({ title, facts, direction, items }: GroupView, sheet: Sheet, extent: Extent): Drawing {
  const { part } = extent;
  const shown = items.filter((item) => !part || partsOf(item).includes(part));
  const width = direction === "row" ? panelWidth(shown.length, sheet.width, 195, GAP) : sheet.width;
  const parts = shown.map((item) =>
    drawView(item, { ...sheet, width }, { ...extent, edges: extent.edges / shown.length }),
  );
  const body = direction === "row" ? flow(parts, sheet.width, GAP) : stack(parts, 10);
  return stack([heading(title, sheet), !part && facts && drawFacts(facts, sheet), body]);
}

function drawGraph(
  { title, facts, notes, drawing, sides = [] }: GraphView,
  sheet: Sheet,
  { edges, part }: Extent,
): Drawing {
  const body =
    "from" in drawing
      ? drawNetwork(networkData(drawing), sides, { viewport: WHOLE, edgeLimit: edgeLimit(2 * edges) }, sheet)
      : drawPhoto(drawing, sheet);
  if (part) return body;
  const remarks = notes.map((text) => drawText({ text, verdict: "note" }, sheet));
  return stack([heading(title, sheet), drawFacts(facts, sheet), ...remarks, body]);
}

function matchingParts(view: MatchingView, sheet: Sheet, extent: Extent): Record<Part, () => Drawing> {
  const { drawing } = view;
  const titles = [view.sourceTitle, view.targetTitle];
  const rows = extent.rows ?? (extent.part ? FILE_ROWS : ROWS_BESIDE_A_DRAWING);
  const common = {
    table: (): Drawing => drawView(view.pairs, sheet, { ...extent, rows }),
    charts: (): Drawing =>
      stack(
        [view.weights, view.convergence].map((chart) => chart && drawView(chart, sheet, extent)),
        14,
      ),
  };
  if ("from" in drawing) {
    const data = networkData(drawing);
    return {
      ...common,
      drawing: () => drawNetwork(data, titles, { viewport: WHOLE, edgeLimit: edgeLimit(extent.edges) }, sheet),
      adjacency: () =>
        stack([
          drawAdjacency(data, regionOf(WHOLE, data.x.length, data.x.length), sheet),
          extent.part && paragraph(data.note, sheet),
        ]),
    };
  }
  const pairs = photoPairs(drawing);
  const filter = { ...defaultFilter(pairs), allLines: extent.allLines };
  return { ...common, drawing: () => drawPhotoPairs(pairs, titles, filter, sheet), adjacency: () => stack([]) };
}

function drawMatching(view: MatchingView, sheet: Sheet, extent: Extent): Drawing {
  const parts = matchingParts(view, sheet, extent);
  if (extent.part) return parts[extent.part]();
  const warnings = [view.warning ?? [], view.notes ?? []]
    .flat()
    .map((text) => drawText({ text, verdict: "warning" }, sheet));
  const details = [parts.adjacency(), parts.table()].filter(({ height }) => height > 0);
  return stack(
    [drawFacts(view.facts, sheet), ...warnings, parts.drawing(), flow(details, sheet.width, 24), parts.charts()],
    14,
  );
}

function drawView(view: View, sheet: Sheet, extent: Extent): Drawing {
  switch (view.kind) {
    case "text":
      return drawText(view, sheet);
    case "matrix":
      return drawMatrix(view, sheet);
    case "plot":
      return drawPlot(view, sheet);
    case "bars":
      return drawBars(view, sheet);
    case "table":
      return drawTable(view, unpackJson(view.rows).slice(0, extent.rows ?? (view.total > 25 ? 12 : 25)), sheet);
    case "slider":
      return drawSlider(view, sheet);
    case "group":
      return drawGroup(view, sheet, extent);
    case "graph":
      return drawGraph(view, sheet, extent);
    case "matching":
      return drawMatching(view, sheet, extent);
  }
}

/** What the plots that have a width of their own need. */
function askedWidth(view: View): number {
  if (view.kind === "plot") return view.width ?? 0;
  if (view.kind !== "group") return 0;
  const widest = Math.max(0, ...view.items.map(askedWidth));
  return view.direction === "row" && widest > 0 ? view.items.length * (widest + GAP) - GAP : widest;
}

const paperFor = (view: View): Sheet => ({ theme: PAPER, width: Math.max(WIDTH, askedWidth(view)) });

/** The width and height of a drawing with its margins, scaled to `width` if that is given. */
export function paperSize(drawing: Drawing, width?: number): number[] {
  const [across, down] = [drawing.width, drawing.height].map((size) => Math.ceil(size + 2 * MARGIN));
  return width === undefined ? [across, down] : [width, (down * width) / across];
}

/** A file that stands alone. */
export function svgFile(drawing: Drawing, scaledWidth?: number): string {
  const [width, height] = paperSize(drawing);
  const [shownWidth, shownHeight] = paperSize(drawing, scaledWidth);
  const font = { "font-family": "Helvetica Neue, Helvetica, Arial, sans-serif", "font-size": FONT_SIZE };
  const size = { width: shownWidth, height: shownHeight, viewBox: `0 0 ${width} ${height}` };
  const paper = mark("rect", { width, height, fill: PAPER.background });
  return toXml(mark("svg", { xmlns: SVG_NAMESPACE, ...size, ...font }, paper, placed(drawing, MARGIN, MARGIN)));
}

/** For a notebook. `room` is the share of one output's space that it may take. */
export function paperDrawing(view: View, room = 1): Drawing {
  return drawView(view, paperFor(view), { edges: SAVED_EDGES * room });
}

/** For a file of its own, which can hold far more than a notebook's output. */
export function fileDrawing(view: View, { width, rows, part, allLines }: FileLayout): Drawing {
  const sheet = width === undefined ? paperFor(view) : { theme: PAPER, width: width - 2 * MARGIN };
  const tableRows = rows ?? (view.kind === "matching" ? undefined : FILE_ROWS);
  return drawView(view, sheet, { edges: Infinity, rows: tableRows, part, allLines });
}
