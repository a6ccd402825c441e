import type { Point } from "../../kernel/figures/mark.ts";
import { drawNetwork, highlight, type NetworkDrawing } from "../../kernel/figures/network.ts";
import { drawnName, type NetworkData } from "../../kernel/figures/networkData.ts";
import type { Panel } from "../../kernel/figures/networkPanel.ts";
import { type Cut, EDGE_CUTS, partOf } from "../../kernel/figures/networkPart.ts";
import { SIDES } from "../../kernel/figures/panels.ts";
import { centredOn, clamp, type Viewport, WHOLE } from "../../kernel/figures/viewport.ts";
import type { Side } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { type Choice, type Context, remembered } from "./context.ts";
import { describe, edgesCsv } from "./networkText.ts";
import { nearest, sharesIn } from "./pointing.ts";
import { Stage } from "./stage.ts";
import { menu, toolbar } from "./toolbar.ts";
import { Zoom, zoomButtons } from "./zoom.ts";

/** A drawing in which a pair can be lit from outside, by the name of its source. */
export interface Lightable {
  readonly element: HTMLElement;
  light(source?: string): void;
  /** Keeps it lit, and zooms to it unless `stays`. */
  choose(source: string, stays?: boolean): void;
}

const LIVE_EDGES = 12_000;
const REACH = 14;
const DEEPEST_ZOOM = 1 / 128;
const NEAREST = 24;
/** A press that moves this far is a drag. */
const DRAG = 4;
/** By the number of steps from the chosen node. */
const REACHES = ["All nodes", "Neighbours", "Two steps", "Three steps"];

type NodeName = readonly [side: Side, name: string];

function placeOf({ names }: NetworkData, node?: NodeName): number | undefined {
  const place = node ? names[node[0]].indexOf(node[1]) : -1;
  return place < 0 ? undefined : place;
}

/** The viewport that shows a place with its nearest few, and so with their names. */
function viewportAround({ box, points }: Panel, place: number, seen: Viewport): Viewport {
  const [px, py] = points[place];
  const reaches = points.map(([x, y]) => Math.max(Math.abs(x - px) / box.width, Math.abs(y - py) / box.height));
  const reach = reaches.sort((a, b) => a - b)[NEAREST] ?? Number.POSITIVE_INFINITY;
  const size = clamp(2 * reach * seen.size, DEEPEST_ZOOM, 1);
  return centredOn(seen.x + (seen.size * px) / box.width, seen.y + (seen.size * py) / box.height, size);
}

class NetworkView implements Lightable {
  readonly element: HTMLElement;
  private readonly stage: Stage<NetworkDrawing>;
  private readonly zoom: Zoom<NetworkDrawing>;
  private readonly chosen: Choice<NodeName | undefined>;
  private readonly menus: Record<"edges" | "reach" | "colour", ReturnType<typeof menu>>;
  private readonly hint = element("span", { class: "sa-hint" });
  private part: NetworkData;
  /** What the last drawing showed. */
  private painted: { viewport: Viewport; part?: NetworkData } = { viewport: WHOLE };

  constructor(
    private readonly whole: NetworkData,
    titles: readonly string[],
    context: Context,
    private readonly onChoose?: (source: string) => void,
  ) {
    const label = `${whole.pairing ? "Both graphs in one layout" : "Graph"}. Plus and minus zoom; arrow keys pan.`;
    const colours = ["Usual colours", ...whole.colourings.map(({ name }) => `Colour by ${name}`)];
    this.chosen = remembered(context, "chosen", undefined);
    this.menus = {
      edges: menu(context, "Edges to draw", whole.pairing ? EDGE_CUTS : [EDGE_CUTS[0]], () => this.cut()),
      reach: menu(context, "Nodes to draw", REACHES, () => this.cut()),
      colour: menu(context, "Colours of the nodes", colours, () => this.stage.redraw()),
    };
    this.part = this.wanted();
    this.stage = new Stage(label, (sheet) => {
      const { viewport } = this.zoom;
      const colourBy = whole.colourings[this.menus.colour.control.selectedIndex - 1]?.name;
      if (sheet === this.stage.sheet) this.painted = { viewport, part: this.part };
      return drawNetwork(this.part, titles, { viewport, edgeLimit: LIVE_EDGES, colourBy }, sheet);
    });
    this.zoom = new Zoom(context, this.stage, ({ panels }) => panels.map(({ box }) => box), DEEPEST_ZOOM);
    this.listen();
    const { edges, reach, colour } = this.menus;
    const controls = [
      ...zoomButtons(this.zoom),
      whole.pairing && edges.control,
      reach.control,
      colours.length > 1 && colour.control,
    ];
    const exports = {
      name: whole.pairing ? "matched-graphs" : "graph",
      picture: () => this.stage.onPaper(),
      csv: () => edgesCsv(this.part),
    };
    const tools = toolbar(context.host, [...controls, this.hint], exports);
    this.element = element("div", { class: "sa-figure sa-network" }, this.stage.element, tools);
  }

  light(source?: string): void {
    this.lightPlace(placeOf(this.part, source === undefined ? undefined : ["source", drawnName(source)]));
  }

  choose(source: string, stays?: boolean): void {
    this.chosen.value = ["source", drawnName(source)];
    const [place, panel] = [placeOf(this.part, this.chosen.value), this.stage.drawing?.panels[0]];
    if (this.menus.reach.control.selectedIndex > 0) this.cut(stays);
    else if (place !== undefined && panel && !stays)
      this.zoom.show(viewportAround(panel, place, this.painted.viewport));
    else this.lightPlace();
  }

  private wanted(): NetworkData {
    const [place, steps] = [placeOf(this.whole, this.chosen.value), this.menus.reach.control.selectedIndex];
    this.hint.textContent = steps > 0 && place === undefined ? "Click the node whose neighbours you want." : "";
    const around = steps > 0 && place !== undefined ? { place, steps } : undefined;
    return partOf(this.whole, { edges: this.menus.edges.chosen() as Cut["edges"], around });
  }

  private cut(stays?: boolean): void {
    const before = this.part.x.length;
    this.part = this.wanted();
    const isSame = this.part.x.length === before && this.menus.reach.control.selectedIndex === 0;
    this.zoom.show(stays || isSame ? this.zoom.viewport : WHOLE);
  }

  private listen(): void {
    const { stage } = this;
    let pressed: Point = [0, 0];
    stage.onArrow((across, down) => this.zoom.pan(across / 5, down / 5));
    stage.onPoint(
      (at) => this.lightPlace(this.placeAt(at), at),
      () => this.lightPlace(),
    );
    stage.element.addEventListener("painted", () => this.lightPlace());
    stage.element.addEventListener("pointerdown", (event) => {
      pressed = stage.pointOf(event);
    });
    stage.element.addEventListener("click", (event) => {
      const at = stage.pointOf(event);
      if (Math.hypot(at[0] - pressed[0], at[1] - pressed[1]) < DRAG) this.click(this.placeAt(at));
    });
  }

  /** A click beside every node lets go of the chosen one, unless the drawing is cut down to it. */
  private click(place?: number): void {
    const isCut = this.menus.reach.control.selectedIndex > 0;
    if (place === undefined && isCut) return;
    const side = SIDES.find((own) => this.part.names[own][place ?? -1]);
    const name = side && (this.part.names[side][place as number] as string);
    this.chosen.value = side && [side, name as string];
    if (isCut) this.cut();
    else this.lightPlace();
    if (side === "source") this.onChoose?.(name as string);
  }

  private placeAt(at: Point): number | undefined {
    const panel = this.stage.drawing?.panels.find(({ box }) => sharesIn(box, at));
    return (
      panel && nearest(panel.visible, (place) => panel.points[place], [at[0] - panel.box.x, at[1] - panel.box.y], REACH)
    );
  }

  /** With no place, the chosen one, and without veiling the rest. */
  private lightPlace(pointed?: number, at?: Point): void {
    const { stage, part } = this;
    const place = pointed ?? placeOf(part, this.chosen.value);
    if (place === undefined || !stage.drawing || this.painted.part !== part) return void stage.light();
    const tip = at && pointed !== undefined ? { at, lines: this.describe(place) } : undefined;
    stage.light(highlight(part, place, stage.drawing.panels, stage.sheet, pointed !== undefined), tip);
  }

  /** By all of its edges, whatever is cut away. */
  private describe(place: number): (string | false)[] {
    const side = this.part.names.source[place] === null ? "target" : "source";
    const inWhole = placeOf(this.whole, [side, this.part.names[side][place] as string]) as number;
    return describe(this.whole, this.part === this.whole ? place : inWhole);
  }
}

/** `onChoose` gets the source that the reader clicks. */
export function networkView(
  data: NetworkData,
  titles: readonly string[],
  context: Context,
  onChoose?: (source: string) => void,
): Lightable {
  return new NetworkView(data, titles, context, onChoose);
}
