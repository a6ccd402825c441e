// One graph, inside one box.
import { group as groupBy, sum } from "d3-array";
import { EDGE, type Side } from "../protocol/views.ts";
import { placeLabels } from "./labels.ts";
import { type Box, group, type Mark, mark, type Point, round, segment } from "./mark.ts";
import type { NetworkData } from "./networkData.ts";
import {
  classColours,
  EDGE_WIDTHS,
  EDGE_WORDS,
  edgeStyle,
  NODE_KINDS,
  type NodeKind,
  nodeKinds,
  nodeMarks,
} from "./networkStyle.ts";
import { sampleEdges } from "./sampleEdges.ts";
import type { Sheet, Theme } from "./theme.ts";
import { clamp, type Viewport } from "./viewport.ts";

export interface NetworkState {
  readonly viewport: Viewport;
  /** For each panel. Beyond this, a sample is drawn. */
  readonly edgeLimit: number;
  /** The name of the attribute that colours the nodes. */
  readonly colourBy?: string;
}

export interface Panel {
  readonly side: Side;
  readonly box: Box;
  /** Where each place is, within the box. */
  readonly points: readonly Point[];
  /** The places in sight that this side fills. */
  readonly visible: readonly number[];
  readonly marks: readonly Mark[];
  readonly isSampled: boolean;
  readonly isNamed: boolean;
}

const MOST_NAMES = 40;
const MOST_ARROWS = 600;
const FEW_EDGES = 400;
/** One path does not darken where it crosses itself, so edges are dealt out to several. */
const LAYERS = 12;

export function hasEdge(side: Side, state: number): boolean {
  return state !== (side === "source" ? EDGE.targetOnly : EDGE.sourceOnly);
}

function project({ x, y, spanX, spanY }: NetworkData, { width, height }: Box, viewport: Viewport): Point[] {
  const margin = x.length <= MOST_NAMES ? 28 : 10;

  const scale = Math.min((width - 2 * margin) / (spanX || 1), (height - 2 * margin) / (spanY || 1));
  return Array.from(x, (_, place) => [
    (width / 2 + (x[place] - spanX / 2) * scale - viewport.x * width) / viewport.size,
    (height / 2 + (y[place] - spanY / 2) * scale - viewport.y * height) / viewport.size,
  ]);
}

export function edgePath([x1, y1]: Point, [x2, y2]: Point, hasArrow: boolean): string {
  if (x1 === x2 && y1 === y2) return `M${round(x1)} ${round(y1)}c-12-18 12-18 0 0`;
  if (!hasArrow) return segment(x1, y1, x2, y2);
  const [x, y] = [0.35 * x1 + 0.65 * x2, 0.35 * y1 + 0.65 * y2];
  const back = Math.atan2(y1 - y2, x1 - x2);
  const barb = (turn: number): string => segment(x, y, x + 5 * Math.cos(back + turn), y + 5 * Math.sin(back + turn));
  return segment(x1, y1, x2, y2) + barb(0.5) + barb(-0.5);
}

/** `ink` is the lines' total length over the panel's area. The more there is, the fainter each line. */
function opacityOf(state: number, ink: number, isCrowded: boolean): number {
  if (state === EDGE.conserved) return clamp(0.11 / ink ** 0.7, 0.06, isCrowded ? 0.4 : 0.75);
  return clamp(0.16 / ink ** 0.7, 0.06, isCrowded ? 0.6 : 1);
}

function edgeMarks(
  data: NetworkData,
  side: Side,
  edges: readonly number[],
  points: readonly Point[],
  box: Box,
  theme: Theme,
): Mark[] {
  const { from, to, states, degrees } = data;
  const hasArrows = data.directed && edges.length <= MOST_ARROWS;
  const isCrowded = edges.length > FEW_EDGES;
  const widthOf = (edge: number): number => EDGE_WIDTHS[data.widths[side]?.[edge] ?? -1] ?? 1;
  const paths = (members: readonly number[]): Mark[] => {
    const layers: string[] = new Array(LAYERS).fill("");
    members.forEach((edge, k) => {
      layers[k % LAYERS] += edgePath(points[from[edge]], points[to[edge]], hasArrows);
    });
    return layers.filter(Boolean).map((d) => mark("path", { d }));
  };
  const lengthOf = (edge: number): number => {
    const [start, end] = [points[from[edge]], points[to[edge]]];
    return Math.min(Math.hypot(start[0] - end[0], start[1] - end[1]), box.width);
  };
  const bundle = (state: number, members: readonly number[]): Mark[] => {
    const ink = sum(members, (edge) => lengthOf(edge) * widthOf(edge));
    const opacity = opacityOf(state, ink / (box.width * box.height), isCrowded);
    return [...groupBy(members, widthOf)].map(([width, alike]) => {
      const stroke = {
        "stroke-opacity": opacity,
        "stroke-width": Number((width * (isCrowded ? 0.8 : 1.3)).toFixed(2)),
      };
      return group({ ...edgeStyle(state, theme), ...stroke, fill: "none" }, paths(alike));
    });
  };
  // The edges of the outskirts fade on their own, or a dense core would fade them out of sight.
  const isOutlying = (edge: number): boolean =>
    isCrowded &&
    states[edge] === EDGE.conserved &&
    Math.min(degrees[from[edge]], degrees[to[edge]]) < from.length / degrees.length;
  const bundles = groupBy(edges, (edge) => states[edge], isOutlying);
  return [EDGE.conserved, EDGE.targetOnly, EDGE.sourceOnly].flatMap((state) =>
    [...(bundles.get(state)?.values() ?? [])].flatMap((members) => bundle(state, members)),
  );
}

function allNodeMarks(
  data: NetworkData,
  visible: readonly number[],
  points: readonly Point[],
  box: Box,
  theme: Theme,
  colourOf?: (place: number) => string,
): Mark[] {
  const kinds = nodeKinds(data);
  const meanDegree = sum(data.degrees) / data.degrees.length;
  const usual = clamp(0.14 * Math.sqrt((box.width * box.height) / visible.length), 0.9, 4.5);
  const radius = (place: number): number =>
    (usual * Math.round(4 * clamp(((data.degrees[place] + 1) / (meanDegree + 1)) ** 0.2, 0.75, 1.75))) / 4;
  const classes = groupBy(
    visible,
    (place) => kinds[place],
    radius,
    (place) => colourOf?.(place),
  );
  return (Object.keys(NODE_KINDS) as NodeKind[]).flatMap((kind) =>
    [...(classes.get(kind) ?? [])]
      .sort(([a], [b]) => a - b)
      .flatMap(([size, byColour]) =>
        [...byColour].flatMap(([colour, places]) =>
          nodeMarks(
            kind,
            places.map((place) => points[place]),
            colour ? 1.25 * size : size,
            theme,
            colour,
          ),
        ),
      ),
  );
}

export function drawPanel(data: NetworkData, side: Side, box: Box, state: NetworkState, sheet: Sheet): Panel {
  const points = project(data, box, state.viewport);
  const names = data.names[side];
  // Which sides of the box a point lies beyond: an edge with both ends beyond one side is out of sight.
  const beyond = points.map(
    ([x, y]) => +(x < 0) | (+(x > box.width) << 1) | (+(y < 0) << 2) | (+(y > box.height) << 3),
  );
  const visible = [...points.keys()].filter((place) => names[place] !== null && beyond[place] === 0);
  const isWanted = EDGE_WORDS.map((_, kind) => hasEdge(side, kind));
  const inSight: number[] = [];
  for (let edge = 0; edge < data.states.length; edge++) {
    if (isWanted[data.states[edge]] && (beyond[data.from[edge]] & beyond[data.to[edge]]) === 0) inSight.push(edge);
  }
  const edges = sampleEdges(inSight, data.states, state.edgeLimit);
  const named =
    visible.length <= MOST_NAMES ? visible.map((place) => ({ text: String(names[place]), at: points[place] })) : [];
  const colouring = data.colourings.find(({ name }) => name === state.colourBy);
  const palette = colouring ? classColours(colouring) : [];
  const colourOf =
    colouring && ((place: number): string => palette[colouring.classes[side]?.[place] ?? palette.length - 1]);
  const marks = [
    ...edgeMarks(data, side, edges, points, box, sheet.theme),
    ...allNodeMarks(data, visible, points, box, sheet.theme, colourOf),
    ...placeLabels(named, { ...box, x: 0, y: 0 }, sheet),
  ];
  return { side, box, points, visible, marks, isSampled: edges.length < inSight.length, isNamed: named.length > 0 };
}
