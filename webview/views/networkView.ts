import { toCsv } from "../../kernel/figures/csv.ts";
import type { Point } from "../../kernel/figures/mark.ts";
import { drawNetwork, highlight, type NetworkDrawing } from "../../kernel/figures/network.ts";
import { edgesAt, type NetworkData } from "../../kernel/figures/networkData.ts";
import { counted, formatNumber } from "../../kernel/figures/numbers.ts";
import { EDGE, TRUTH, type ViewHost } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { checkbox } from "../controls/toolkit.ts";
import { nearest, sharesIn } from "./pointing.ts";
import { Stage } from "./stage.ts";
import { toolbar } from "./toolbar.ts";
import { Zoom } from "./zoom.ts";

/** A drawing in which a pair can be lit from outside, by the name of its source. */
export interface Lightable {
  readonly element: HTMLElement;
  light(source?: string): void;
}

export const TRUTH_WORDS = { [TRUTH.right]: "right", [TRUTH.wrong]: "wrong" } as Record<number, string | undefined>;

const LIVE_EDGES = 12_000;
const REACH = 14;
const DEEPEST_ZOOM = 1 / 128;
const STATE_WORDS = ["both", "first", "second"];

function describe(data: NetworkData, place: number): (string | false)[] {
  const { names, pairing, states, note } = data;
  const edges = edgesAt(data, place);
  const caveat = note !== undefined && "(in the part that is drawn)";
  const [source, target] = [names.source[place], names.target[place]];
  if (!pairing) return [String(source), counted(edges.length, "edge"), caveat];
  if (source === null || target === null) return [String(source ?? target), "no partner"];
  const counts = [0, 0, 0];
  for (const edge of edges) counts[states[edge]]++;
  const verdict = TRUTH_WORDS[pairing.truth[place]];
  return [
    `${source} → ${target}${verdict ? ` (${verdict})` : ""}`,
    `confidence ${formatNumber(pairing.confidence[place], 3)}`,
    `${counts[EDGE.conserved]} of ${counted(counts[EDGE.conserved] + counts[EDGE.sourceOnly], "edge")} conserved`,
    counts[EDGE.targetOnly] > 0 && `${counts[EDGE.targetOnly]} more in the second graph`,
    caveat,
  ];
}

function edgesCsv({ names, pairing, from, to, states, note }: NetworkData): string {
  if (note) throw new Error('This drawing shows a part only. Run save("file.csv", value) in a cell for the whole.');
  const ends = (own: NetworkData["names"]["source"], edge: number): (string | null)[] => [
    own[from[edge]],
    own[to[edge]],
  ];
  if (!pairing) return toCsv([["source", "target"], ...Array.from(from, (_, edge) => ends(names.source, edge))]);
  const edges = Array.from(states, (state, edge) => [
    ...ends(names.source, edge),
    ...ends(names.target, edge),
    STATE_WORDS[state],
  ]);
  return toCsv([["from", "to", "partner of from", "partner of to", "graph"], ...edges]);
}

export function networkView(data: NetworkData, titles: readonly string[], host: ViewHost): Lightable {
  let hidesConserved = false;
  const label = `${data.pairing ? "Both graphs in one layout" : "Graph"}. Plus and minus zoom; arrow keys pan.`;
  const stage: Stage<NetworkDrawing> = new Stage(label, (sheet) =>
    drawNetwork(data, titles, { viewport: zoom.viewport, edgeLimit: LIVE_EDGES, hidesConserved }, sheet),
  );
  const zoom: Zoom<NetworkDrawing> = new Zoom(stage, ({ panels }) => panels.map(({ box }) => box), DEEPEST_ZOOM);
  const lightPlace = (place: number | undefined, at?: Point): void => {
    if (place === undefined || place < 0 || !stage.drawing) return void stage.light();
    stage.light(highlight(data, place, stage.drawing.panels, stage.sheet), at && { at, lines: describe(data, place) });
  };
  stage.onArrow((across, down) => zoom.pan(across / 5, down / 5));
  stage.onPoint((at, { panels }) => {
    const panel = panels.find(({ box }) => sharesIn(box, at));
    const within: Point = [at[0] - (panel?.box.x ?? 0), at[1] - (panel?.box.y ?? 0)];
    lightPlace(panel && nearest(panel.visible, (place) => panel.points[place], within, REACH), at);
  });
  const differences = checkbox("Only differences", false, (checked) => {
    hidesConserved = checked;
    stage.redraw();
  });
  const exports = {
    name: data.pairing ? "matched-graphs" : "graph",
    picture: () => stage.onPaper(),
    csv: () => edgesCsv(data),
  };
  const tools = toolbar(host, [...zoom.buttons, data.pairing && differences], exports);
  return {
    element: element("div", { class: "sa-figure sa-network" }, stage.element, tools),
    light: (source) => lightPlace(source === undefined ? undefined : data.names.source.indexOf(source)),
  };
}
