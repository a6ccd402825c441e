import { drawBars } from "../../kernel/figures/bars.ts";
import { toCsv } from "../../kernel/figures/csv.ts";
import type { BarsView } from "../../kernel/protocol/charts.ts";
import { unpack } from "../../kernel/protocol/packed.ts";
import { element } from "../controls/element.ts";
import type { Context } from "./context.ts";
import { Stage } from "./stage.ts";
import { toolbar } from "./toolbar.ts";

function barsCsv({ panels, rowNames, columnNames }: BarsView): string {
  const bars = panels.flatMap(({ title, cols, values }, panel) =>
    Array.from(unpack(values), (value, k) => {
      const [i, j] = [Math.floor(k / cols), k % cols];
      return [title ?? panel + 1, rowNames?.[i] ?? i + 1, columnNames?.[j] ?? j + 1, value];
    }),
  );
  return toCsv([["panel", "row", "column", "value"], ...bars]);
}

export function barsView(view: BarsView, { host }: Context): HTMLElement {
  const stage = new Stage(view.title ?? "Bar chart", (sheet) => drawBars(view, sheet));
  const exports = { name: view.title ?? "bars", picture: () => stage.onPaper(), csv: () => barsCsv(view) };
  return element("div", { class: "sa-figure" }, stage.element, toolbar(host, [], exports));
}
