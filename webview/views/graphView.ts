import { networkData } from "../../kernel/figures/networkData.ts";
import type { GraphView } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import type { Context } from "./context.ts";
import { factList } from "./facts.ts";
import { networkView } from "./networkView.ts";
import { notice } from "./notice.ts";
import { photoView } from "./photosView.ts";

export function graphView({ title, facts, notes, drawing, sides = [] }: GraphView, context: Context): HTMLElement {
  return element(
    "div",
    { class: "sa-column sa-graph" },
    title !== "" && element("div", { class: "sa-title" }, title),
    facts.length > 0 && factList(facts),
    ...notes.map((note) => notice(note, "note")),
    "from" in drawing ? networkView(networkData(drawing), sides, context).element : photoView(drawing, context),
  );
}
