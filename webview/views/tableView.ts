import { toCsv } from "../../kernel/figures/csv.ts";
import type { Drawing } from "../../kernel/figures/mark.ts";
import { counted, formatCount } from "../../kernel/figures/numbers.ts";
import { asksForDoubtful } from "../../kernel/figures/rowFilter.ts";
import { cellText, isNumericColumn, pager, type Row } from "../../kernel/figures/rows.ts";
import { drawTable } from "../../kernel/figures/table.ts";
import { PAPER } from "../../kernel/figures/theme.ts";
import { unpackJson } from "../../kernel/protocol/packed.ts";
import type { TablePage, TableQuery, TableView } from "../../kernel/protocol/views.ts";
import { type Child, element } from "../controls/element.ts";
import { button, searchField, type TextField } from "../controls/toolkit.ts";
import { ask, type Choice, type Context, NEEDS_KERNEL, newestOnly, remembered } from "./context.ts";
import { toolbar } from "./toolbar.ts";

/** How a table of pairs differs from a plain one. */
export interface TableExtras {
  readonly name?: string;
  /** Searches that get a button each. */
  readonly filters?: readonly string[];
  /** In place of the cell's text, unless it gives `undefined`. */
  cell?(row: Row, column: number): Child;
  /** The row under the pointer, or the first that a search finds. */
  point?(row?: Row): void;
  /** The row that is clicked, or that the arrow keys reach. */
  choose?(row: Row): void;
}

/** Rows are added this many at a time, as the reader scrolls. */
const BATCH = 100;
/** A table this short is shown whole, with no search. */
const SHORT = 16;
const ROWS_IN_PICTURE = 25;

export class Table {
  readonly element: HTMLElement;
  /** Resolves when the rows on show are those of the latest search. */
  settled: Promise<void> = Promise.resolve();
  /** Those on show. */
  rows: Row[] = [];
  private found = 0;
  private chosen?: Row[number];
  private readonly saved: readonly Row[];
  private readonly pageOfSaved: (query: TableQuery) => TablePage;
  private readonly numeric: readonly boolean[];
  private readonly headers: readonly HTMLElement[];
  private readonly body = element("tbody");
  private readonly scroller = element("div", { class: "sa-scroll", tabindex: 0 });
  private readonly count = element("span", { class: "sa-position", role: "status" });
  private readonly hint = element("span", { class: "sa-hint" });
  private readonly field: TextField;
  private readonly inTurn = newestOnly();
  private readonly query: Choice<Pick<TableQuery, "search" | "sort">>;
  private readonly scrolled: Choice<{ top: number; rows: number }>;
  /** The query that `rows` answer. */
  private answered?: unknown;

  constructor(
    private readonly view: TableView,
    private readonly context: Context,
    private readonly extras: TableExtras = {},
  ) {
    const { columns, total, title } = view;
    const name = title ?? extras.name ?? "table";
    this.saved = unpackJson(view.rows);
    this.pageOfSaved = pager(columns, () => this.saved);
    this.numeric = columns.map((_, column) => isNumericColumn(this.saved, column));
    this.query = remembered(context, `query ${columns}`, { search: "" });
    this.scrolled = remembered(context, `scroll ${columns}`, { top: 0, rows: BATCH });
    this.headers = columns.map((heading, column) => this.header(heading, column));
    this.field = searchField(`Search ${extras.name ?? "rows"}`, (search) => this.change({ search }));
    this.field.value = this.search;
    const filters = (extras.filters ?? []).map((filter) =>
      button(filter, () => this.find(filter === this.search ? "" : filter), {
        appearance: "icon",
        description: `Filter: ${filter}`,
      }),
    );
    const isSearchable = total > SHORT || filters.length > 0 || this.search !== "";
    const head = element("thead", {}, element("tr", {}, ...this.headers));
    this.scroller.append(element("table", { "aria-label": name }, head, this.body));
    this.scroller.classList.toggle("sa-long", total > SHORT);
    this.element = element(
      "div",
      { class: "sa-figure sa-table" },
      title && element("div", { class: "sa-title" }, title),
      isSearchable && element("div", { class: "sa-pager" }, this.field, ...filters, this.count),
      this.scroller,
      toolbar(context.host, [], { name, picture: () => this.picture(), csv: () => this.csv() }),
      this.hint,
    );
    this.listen();
    this.showSort();
    // The saved rows give the output its height at once.
    this.show(this.pageOfSaved({ ...this.query.value, offset: 0, limit: this.scrolled.value.rows }), 0);
    if (this.needsKernel && (this.search || this.query.value.sort)) void this.fetch();
    else this.answered = this.query.value;
    requestAnimationFrame(() => this.scroller.scrollTo(0, this.scrolled.value.top));
  }

  get search(): string {
    return this.query.value.search;
  }

  /** As if typed, and with no column sorted. */
  find(search: string): void {
    this.field.value = search;
    this.change({ search, sort: undefined });
  }

  /** Marks the row with this first cell, and brings it into sight. */
  mark(name: Row[number]): void {
    this.chosen = name;
    for (const [k, line] of [...this.body.rows].entries()) {
      line.ariaSelected = String(this.rows[k][0] === name);
      if (this.rows[k][0] !== name) continue;
      const { scrollTop, clientHeight } = this.scroller;
      const top = line.offsetTop - this.headers[0].offsetHeight;
      this.scroller.scrollTop = Math.min(Math.max(scrollTop, line.offsetTop + line.offsetHeight - clientHeight), top);
    }
  }

  /** Chooses the row so many below the marked one, or else the first. */
  step(down: number): void {
    const at = this.rows.findIndex(([name]) => name === this.chosen);
    const row = this.rows[at < 0 ? 0 : at + down];
    if (row) this.extras.choose?.(row);
  }

  focus(): void {
    this.scroller.focus({ preventScroll: true });
  }

  private get isWhole(): boolean {
    return this.saved.length === this.view.total;
  }

  /** Only the kernel knows which doubtful pairs to put first. */
  private get needsKernel(): boolean {
    return !this.isWhole || asksForDoubtful(this.search);
  }

  private listen(): void {
    const { scroller, body, extras } = this;
    body.addEventListener("pointerleave", () => extras.point?.());
    scroller.addEventListener("scroll", () => {
      this.scrolled.value = { top: scroller.scrollTop, rows: Math.max(this.rows.length, BATCH) };
      const isNearEnd = scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight;
      if (isNearEnd && this.rows.length < this.found) void this.fetch();
    });
    scroller.addEventListener("keydown", (event) => {
      const down = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
      if (!extras.choose || down === 0) return;
      event.preventDefault();
      this.step(down);
    });
  }

  private header(name: string, column: number): HTMLElement {
    const sort = (): void => {
      const before = this.query.value.sort;
      this.change({ sort: { column, descending: before?.column === column && !before.descending } });
    };
    const sorter = button(name, sort, { appearance: "icon", description: `Sort by ${name}` });
    return element("th", { scope: "col", class: this.numeric[column] ? "sa-number" : undefined }, sorter);
  }

  private showSort(): void {
    const { sort } = this.query.value;
    for (const [column, header] of this.headers.entries())
      header.ariaSort = sort?.column !== column ? null : sort.descending ? "descending" : "ascending";
  }

  private change(changes: Partial<Pick<TableQuery, "search" | "sort">>): void {
    this.query.value = { ...this.query.value, ...changes };
    this.scrolled.value = { top: 0, rows: BATCH };
    this.showSort();
    void this.fetch().then(() => this.extras.point?.(this.search ? this.rows[0] : undefined));
  }

  /** The first rows of a new query, or more of the one on show. */
  private fetch(): Promise<void> {
    this.settled = this.inTurn(async () => {
      const wanted = this.query.value;
      const offset = this.answered === wanted ? this.rows.length : 0;
      const query = { ...wanted, offset, limit: offset > 0 ? BATCH : this.scrolled.value.rows };
      const answer = this.needsKernel ? await ask(this.context.host, this.view.id, { kind: "page", query }) : undefined;
      if (wanted !== this.query.value) return;
      const partial = `Only the first ${formatCount(this.saved.length)} rows were saved. ${NEEDS_KERNEL}`;
      this.hint.textContent = answer || this.isWhole ? "" : partial;
      this.answered = wanted;
      this.show(answer ?? this.pageOfSaved(query), offset);
      if (offset === 0) this.scroller.scrollTop = this.scrolled.value.top;
    });
    return this.settled;
  }

  private show({ rows, found }: TablePage, offset: number): void {
    const { total } = this.view;
    if (offset === 0) this.body.replaceChildren();
    this.rows = [...this.rows.slice(0, offset), ...rows];
    this.found = this.search ? found : total;
    this.body.append(...rows.map((row) => this.line(row)));
    this.count.textContent = this.search ? `${formatCount(found)} of ${formatCount(total)}` : counted(total, "row");
  }

  private line(row: Row): HTMLElement {
    const { cell, point, choose } = this.extras;
    const cells = this.view.columns.map((_, column) => {
      const attributes = { class: this.numeric[column] ? "sa-number" : undefined, title: String(row[column] ?? "") };
      return element("td", attributes, cell?.(row, column) ?? cellText(row[column]));
    });
    const line = element("tr", { "aria-selected": choose && String(row[0] === this.chosen) }, ...cells);
    line.addEventListener("pointermove", () => line.matches(".sa-pointed") || this.pointAt(line, row));
    if (point) line.addEventListener("pointerleave", () => line.classList.remove("sa-pointed"));
    line.addEventListener("click", () => choose?.(row));
    return line;
  }

  /** Only once the pointer moves: a row that scrolls under a resting one is not pointed at. */
  private pointAt(line: HTMLElement, row: Row): void {
    if (!this.extras.point) return;
    line.classList.add("sa-pointed");
    this.extras.point(row);
  }

  /** From the first row in sight. */
  private picture(): Drawing {
    const first = [...this.body.rows].findIndex(
      ({ offsetTop }) => offsetTop >= this.scroller.scrollTop + this.headers[0].offsetHeight - 2,
    );
    const rows = this.rows.slice(Math.max(first, 0)).slice(0, ROWS_IN_PICTURE);
    return drawTable(this.view, rows, { theme: PAPER, width: 800 });
  }

  private async csv(): Promise<string> {
    if (this.isWhole) return toCsv([this.view.columns, ...this.saved]);
    return (await ask(this.context.host, this.view.id, { kind: "csv" })) ?? Promise.reject(new Error(NEEDS_KERNEL));
  }
}
