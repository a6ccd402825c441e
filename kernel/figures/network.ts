import { stack } from "./arrange.ts";
import { clipped, type Drawing, type Mark, mark } from "./mark.ts";
import { edgesAt, type NetworkData, type NodeClasses } from "./networkData.ts";
import { drawPanel, edgePath, hasEdge, type NetworkState, type Panel } from "./networkPanel.ts";
import {
  classColours,
  EDGE_WORDS,
  edgeSample,
  edgeStyle,
  NODE_KINDS,
  type NodeKind,
  nodeKinds,
  nodeMarks,
} from "./networkStyle.ts";
import { formatCount, shorten } from "./numbers.ts";
import { framed, panelBoxes, SIDES } from "./panels.ts";
import { haloLabel, heading, key, paragraph } from "./text.ts";
import type { Sheet } from "./theme.ts";
import { clamp } from "./viewport.ts";

export interface NetworkDrawing extends Drawing {
  readonly panels: readonly Panel[];
}

/** Where colours stand for an attribute, the kinds of node go by their shapes alone. */
function networkKey(data: NetworkData, isColoured: boolean, sheet: Sheet): Drawing {
  const kinds = new Set(nodeKinds(data));
  const ink = isColoured ? sheet.theme.muted : undefined;
  const edges = EDGE_WORDS.flatMap((text, state) =>
    data.states.includes(state) ? { text, sample: edgeSample(state, sheet.theme) } : [],
  );
  const nodes = (Object.keys(NODE_KINDS) as NodeKind[])
    .filter((kind) => kinds.has(kind) && !(isColoured && NODE_KINDS[kind].shape === "dot"))
    .map((kind) => ({ text: NODE_KINDS[kind].words, sample: nodeMarks(kind, [[15, 8]], 4, sheet.theme, ink) }));
  return key([...edges, ...nodes], sheet);
}

function colourKey(colouring: NodeClasses, { names }: NetworkData, sheet: Sheet): Drawing {
  const { name, labels, classes } = colouring;
  const colours = classColours(colouring);
  const used = new Set(
    SIDES.flatMap((side) =>
      names[side].flatMap((node, place) => (typeof node === "string" ? (classes[side]?.[place] ?? labels.length) : [])),
    ),
  );
  const entries = [...labels, "no value"].flatMap((text, k) =>
    used.has(k) ? { text, sample: nodeMarks("plain", [[15, 8]], 4.5, sheet.theme, colours[k]) } : [],
  );
  return stack([heading(name, sheet), key(entries, sheet)], 0);
}

/** A graph alone, or with two `titles`, both graphs of a matching in their shared layout. */
export function drawNetwork(
  data: NetworkData,
  titles: readonly string[],
  state: NetworkState,
  sheet: Sheet,
): NetworkDrawing {
  const isSmall = data.x.length <= 30;
  const ratio = isSmall ? 0.8 : clamp(data.spanY / (data.spanX || 1), 0.6, 0.9);
  const ratios = data.pairing ? [ratio, ratio] : [ratio];
  const boxes = panelBoxes(ratios, titles.length > 0, sheet.width, isSmall ? 280 : 460);
  const panels = boxes.map((box, k) => drawPanel(data, SIDES[k], box, state, sheet));
  const sampled =
    panels.some(({ isSampled }) => isSampled) && `A sample of ${formatCount(state.edgeLimit)} edges is drawn.`;
  const widths = Object.values(data.widths).some(Boolean) && "Heavier edges are drawn wider.";
  const note = paragraph([data.note, sampled, widths].filter(Boolean).join(" "), sheet);
  const colouring = data.colourings.find(({ name }) => name === state.colourBy);
  const keys = [data.pairing && networkKey(data, !!colouring, sheet), colouring && colourKey(colouring, data, sheet)];
  return { ...stack([framed(panels, titles, sheet), ...keys, note]), panels };
}

/** Lights up a place in every panel: a node and its partner, with their edges. */
export function highlight(
  data: NetworkData,
  place: number,
  panels: readonly Panel[],
  sheet: Sheet,
  veilsOthers: boolean,
): Mark[] {
  const { theme } = sheet;
  const incident = edgesAt(data, place);
  return panels.flatMap(({ side, box, points, isNamed }) => {
    const name = data.names[side][place];
    if (name === null) return [];
    const edges = EDGE_WORDS.map((_, state) => {
      const own = hasEdge(side, state) ? incident.filter((edge) => data.states[edge] === state) : [];
      const d = own.map((edge) => edgePath(points[data.from[edge]], points[data.to[edge]], data.directed)).join("");
      const style = edgeStyle(state, { ...theme, edge: theme.text });
      return mark("path", { d, fill: "none", "stroke-width": incident.length > 100 ? 0.6 : 1.4, ...style });
    });
    const [x, y] = points[place];
    const isLeft = x > box.width / 2;
    return clipped(box, [
      mark("rect", { width: box.width, height: box.height, fill: theme.background, opacity: veilsOthers ? 0.45 : 0 }),
      ...edges,
      mark("circle", { cx: x, cy: y, r: 6, fill: "#ffd21f", stroke: theme.text, "stroke-width": 2 }),
      ...(isNamed && !veilsOthers
        ? []
        : [
            haloLabel(shorten(name, 30), x + (isLeft ? -11 : 11), y - 9, sheet, {
              "font-weight": 700,
              "text-anchor": isLeft ? "end" : undefined,
            }),
          ]),
    ]);
  });
}
