import { filterWordsFor } from "../../kernel/figures/rowFilter.ts";
import type { Row } from "../../kernel/figures/rows.ts";
import type { MatchingView } from "../../kernel/protocol/views.ts";
import { type Child, element } from "../controls/element.ts";
import type { Context } from "./context.ts";
import { Table } from "./tableView.ts";

export function confidenceBar(confidence: number): HTMLElement {
  const bar = element("span", { class: "sa-bar" });
  bar.style.setProperty("--sa-share", `${100 * confidence}%`);
  return element("span", {}, bar, confidence.toFixed(3));
}

/** The table of pairs. `point` and `choose` get the source of the row that the reader is at. */
export function pairsTable(
  { pairs, review }: MatchingView,
  context: Context,
  { point, choose }: { point(source?: string): void; choose(source: string): void },
): Table {
  const accepted = new Set(review?.follows?.seeds.map(([source]) => source));
  const cell = (row: Row, column: number): Child => {
    const [name, value] = [pairs.columns[column], row[column]];
    if (value === null) return undefined;
    if (name === "confidence")
      return accepted.has(String(row[0]))
        ? element("span", { class: "sa-accepted" }, "✓ accepted")
        : confidenceBar(Number(value));
    if (name !== "correct") return undefined;
    return element("span", { class: value ? undefined : "sa-wrong" }, value ? "✓ right" : "✗ wrong");
  };
  return new Table(pairs, context, {
    name: "pairs",
    filters: ["< 0.5", ...filterWordsFor(pairs.columns).filter((word) => word === "wrong" || word === "unmatched")],
    cell,
    point: (row) => point(row && String(row[0])),
    choose: (row) => choose(String(row[0])),
  });
}
