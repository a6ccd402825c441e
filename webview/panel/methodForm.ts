import type { Catalog, Field, FieldValues, PanelState } from "../../kernel/protocol/panel.ts";
import { element } from "../controls/element.ts";
import { dropdown } from "../controls/toolkit.ts";
import type { Connection } from "./connection.ts";
import { fieldGrid, valuesInBrief } from "./fields.ts";

/** The method and its options. Methods share option names but not their meaning, so each keeps its own values. */
export class MethodForm {
  readonly element: HTMLElement;
  method: Catalog["methods"][number];
  private readonly own = new Map<string, FieldValues>();
  private shared: FieldValues = {};
  private readonly summary = element("p", { class: "hint" });
  private readonly brief = element("span", { class: "brief" });
  private readonly options = element("div");

  constructor(
    private readonly catalog: Catalog,
    private readonly connection: Connection,
    private readonly onChange: () => void,
    { method, values = {} }: Pick<PanelState, "method" | "values"> = {},
  ) {
    this.method = catalog.methods.find(({ name }) => name === method) ?? catalog.methods[0];
    if (this.method.name === method) for (const [name, value] of Object.entries(values)) this.store(name, value);
    const names = catalog.methods.map(({ name }) => name);
    const chooser = dropdown("Method", names, this.method.name, (name) => {
      this.method = catalog.methods[names.indexOf(name)];
      this.draw();
      onChange();
    });
    this.element = element(
      "section",
      { class: "card", "aria-label": "Method and options" },
      element("div", { class: "method" }, element("h2", {}, "Method"), names.length > 1 && chooser, this.summary),
      element("details", {}, element("summary", {}, "Options", this.brief), this.options),
    );
    this.draw();
  }

  get values(): FieldValues {
    return { ...this.own.get(this.method.name), ...this.shared };
  }

  private get fields(): Field[] {
    return [...this.method.fields, ...this.catalog.shared];
  }

  private draw(): void {
    this.summary.textContent = this.method.summary;
    this.brief.textContent = valuesInBrief(this.fields, this.values);
    const grid = fieldGrid(this.fields, this.values, (name, value) => this.set(name, value), this.connection);
    this.options.replaceChildren(grid);
  }

  private store(name: string, value: string): void {
    if (this.catalog.shared.some((field) => field.name === name)) this.shared = { ...this.shared, [name]: value };
    else this.own.set(this.method.name, { ...this.own.get(this.method.name), [name]: value });
  }

  private set(name: string, value: string): void {
    this.store(name, value);
    this.brief.textContent = valuesInBrief(this.fields, this.values);
    this.onChange();
  }
}
