import { attributeText, type Drawing, type Mark, type Point, SVG_NAMESPACE } from "../../kernel/figures/mark.ts";
import { EDITOR, PAPER, type Sheet } from "../../kernel/figures/theme.ts";
import { clamp } from "../../kernel/figures/viewport.ts";
import { element } from "../controls/element.ts";
import { damageNotice } from "./notice.ts";

export interface Tip {
  readonly at: Point;
  readonly lines: readonly (string | false | undefined)[];
}

/** For an output that is drawn before it is on the page. */
const FALLBACK_WIDTH = 600;

const stages = new WeakMap<Element, Stage<Drawing>>();

function toNode(node: Mark | string): Node {
  if (typeof node === "string") return document.createTextNode(node);
  const made = document.createElementNS(SVG_NAMESPACE, node.tag);
  for (const [name, value] of Object.entries(node.attributes)) {
    if (value !== undefined) made.setAttribute(name, attributeText(value));
  }
  for (const child of node.children) made.append(toNode(child));
  return made;
}

/** Shows a drawing at the width that there is, with a layer above it for what the pointer lights up. */
export class Stage<Drawn extends Drawing> {
  readonly element: HTMLElement;
  drawing?: Drawn;
  sheet: Sheet = { theme: EDITOR, width: 0 };
  private readonly picture = document.createElementNS(SVG_NAMESPACE, "svg");
  private readonly overlay = document.createElementNS(SVG_NAMESPACE, "svg");
  private readonly tip = element("div", { class: "sa-tip", role: "status" });
  private frame = 0;

  constructor(
    label: string,
    private readonly draw: (sheet: Sheet) => Drawn,
  ) {
    this.element = element("div", { class: "sa-stage", role: "figure", "aria-label": label });
    this.overlay.classList.add("sa-overlay");
    this.element.append(this.picture, this.overlay, this.tip);
    stages.set(this.element, this);
    new ResizeObserver(() => requestAnimationFrame(() => this.element.clientWidth && this.fit())).observe(this.element);
  }

  /** Draws every stage under `root` now, so that the output has its full height from its first frame. */
  static fitAll(root: Element): void {
    for (const found of root.querySelectorAll(".sa-stage")) stages.get(found)?.fit();
  }

  /** On the next frame, however often it is asked. */
  redraw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.paint());
  }

  /** What is on show, for a file. */
  onPaper(): Drawing {
    return this.draw({ theme: PAPER, width: Math.max(this.sheet.width, 480) });
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.picture.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** `point` decides what to light up under the pointer. `leave` follows when the pointer or the focus goes. */
  onPoint(point: (at: Point, drawing: Drawn) => void, leave = (): void => this.light()): void {
    this.element.addEventListener("pointermove", (event) => {
      if (this.drawing && event.buttons === 0) point(this.pointOf(event), this.drawing);
    });
    for (const type of ["pointerleave", "blur"]) this.element.addEventListener(type, leave);
  }

  /** Makes the stage take the focus, and calls `step` for each arrow key. */
  onArrow(step: (across: number, down: number, drawing: Drawn) => void): void {
    this.element.tabIndex = 0;
    this.element.addEventListener("keydown", (event) => {
      const across = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
      const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
      if (!this.drawing || (across === 0 && down === 0)) return;
      event.preventDefault();
      step(across, down, this.drawing);
    });
  }

  /** With no arguments, puts the light out. */
  light(marks: readonly Mark[] = [], tip?: Tip): void {
    this.overlay.replaceChildren(...marks.map(toNode));
    this.tip.textContent = tip?.lines.filter(Boolean).join("\n") ?? "";
    if (!tip) return;
    const [x, y] = tip.at;
    const { offsetWidth: width, offsetHeight: height } = this.tip;
    const left = x + 14 + width <= this.sheet.width ? x + 14 : Math.max(x - 14 - width, 0);
    const top = clamp(y + 14, 0, Math.max(this.element.clientHeight - height, 0));
    this.tip.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  }

  private fit(): void {
    const width = this.element.clientWidth || FALLBACK_WIDTH;
    if (width === this.sheet.width) return;
    this.sheet = { theme: EDITOR, width: Math.max(width, 120) };
    this.paint();
  }

  private paint(): void {
    try {
      this.drawing = this.draw(this.sheet);
      for (const layer of [this.picture, this.overlay]) {
        layer.setAttribute("width", String(Math.ceil(this.drawing.width)));
        layer.setAttribute("height", String(Math.ceil(this.drawing.height)));
      }
      this.picture.replaceChildren(...this.drawing.marks.map(toNode));
      this.light();
      this.element.dispatchEvent(new Event("painted"));
    } catch (error) {
      this.element.replaceChildren(damageNotice(error));
    }
  }
}
