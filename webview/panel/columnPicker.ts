// The first rows of a table, with a list above each column of what it is taken for.
import { unpackJson } from "../../kernel/protocol/packed.ts";
import type { FieldValues } from "../../kernel/protocol/panel.ts";
import type { TableView } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { select } from "../controls/select.ts";

type Role = string | null;

const ROLES: readonly Role[] = [null, "source", "target", "weight", "layer"];

/** The options of `loadGraph` that say so, in the place of any that said otherwise. */
function optionsFor(roles: readonly Role[]): FieldValues {
  const position = (role: Role): string => String(roles.indexOf(role) + 1 || "");
  const columns = ["source", "target", "weight"].map(position).filter(Boolean).join();
  return { columns, layer: position("layer"), format: "", weight: "", weighted: "" };
}

export function columnPicker(view: TableView, onPick: (options: FieldValues) => void): HTMLElement {
  const roles = view.columns.map((_, column) => view.roles?.[column] ?? null);
  // Gephi's column of directions is found by the reader alone.
  const offered = roles.map((role) => (ROLES.includes(role) ? ROLES : [...ROLES, role]));
  const hint = element("p", { class: "hint" });
  const lists = view.columns.map((name, column) =>
    select(
      `Column ${name} is`,
      offered[column].map((role) => role ?? "–"),
      0,
      (chosen) => pick(column, offered[column][chosen]),
    ),
  );
  const rows = [view.columns, ...unpackJson(view.rows)].map((row, k) =>
    element("tr", {}, ...row.map((cell) => element(k === 0 ? "th" : "td", {}, String(cell ?? "")))),
  );
  const show = (): void => {
    for (const [column, role] of roles.entries()) {
      lists[column].selectedIndex = Math.max(offered[column].indexOf(role), 0);
      for (const row of rows) row.cells[column].classList.toggle("taken", role !== null);
    }
  };
  const pick = (column: number, role: Role): void => {
    const holder = role === null ? -1 : roles.indexOf(role);
    if (holder >= 0) roles[holder] = ROLES.includes(roles[column]) ? roles[column] : null;
    roles[column] = role;
    show();
    const lacking = ["source", "target"].find((end) => !roles.includes(end));
    hint.textContent = lacking ? `Pick a ${lacking} too. Until then, the file is read as before.` : "";
    if (!lacking) onPick(optionsFor(roles));
  };
  show();
  const pickers = element("tr", {}, ...lists.map((list) => element("td", {}, list)));
  const table = element("table", { "aria-label": "The first rows" }, pickers, ...rows);
  return element("div", {}, element("div", { class: "rows" }, table), hint);
}
