import type { Box, Drawing, Point } from "../../kernel/figures/mark.ts";
import { clamp, panned, resized, type Viewport, WHOLE } from "../../kernel/figures/viewport.ts";
import { button } from "../controls/toolkit.ts";
import { sharesIn } from "./pointing.ts";
import type { Stage } from "./stage.ts";

const MIDDLE: Point = [0.5, 0.5];

/** Zooms a stage by buttons, keys, double click, and Ctrl with the wheel; and pans it by dragging. */
export class Zoom<Drawn extends Drawing> {
  viewport: Viewport = WHOLE;
  readonly buttons = [
    button("−", () => this.scale(2), { appearance: "icon", description: "Zoom out" }),
    button("+", () => this.scale(0.5), { appearance: "icon", description: "Zoom in" }),
    button("Fit", () => this.show(WHOLE), { appearance: "icon", description: "Zoom to fit" }),
  ];

  /** `smallest` is the least share of a side that may be on show. */
  constructor(
    private readonly stage: Stage<Drawn>,
    private readonly boxesOf: (drawing: Drawn) => readonly Box[],
    private readonly smallest: number,
    private readonly onChange: () => void = () => {},
  ) {
    const { element } = stage;
    element.addEventListener("dblclick", (event) => this.scaleAt(event, event.shiftKey ? 2 : 0.5));
    // The wheel alone scrolls the notebook. A pinch arrives as Ctrl with the wheel.
    element.addEventListener("wheel", (event) => {
      if (event.ctrlKey || event.metaKey) this.scaleAt(event, 2 ** clamp(event.deltaY / 150, -1, 1));
    });
    element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (ctrlKey || metaKey) return;
      if (key === "+" || key === "=") this.scale(0.5);
      else if (key === "-") this.scale(2);
      else if (key === "0") this.show(WHOLE);
    });
    element.addEventListener("pointerdown", (event) => this.drag(event));
  }

  /** By shares of what is on show. */
  pan(across: number, down: number): void {
    this.show(panned(this.viewport, across, down));
  }

  private show(viewport: Viewport): void {
    this.viewport = viewport;
    this.stage.element.classList.toggle("sa-zoomed", viewport.size < 1);
    this.stage.redraw();
    this.onChange();
  }

  private scale(factor: number, [across, down]: Point = MIDDLE): void {
    const size = clamp(this.viewport.size * factor, Math.min(this.smallest, 1), 1);
    this.show(resized(this.viewport, size, across, down));
  }

  private boxUnder(event: MouseEvent): Box | undefined {
    const { drawing } = this.stage;
    return drawing && this.boxesOf(drawing).find((box) => sharesIn(box, this.stage.pointOf(event)));
  }

  private scaleAt(event: MouseEvent, factor: number): void {
    const box = this.boxUnder(event);
    if (!box) return;
    event.preventDefault();
    event.stopPropagation();
    this.scale(factor, sharesIn(box, this.stage.pointOf(event)));
  }

  private drag(start: PointerEvent): void {
    const box = this.boxUnder(start);
    const from = this.viewport;
    if (!box || from.size === 1 || start.button !== 0) return;
    const { element } = this.stage;
    const move = ({ clientX, clientY }: PointerEvent): void =>
      this.show(panned(from, (start.clientX - clientX) / box.width, (start.clientY - clientY) / box.height));
    element.setPointerCapture(start.pointerId);
    element.addEventListener("pointermove", move);
    element.addEventListener("lostpointercapture", () => element.removeEventListener("pointermove", move), {
      once: true,
    });
  }
}
