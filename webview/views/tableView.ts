import { toCsv } from "../../kernel/figures/csv.ts";
import type { Drawing } from "../../kernel/figures/mark.ts";
import { formatCount } from "../../kernel/figures/numbers.ts";
import { cellText, isNumericColumn, pageOf, type Row } from "../../kernel/figures/rows.ts";
import { drawTable } from "../../kernel/figures/table.ts";
import { PAPER } from "../../kernel/figures/theme.ts";
import { unpackJson } from "../../kernel/protocol/packed.ts";
import type { TablePage, TableQuery, TableView } from "../../kernel/protocol/views.ts";
import { type Child, element } from "../controls/element.ts";
import { button, searchField } from "../controls/toolkit.ts";
import { ask, type Context, NEEDS_KERNEL, newestOnly } from "./context.ts";
import { toolbar } from "./toolbar.ts";

/** How a table of pairs differs from a plain one. */
export interface TableExtras {
  readonly name?: string;
  /** In place of the cell's text, unless it gives `undefined`. */
  cell?(row: Row, column: number): Child;
  readonly leading?: { readonly name: string; cell(row: Row): Child };
  /** The row under the pointer, or the first that a search finds. */
  point?(row?: Row): void;
}

const PAGE = 10;
/** A table this short is shown whole, with no search. */
const SHORT = 16;

class Table {
  readonly element: HTMLElement;
  private readonly saved: readonly Row[];
  private readonly numeric: readonly boolean[];
  private readonly headers: readonly HTMLElement[];
  private readonly body = element("tbody");
  private readonly position = element("span", { class: "sa-position", role: "status" });
  private readonly hint = element("span", { class: "sa-hint" });
  private readonly previous = button("‹", () => this.turn(-1), { appearance: "icon", description: "Previous page" });
  private readonly next = button("›", () => this.turn(1), { appearance: "icon", description: "Next page" });
  private readonly inTurn = newestOnly();
  private query: TableQuery;
  private page: TablePage = { rows: [], found: 0 };

  constructor(
    private readonly view: TableView,
    private readonly context: Context,
    private readonly extras: TableExtras,
  ) {
    const isLong = view.total > SHORT;
    this.saved = unpackJson(view.rows);
    this.numeric = view.columns.map((_, column) => isNumericColumn(this.saved, column));
    this.query = { search: "", offset: 0, limit: isLong ? PAGE : SHORT };
    this.headers = view.columns.map((name, column) => this.header(name, column));
    const leading = extras.leading && element("th", { scope: "col" }, extras.leading.name);
    const head = element("thead", {}, element("tr", {}, leading, ...this.headers));
    const name = view.title ?? extras.name ?? "table";
    const search = searchField(`Search ${extras.name ?? "rows"}`, (text) => this.change({ search: text, offset: 0 }));
    const exports = { name, picture: () => this.picture(), csv: () => this.csv() };
    this.body.addEventListener("pointerleave", () => extras.point?.());
    this.element = element(
      "div",
      { class: "sa-figure sa-table" },
      view.title && element("div", { class: "sa-title" }, view.title),
      isLong && element("div", { class: "sa-pager" }, search, this.previous, this.position, this.next),
      element("div", { class: "sa-scroll" }, element("table", { "aria-label": name }, head, this.body)),
      toolbar(context.host, [], exports),
      this.hint,
    );
    this.show({ rows: this.saved.slice(0, this.query.limit), found: view.total });
  }

  private get isWhole(): boolean {
    return this.saved.length === this.view.total;
  }

  private header(name: string, column: number): HTMLElement {
    const sort = (): void => {
      const descending = this.query.sort?.column === column && !this.query.sort.descending;
      for (const header of this.headers) header.removeAttribute("aria-sort");
      this.headers[column].setAttribute("aria-sort", descending ? "descending" : "ascending");
      this.change({ sort: { column, descending }, offset: 0 });
    };
    const sorter = button(name, sort, { appearance: "icon", description: `Sort by ${name}` });
    return element("th", { scope: "col", class: this.numeric[column] ? "sa-number" : undefined }, sorter);
  }

  private turn(pages: number): void {
    this.change({ offset: Math.max(this.query.offset + pages * this.query.limit, 0) });
  }

  private change(changes: Partial<TableQuery>): void {
    this.query = { ...this.query, ...changes };
    void this.inTurn(async () => {
      const { query } = this;
      const answer = this.isWhole ? undefined : await ask(this.context.host, this.view.id, { kind: "page", query });
      if (query !== this.query) return;
      const partial = `Only the first ${formatCount(this.saved.length)} rows were saved. ${NEEDS_KERNEL}`;
      this.hint.textContent = answer || this.isWhole ? "" : partial;
      this.show(answer ?? pageOf(this.saved, query));
      this.extras.point?.(query.search ? this.page.rows[0] : undefined);
    });
  }

  private show(page: TablePage): void {
    const { offset } = this.query;
    const end = offset + page.rows.length;
    this.page = page;
    this.body.replaceChildren(...page.rows.map((row) => this.row(row)));
    this.position.textContent =
      end > offset ? `${formatCount(offset + 1)}–${formatCount(end)} of ${formatCount(page.found)}` : "No rows";
    this.previous.disabled = offset === 0;
    this.next.disabled = end >= page.found;
  }

  private row(row: Row): HTMLElement {
    const { cell, leading, point } = this.extras;
    const cells = this.view.columns.map((_, column) => {
      const attributes = { class: this.numeric[column] ? "sa-number" : undefined, title: String(row[column] ?? "") };
      return element("td", attributes, cell?.(row, column) ?? cellText(row[column]));
    });
    const made = element("tr", {}, leading && element("td", {}, leading.cell(row)), ...cells);
    for (const type of ["pointerenter", "focusin"]) made.addEventListener(type, () => point?.(row));
    return made;
  }

  private picture(): Drawing {
    return drawTable(this.view, this.page.rows, { theme: PAPER, width: 800 });
  }

  private async csv(): Promise<string> {
    if (this.isWhole) return toCsv([this.view.columns, ...this.saved]);
    return (await ask(this.context.host, this.view.id, { kind: "csv" })) ?? Promise.reject(new Error(NEEDS_KERNEL));
  }
}

export function tableView(view: TableView, context: Context, extras: TableExtras = {}): HTMLElement {
  return new Table(view, context, extras).element;
}
