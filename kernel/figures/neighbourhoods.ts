// The neighbours of a source and of a candidate for it, side by side. Each row is a pair.
import type { Hypothesis, Link } from "../protocol/review.ts";
import { EDGE } from "../protocol/views.ts";
import { stack } from "./arrange.ts";
import { type Drawing, type Mark, mark, type Point, segment } from "./mark.ts";
import { edgePath, hasEdge } from "./networkPanel.ts";
import { edgeSample, edgeStyle, nodeMarks } from "./networkStyle.ts";
import { formatCount, formatNumber } from "./numbers.ts";
import { SIDES } from "./panels.ts";
import { fitText, key, label, paragraph, RIGHT_ALIGNED, textWidth } from "./text.ts";
import { COLOURS, type Sheet } from "./theme.ts";

const ROW = 16;
const WIDEST = 520;
const WORDS = ["for", "against: first graph only", "against: second graph only"];

function nameOf(link: Link, side: number, width: number): string {
  const name = link[SIDES[side]];
  if (name === null) return "no partner";
  const weight = link.weights[side];
  const about = hasEdge(SIDES[side], link.state) ? [link.layer, weight !== null && formatNumber(weight, 3)] : [];
  const remark = about.filter(Boolean).join(", ");
  return fitText(remark ? `${name} (${remark})` : name, width);
}

/** A neighbour whose own pair is unsure has a ring, since its edge then says less. */
function linkMarks(link: Link, y: number, centres: readonly Point[], width: number, { theme }: Sheet): Mark[] {
  const fan = Math.min(0.16 * width, 70);
  return SIDES.flatMap((side, k) => {
    const inwards = k === 0 ? 1 : -1;
    const at: Point = [centres[k][0] + inwards * fan, y];
    const isJoined = hasEdge(side, link.state);
    const ends: [Point, Point] = link.direction === "in" ? [at, centres[k]] : [centres[k], at];
    const d = edgePath(...ends, link.direction !== undefined);
    const kind = link.source === null || link.target === null ? "unmatched" : link.confidence < 0.5 ? "unsure" : "sure";
    const text = nameOf(link, k, width / 2 - fan - 26);
    const leader = segment(at[0] + inwards * (14 + textWidth(text)), y, width / 2, y);
    return [
      mark("path", { d: leader, stroke: theme.grid }),
      ...(isJoined ? [mark("path", { d, "stroke-width": 1.4, ...edgeStyle(link.state, theme) })] : []),
      ...(link[side] === null ? [] : nodeMarks(kind, [at], 3, theme, isJoined ? undefined : COLOURS.grey)),
      label(text, at[0] + inwards * 8, y, isJoined ? theme.text : theme.muted, {
        ...(k === 1 && RIGHT_ALIGNED),
        "font-style": link[side] === null ? "italic" : undefined,
      }),
    ];
  });
}

export function drawNeighbourhoods({ target, counts, links }: Hypothesis, sheet: Sheet): Drawing {
  const { theme } = sheet;
  const width = Math.min(sheet.width, WIDEST);
  const height = ROW * Math.max(links.length, 2);
  const centres: Point[] = [
    [8, height / 2],
    [width - 8, height / 2],
  ];
  const rowAt = (k: number): number => height / 2 + ROW * (k - (links.length - 1) / 2);
  const marks = [
    ...links.flatMap((link, k) => linkMarks(link, rowAt(k), centres, width, sheet)),
    ...centres
      .slice(0, target === null ? 1 : 2)
      .map(([cx, cy]) => mark("circle", { cx, cy, r: 6, fill: "#ffd21f", stroke: theme.text, "stroke-width": 2 })),
  ];
  const kinds = Object.values(EDGE).filter((state) => counts[state] > 0);
  const entries = [
    ...kinds.map((state) => ({
      text: `${formatCount(counts[state])} ${WORDS[state]}`,
      sample: edgeSample(state, theme),
    })),
    ...(links.some((link) => link.confidence < 0.5 && link.source !== null && link.target !== null)
      ? [{ text: "itself unsure", sample: nodeMarks("unsure", [[15, 8]], 3, theme) }]
      : []),
  ];
  const all = counts.reduce((sum, count) => sum + count);
  const note =
    all === 0
      ? "Neither has an edge."
      : links.length < all
        ? `${links.length} of the ${formatCount(all)} are drawn.`
        : "";
  return stack([{ width, height, marks }, key(entries, sheet), paragraph(note, sheet)]);
}
