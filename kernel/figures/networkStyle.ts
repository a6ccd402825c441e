// How nodes and edges look. Each kind differs by shape or dash as well as by colour.
import { interpolateViridis } from "d3-scale-chromatic";
import { EDGE, TRUTH } from "../protocol/views.ts";
import { type Attributes, type Mark, mark, type Point, round } from "./mark.ts";
import type { NetworkData, NodeClasses } from "./networkData.ts";
import { COLOURS, seriesColour, type Theme } from "./theme.ts";

export const EDGE_WORDS = ["conserved edge", "lost: in the first graph only", "in the second graph only"];

/** By class of weight, in units of a plain edge's width. */
export const EDGE_WIDTHS = [0.45, 0.85, 1.4, 2.2, 3.2];

export function edgeStyle(state: number, theme: Theme): Attributes {
  if (state === EDGE.conserved) return { stroke: theme.edge };
  if (state === EDGE.sourceOnly) return { stroke: COLOURS.orange, "stroke-dasharray": "5 3" };
  return { stroke: COLOURS.purple, "stroke-dasharray": "2 2" };
}

/** For a key. */
export const edgeSample = (state: number, theme: Theme): Mark[] => [
  mark("path", { d: "M0 8h21", "stroke-width": 1.5, ...edgeStyle(state, theme) }),
];

/** In the order of drawing, so that the rarer kinds end on top. */
export const NODE_KINDS = {
  plain: { words: "node", shape: "dot", colour: COLOURS.blue },
  unmatched: { words: "no partner", shape: "square", colour: COLOURS.grey },
  right: { words: "right", shape: "dot", colour: COLOURS.blue },
  sure: { words: "confidence ≥ 0.5", shape: "dot", colour: COLOURS.blue },
  unknown: { words: "truth not known", shape: "ring", colour: COLOURS.grey },
  unsure: { words: "confidence < 0.5", shape: "ring", colour: COLOURS.pink },
  wrong: { words: "wrong", shape: "cross", colour: COLOURS.red },
} as const;

export type NodeKind = keyof typeof NODE_KINDS;

/** By the truth where any is known, and otherwise by confidence. */
export function nodeKinds({ names, pairing }: NetworkData): NodeKind[] {
  const knowsTruth = pairing?.truth.some((truth) => truth !== TRUTH.unknown);
  // Pairs by name are in no doubt.
  const isGiven = pairing?.confidence.every(
    (chance, place) => chance === 1 || names.source[place] === null || names.target[place] === null,
  );
  return names.source.map((name, place) => {
    if (!pairing) return "plain";
    if (name === null || names.target[place] === null) return "unmatched";
    if (!knowsTruth && isGiven) return "plain";
    if (!knowsTruth) return pairing.confidence[place] >= 0.5 ? "sure" : "unsure";
    return pairing.truth[place] === TRUTH.unknown
      ? "unknown"
      : pairing.truth[place] === TRUTH.right
        ? "right"
        : "wrong";
  });
}

/** A colour for each class, and last the one for no value. The darkest of viridis would vanish on a dark theme. */
export function classColours({ labels, ordered }: NodeClasses): string[] {
  const shade = (k: number): string => interpolateViridis(0.2 + (0.75 * k) / Math.max(labels.length - 1, 1));
  return [...labels.map((_, k) => (ordered ? shade(k) : seriesColour(k))), COLOURS.grey];
}

/** Many nodes of one kind and size, as a path or two. A dot is a line of no length with a round cap. */
export function nodeMarks(
  kind: NodeKind,
  points: readonly Point[],
  radius: number,
  theme: Theme,
  colour: string = NODE_KINDS[kind].colour,
): Mark[] {
  const { shape } = NODE_KINDS[kind];
  if (shape === "cross") {
    const [arm, span] = [round(0.9 * radius), 2 * round(0.9 * radius)];
    const strokes = `l${span} ${span}m0-${span}l-${span} ${span}`;
    const d = points.map(([x, y]) => `M${round(x - arm)} ${round(y - arm)}${strokes}`).join("");
    return [mark("path", { d, stroke: colour, "stroke-width": Math.max(radius / 2, 0.8) })];
  }
  const d = points.map(([x, y]) => `M${round(x)} ${round(y)}h0`).join("");
  const cap = shape === "square" ? "square" : "round";
  const disc = (stroke: string, size: number): Mark =>
    mark("path", { d, stroke, "stroke-width": 2 * size, "stroke-linecap": cap });
  if (shape === "ring") return [disc(colour, radius + 0.2), disc(theme.background, 0.5 * radius)];
  return radius > 2.8 ? [disc(theme.background, radius + 0.7), disc(colour, radius)] : [disc(colour, radius)];
}
