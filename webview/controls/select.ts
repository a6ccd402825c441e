import { element } from "./element.ts";

/** The browser's own list, which is small, and opens over whatever scrolls around it. `onChange` gets a place in `choices`. */
export function select(
  label: string,
  choices: readonly string[],
  chosen: number,
  onChange: (chosen: number) => void,
): HTMLSelectElement {
  const options = choices.map((choice) => element("option", {}, choice));
  const control = element("select", { class: "sa-select", "aria-label": label, title: label }, ...options);
  control.selectedIndex = chosen;
  control.addEventListener("change", () => onChange(control.selectedIndex));
  return control;
}
