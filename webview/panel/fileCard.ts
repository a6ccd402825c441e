import type { Catalog, ChosenFile, Field, FieldValues, Slot } from "../../kernel/protocol/panel.ts";
import type { Fact, GraphView, Outcome, Side, StoredView } from "../../kernel/protocol/views.ts";
import { element } from "../controls/element.ts";
import { button, progressRing } from "../controls/toolkit.ts";
import { columnPicker } from "./columnPicker.ts";
import type { Connection } from "./connection.ts";
import { fieldGrid, valuesInBrief } from "./fields.ts";
import { forForm, messagesOf } from "./messages.ts";

const ORDINALS: Readonly<Record<Side, string>> = { source: "First", target: "Second" };
const titleOf = (slot: Slot): string => (typeof slot === "number" ? `File ${slot + 3}` : `${ORDINALS[slot]} file`);
/** A correction is tried once the typing pauses. */
const TYPING_MS = 500;
/** The options that are always in sight. */
const USUAL = ["format", "directed", "weighted", "keypoints", "construction"];
const MINOR_FACTS = /degree|features/;

function summaryOf({ title, facts, notes, drawing }: GraphView): HTMLElement[] {
  const weights = facts.some(({ label }) => label === "weights") ? [] : [{ label: "weights", value: "none" }];
  const figures = [...facts.filter(({ label }) => !MINOR_FACTS.test(label)), ...weights].map(
    ({ label, value, hint }: Fact) =>
      element("div", { title: hint }, element("dt", {}, label), element("dd", {}, value)),
  );
  const jpeg = "jpeg" in drawing ? drawing.jpeg : undefined;
  return [
    ...(jpeg ? [element("img", { class: "thumbnail", src: `data:image/jpeg;base64,${jpeg}`, alt: "The image" })] : []),
    element("p", { class: "format" }, title.replace(/^.*, read as /s, "Read as ")),
    element("dl", { class: "figures" }, ...figures),
    element("ul", { class: "notes" }, ...notes.map((note) => element("li", {}, forForm(note)))),
  ];
}

/** One of the files: how it was read, and the options that correct that. */
export class FileCard {
  readonly element: HTMLElement;
  private readonly reading = element("div", { class: "reading", "aria-live": "polite" });
  private readonly brief = element("span", { class: "brief" });
  private readonly rows = element("div", { class: "preview" });
  private readonly usual = element("div", { class: "usual" });
  private readonly rare = element("div");
  private timer?: number;

  constructor(
    private readonly side: Slot,
    public file: ChosenFile,
    private readonly catalog: Catalog,
    private readonly connection: Connection,
    private readonly onChange: (change: "file" | "options") => void,
  ) {
    this.element = element("section", { class: "card", "aria-label": titleOf(side) });
    this.load(file);
  }

  load(file: ChosenFile): void {
    this.file = file;
    this.showFields();
    this.rows.replaceChildren();
    const more = element("details", {}, element("summary", {}, "More options", this.brief), this.rare);
    const description = `Change ${typeof this.side === "number" ? "" : "the "}${titleOf(this.side).toLowerCase()}`;
    const header = element(
      "header",
      {},
      element("h2", { title: file.path }, file.path.split("/").at(-1)),
      button("Change…", () => this.choose(description), { appearance: "secondary", description }),
    );
    this.reading.replaceChildren(element("p", { class: "waiting" }, progressRing(), "Reading…"));
    this.element.replaceChildren(header, this.reading, this.rows, this.usual, more);
    this.read();
  }

  /** Ignores the outcome of a reading that a later change has overtaken. */
  show(file: ChosenFile, outcome: Outcome): void {
    if (!this.isCurrent(file)) return;
    this.reading.removeAttribute("aria-busy");
    const view = outcome.status === "ok" && outcome.view?.kind === "graph" ? outcome.view : undefined;
    this.reading.replaceChildren(...(view ? summaryOf(view) : []), ...messagesOf(outcome, view?.notes));
    if (outcome.status === "interrupted") this.reading.append(element("p", { class: "hint" }, "Not read: cancelled."));
  }

  preview(file: ChosenFile, view?: StoredView): void {
    if (!this.isCurrent(file)) return;
    const focused = [...this.rows.querySelectorAll("select")].indexOf(document.activeElement as HTMLSelectElement);
    const pick = (options: FieldValues): void => {
      this.correct(options);
      this.showFields();
    };
    this.rows.replaceChildren(...(view?.kind === "table" ? [columnPicker(view, pick)] : []));
    this.rows.querySelectorAll("select")[focused]?.focus();
  }

  private isCurrent(file: ChosenFile): boolean {
    return JSON.stringify(file) === JSON.stringify(this.file);
  }

  private showFields(): void {
    const { loader, values } = this.file;
    const grid = (fields: readonly Field[]): HTMLElement =>
      fieldGrid(fields, values, (name, value) => this.correct({ [name]: value }), this.connection);
    this.usual.replaceChildren(grid(this.catalog.loaders[loader].filter(({ name }) => USUAL.includes(name))));
    this.rare.replaceChildren(grid(this.rareFields));
  }

  private get rareFields(): Field[] {
    return this.catalog.loaders[this.file.loader].filter(({ name }) => !USUAL.includes(name));
  }

  private async choose(title: string): Promise<void> {
    const file = await this.connection.browse(title);
    if (!file) return;
    this.load(file);
    this.onChange("file");
  }

  private correct(changes: FieldValues): void {
    this.file = { ...this.file, values: { ...this.file.values, ...changes } };
    this.reading.setAttribute("aria-busy", "true");
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.read(), TYPING_MS);
    this.onChange("options");
  }

  private read(): void {
    this.brief.textContent = valuesInBrief(this.rareFields, this.file.values);
    this.connection.send({ type: "read", side: this.side, file: this.file });
  }
}
