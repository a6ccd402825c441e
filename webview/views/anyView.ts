import { paperDrawing } from "../../kernel/figures/picture.ts";
import type { GroupView, View } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { barsView } from "./barsView.ts";
import { type Context, inside } from "./context.ts";
import { factList } from "./facts.ts";
import { graphView } from "./graphView.ts";
import { matchingView } from "./matchingView.ts";
import { matrixView } from "./matrixView.ts";
import { textView } from "./notice.ts";
import { plotView } from "./plotView.ts";
import { sliderView } from "./sliderView.ts";
import { Table } from "./tableView.ts";
import { toolbar } from "./toolbar.ts";

function groupView(view: GroupView, context: Context): HTMLElement {
  const { title, facts, direction, items } = view;
  const parts = items.map((item, k) => anyView(item, inside(context, k)));
  const heading = title && element("div", { class: "sa-title" }, title);
  if (direction === "column" || parts.length === 1)
    return element("div", { class: "sa-column" }, heading, facts && factList(facts), ...parts);
  const row = element("div", { class: "sa-row", "data-count": parts.length }, ...parts);
  row.style.setProperty("--sa-count", String(parts.length));
  const tools = toolbar(context.host, [], {
    name: title ?? "figures",
    verb: "Save all",
    picture: () => paperDrawing(view),
  });
  return element("div", { class: "sa-group" }, heading, row, tools);
}

export function anyView(view: View, context: Context): HTMLElement {
  switch (view.kind) {
    case "text":
      return textView(view);
    case "matrix":
      return matrixView(view, context);
    case "plot":
      return plotView(view, context);
    case "bars":
      return barsView(view, context);
    case "table":
      return new Table(view, context).element;
    case "slider":
      return sliderView(view, context);
    case "group":
      return groupView(view, context);
    case "graph":
      return graphView(view, context);
    case "matching":
      return matchingView(view, context, anyView);
    default:
      throw new Error("it is of no known kind");
  }
}
