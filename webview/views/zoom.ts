import type { Box, Drawing, Point } from "../../kernel/figures/mark.ts";
import { clamp, panned, resized, type Viewport, WHOLE } from "../../kernel/figures/viewport.ts";
import { button } from "../controls/toolkit.ts";
import { type Choice, type Context, remembered } from "./context.ts";
import { sharesIn } from "./pointing.ts";
import type { Stage } from "./stage.ts";

const MIDDLE: Point = [0.5, 0.5];

/** Zooms a stage by buttons, keys, double click, and Ctrl with the wheel; and pans it by dragging. */
export class Zoom<Drawn extends Drawing> {
  private readonly choice: Choice<Viewport>;

  /** `smallest` is the least share of a side that may be on show. */
  constructor(
    context: Context,
    private readonly stage: Stage<Drawn>,
    private readonly boxesOf: (drawing: Drawn) => readonly Box[],
    private readonly smallest: number,
    private readonly onChange: () => void = () => {},
  ) {
    const { element } = stage;
    this.choice = remembered(context, "viewport", WHOLE);
    if (this.viewport.size < smallest) this.choice.value = resized(this.viewport, Math.min(smallest, 1), ...MIDDLE);
    if (this.viewport.size < 1) element.classList.add("sa-zoomed");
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

  get viewport(): Viewport {
    return this.choice.value;
  }

  /** By shares of what is on show. */
  pan(across: number, down: number): void {
    this.show(panned(this.viewport, across, down));
  }

  show(viewport: Viewport): void {
    this.choice.value = viewport;
    this.stage.element.classList.toggle("sa-zoomed", viewport.size < 1);
    this.stage.redraw();
    this.onChange();
  }

  scale(factor: number, [across, down]: Point = MIDDLE): void {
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

export function zoomButtons(...zooms: Pick<Zoom<Drawing>, "scale" | "show">[]): HTMLElement[] {
  const forAll = (label: string, description: string, act: (zoom: (typeof zooms)[number]) => void): HTMLElement =>
    button(label, () => zooms.forEach(act), { appearance: "icon", description });
  return [
    forAll("−", "Zoom out", (zoom) => zoom.scale(2)),
    forAll("+", "Zoom in", (zoom) => zoom.scale(0.5)),
    forAll("Fit", "Zoom to fit", (zoom) => zoom.show(WHOLE)),
  ];
}
