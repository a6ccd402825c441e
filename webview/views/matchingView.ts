import { networkData } from "../../kernel/figures/networkData.ts";
import type { MatchingView, View } from "../../kernel/protocol/views.ts";
import { type Child, element } from "../controls/element.ts";
import { adjacencyView } from "./adjacencyView.ts";
import { type Context, inside } from "./context.ts";
import { factList } from "./facts.ts";
import { type Lightable, networkView } from "./networkView.ts";
import { notice } from "./notice.ts";
import { pairsTable } from "./pairsView.ts";
import { photosView } from "./photosView.ts";
import { ReviewDesk, type Shown } from "./review/desk.ts";
import { Stage } from "./stage.ts";
import { section } from "./toolbar.ts";

function drawings(
  { drawing, sourceTitle, targetTitle }: MatchingView,
  context: Context,
  onChoose: (source: string) => void,
): { main: Lightable; adjacency?: HTMLElement } {
  const titles = [sourceTitle, targetTitle];
  if (!("from" in drawing)) return { main: photosView(drawing, titles, context) };
  const data = networkData(drawing);
  return {
    main: networkView(data, titles, context, onChoose),
    adjacency: data.from.length > 0 ? adjacencyView(data, inside(context, "adjacency")) : undefined,
  };
}

const fill = (slot: HTMLElement, ...children: Child[]): void =>
  slot.replaceChildren(...children.flatMap((child) => child || []));

/** A revision replaces the parts around the review's own controls, which so keep the focus. */
export function matchingView(
  first: MatchingView,
  context: Context,
  partView: (part: View, context: Context) => HTMLElement,
): HTMLElement {
  const [above, pairs, below] = ["sa-column", "sa-pairs", "sa-column"].map((kind) => element("div", { class: kind }));
  const part = (title: string, view?: View): Child =>
    view && section(context, title, partView(view, inside(context, title)));

  const show = (view: MatchingView): Shown => {
    const { main, adjacency } = drawings(view, context, (source) => desk.choose(source, { stays: true }));
    const table = pairsTable(view, context, {
      point: (source) => main.light(source),
      choose: (source) => desk.choose(source),
    });
    const notices = [view.warning, ...(view.notes ?? [])].map((text) => text && notice(text, "warning"));
    const model =
      view.model && element("ul", { class: "sa-model" }, ...view.model.map((line) => element("li", {}, line)));
    const hadFocus = pairs.contains(document.activeElement);
    fill(above, factList(view.facts), ...notices, main.element);
    fill(pairs, table.element);
    fill(
      below,
      element(
        "div",
        { class: "sa-details" },
        adjacency && section(context, "Adjacency matrices", adjacency),
        model && section(context, "What was learnt", model),
      ),
      part("Weights", view.weights),
      part("Convergence", view.convergence),
    );
    if (above.isConnected) for (const slot of [above, below]) Stage.fitAll(slot);
    if (hadFocus) table.focus();
    return { view, table, drawing: main };
  };

  const desk: ReviewDesk = new ReviewDesk(first, context, pairs, show);
  return element("div", { class: "sa-column sa-matching" }, above, section(context, "Pairs", desk.element), below);
}
