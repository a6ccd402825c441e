import { ADJACENCY_WORDS, type AdjacencyDrawing, drawAdjacency } from "../../kernel/figures/adjacency.ts";
import type { NetworkData } from "../../kernel/figures/networkData.ts";
import { regionOf } from "../../kernel/figures/viewport.ts";
import type { Region } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import type { Context } from "./context.ts";
import { sharesIn } from "./pointing.ts";
import { Stage } from "./stage.ts";
import { toolbar } from "./toolbar.ts";
import { Zoom, zoomButtons } from "./zoom.ts";

function describe({ names, from, to, states, directed }: NetworkData, row: number, col: number): string[] {
  const edge = from.findIndex(
    (start, k) => (start === row && to[k] === col) || (!directed && start === col && to[k] === row),
  );
  const pair = (place: number): string => `${names.source[place] ?? "–"} → ${names.target[place] ?? "–"}`;
  return [edge < 0 ? "no edge" : `edge ${ADJACENCY_WORDS[states[edge]]}`, `row ${pair(row)}`, `column ${pair(col)}`];
}

export function adjacencyView(data: NetworkData, context: Context): HTMLElement {
  const places = data.x.length;
  const region = (): Region => regionOf(zoom.viewport, places, places);
  const label = "Both adjacency matrices, overlaid. Plus and minus zoom; arrow keys pan.";
  const stage: Stage<AdjacencyDrawing> = new Stage(label, (sheet) => drawAdjacency(data, region(), sheet));
  const zoom: Zoom<AdjacencyDrawing> = new Zoom(context, stage, ({ box }) => [box], 12 / places);
  stage.onArrow((across, down) => zoom.pan(across / 5, down / 5));
  stage.onPoint((at, { box }) => {
    const { top, left, bottom } = region();
    const [col, row] = sharesIn(box, at)?.map((share) => Math.floor(share * (bottom - top))) ?? [];
    stage.light([], row === undefined ? undefined : { at, lines: describe(data, top + row, left + col) });
  });
  const tools = toolbar(context.host, zoomButtons(zoom), { name: "adjacency", picture: () => stage.onPaper() });
  return element("div", { class: "sa-figure sa-adjacency" }, stage.element, tools);
}
