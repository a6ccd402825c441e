import type { Row } from "../../kernel/figures/rows.ts";
import type { Side, TableView, ViewHost } from "../../kernel/protocol/views.ts";
import { type Child, element } from "../controls/element.ts";
import { button, checkbox } from "../controls/toolkit.ts";
import { ask, type Context } from "./context.ts";
import { tableView } from "./tableView.ts";

function confidenceBar(confidence: number): HTMLElement {
  const bar = element("span", { class: "sa-bar" });
  bar.style.setProperty("--sa-share", `${100 * confidence}%`);
  return element("span", {}, bar, confidence.toFixed(3));
}

function pinBox([first, second]: Row, pins: NonNullable<ViewHost["pins"]>): Child {
  if (second === null) return undefined;
  const [source, target] = [String(first), String(second)];
  const box = checkbox(`Pin ${source} to ${target}`, pins.pairs.get(source) === target, (checked) => {
    if (checked) pins.pairs.set(source, target);
    else pins.pairs.delete(source);
    pins.changed();
  });
  box.classList.add("sa-pin");
  return box;
}

/** The table of pairs. `point` gets the source of the row that the reader is at. */
export function pairsView(view: TableView, context: Context, point: (source?: string) => void): HTMLElement {
  const { host } = context;
  const { pins, reveal } = host;
  const problem = element("span", { class: "sa-problem", role: "alert" });
  const link = (side: Side, name: string): HTMLElement => {
    const jump = async (): Promise<void> => {
      const location = await ask(host, view.id, { kind: "location", side, name });
      problem.textContent = location ? "" : "The node's place in its file is not known.";
      if (location) reveal?.(location);
    };
    return button(name, jump, { appearance: "icon", description: `Go to ${name} in its file` });
  };
  const cell = (row: Row, column: number): Child => {
    const [name, value] = [view.columns[column], row[column]];
    if (value === null) return undefined;
    if (name === "confidence") return confidenceBar(Number(value));
    if (name === "correct")
      return element("span", { class: value ? undefined : "sa-wrong" }, value ? "✓ right" : "✗ wrong");
    return reveal && (name === "source" || name === "target") ? link(name, String(value)) : undefined;
  };
  const leading = pins && { name: "pin", cell: (row: Row) => pinBox(row, pins) };
  const table = tableView(view, context, {
    name: "pairs",
    cell,
    leading,
    point: (row) => point(row && String(row[0])),
  });
  table.append(problem);
  return table;
}
