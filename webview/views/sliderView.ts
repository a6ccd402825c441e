import { sliderText, stopsOf } from "../../kernel/figures/sliderStops.ts";
import type { SliderView } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { range } from "../controls/range.ts";
import type { Context } from "./context.ts";

const definitionOf = ({ name, label, scale }: SliderView): string => JSON.stringify([name, label, scale]);

const followers = new WeakMap<Element, (view: SliderView) => boolean>();

/** Moves the slider that `control` is, if `view` is that slider. Keeping the element keeps the focus and the drag. */
export function updateSlider(control: Element | null, view: SliderView): boolean {
  return (control && followers.get(control)?.(view)) ?? false;
}

export function sliderView(view: SliderView, { host }: Context): HTMLElement {
  const { name, label = name } = view;
  const stops = stopsOf(view.scale);
  const reading = element("output", { class: "sa-reading", "aria-hidden": "true" });
  /** The kernel echoes some of these later, in order. Until it reaches the last, the handle stays where the reader put it. */
  let underWay = [view.value];
  const read = (value: SliderView["value"]): void => {
    reading.textContent = sliderText(value);
    input.setAttribute("aria-valuetext", sliderText(value));
  };
  const input = range(label, stops.last, stops.stopOf(view.value), (stop) => {
    underWay.push(stops.valueAt(stop));
    read(stops.valueAt(stop));
    host.slide?.(name, stops.valueAt(stop));
  });
  input.disabled = !host.slide;
  read(view.value);
  // As wide as any value, so that the track does not move under the pointer.
  const samples = Array.from({ length: Math.min(stops.last + 1, 200) }, (_, k) =>
    sliderText(stops.valueAt(stops.last - k)),
  );
  reading.style.minWidth = `${Math.max(...[...samples, sliderText(stops.valueAt(0))].map((text) => text.length))}ch`;
  const end = (stop: number): HTMLElement => element("span", { class: "sa-end" }, sliderText(stops.valueAt(stop)));
  const track = element("span", { class: "sa-track" }, end(0), input, end(stops.last));
  const control = element(
    "div",
    { class: "sa-slider" },
    element("span", { class: "sa-name" }, `${label} = `, reading),
    track,
  );
  followers.set(control, (next) => {
    if (definitionOf(next) !== definitionOf(view)) return false;
    const echoed = underWay.indexOf(next.value);
    underWay = echoed < 0 ? [next.value] : underWay.slice(echoed);
    if (underWay.length === 1) {
      input.valueAsNumber = stops.stopOf(next.value);
      read(next.value);
    }
    return true;
  });
  return control;
}
