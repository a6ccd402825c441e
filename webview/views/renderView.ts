import { type StoredView, VIEW_VERSION, type ViewHost } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { adoptStyles } from "../controls/styles.ts";
import { anyView } from "./anyView.ts";
import { damageNotice, notice } from "./notice.ts";
import { updateSlider } from "./sliderView.ts";
import { Stage } from "./stage.ts";
import controls from "./styles/controls.css";
import drawings from "./styles/drawings.css";
import page from "./styles/page.css";
import review from "./styles/review.css";
import tables from "./styles/tables.css";
import text from "./styles/text.css";

const NEWER = "A newer version of Softassign Notebook made this output. Update the extension, or run the cell again.";

const choicesByParent = new WeakMap<Element, Map<string, unknown>>();

function contentOf(view: StoredView, host: ViewHost, choices: Map<string, unknown>): HTMLElement {
  try {
    return view.version > VIEW_VERSION ? notice(NEWER, "warning") : anyView(view, { host, choices, path: "" });
  } catch (error) {
    return damageNotice(error);
  }
}

/** To a notebook, plain keys are commands: typing "dd" in a search would delete the cell. */
function keepPlainKeys(event: KeyboardEvent): void {
  const isCommand = event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && event.key === "Enter");
  const isForControl = (event.target as Element).matches(
    "input, select, summary, [tabindex], vscode-button, vscode-text-field",
  );
  if (isForControl && !isCommand && !/^(Escape|Tab|F\d+)$/.test(event.key)) event.stopPropagation();
}

/** Replaces what `parent` holds. `stored` is a `StoredView`; anything else gives a message. */
export function renderView(parent: HTMLElement, stored: unknown, host: ViewHost = {}): void {
  const view = stored as StoredView;
  if (view?.kind === "slider" && updateSlider(parent.querySelector(".sa-view > .sa-slider"), view)) return;
  for (const css of [page, text, drawings, controls, tables, review]) adoptStyles(css);
  const choices = choicesByParent.get(parent) ?? new Map();
  choicesByParent.set(parent, choices);
  const root = element("div", { class: "sa-view" }, contentOf(view, host, choices));
  root.addEventListener("keydown", keepPlainKeys);
  parent.replaceChildren(root);
  Stage.fitAll(root);
}
