import { formatNumber, shorten } from "../figures/numbers.ts";
import type { AnyMatrix } from "../numeric/arguments.ts";
import { Matrix } from "../numeric/matrix.ts";
import type { SliderValue } from "../protocol/session.ts";
import type { GroupView, SliderView, Verdict, View } from "../protocol/views.ts";
import type { Content } from "./content.ts";
import { type ConvergenceStyle, convergencePlots, type Run } from "./convergence.ts";
import { type MatrixStyle, matrixContent } from "./matrixContent.ts";
import { type PlotData, plotContent } from "./plotContent.ts";
import { type TableData, tableContent } from "./tableContent.ts";
import { lines } from "./textTable.ts";

export interface GridData {
  readonly title?: string;
  readonly caption?: string;
  readonly valueLabel?: string;
  readonly log?: boolean;
  readonly rows: { readonly label: string; readonly values: readonly unknown[] };
  readonly columns: { readonly label: string; readonly values: readonly unknown[] };
  /** Row by row. NaN stands for a point that failed or is still to come. */
  readonly values: readonly ArrayLike<number>[];
}

export interface GroupStyle {
  readonly title?: string;
  /** A column by default. */
  readonly direction?: GroupView["direction"];
}

type TitledConvergence = ConvergenceStyle & { readonly title?: string };

const LONGEST_TEXT = 50_000;
const VERDICT_PREFIXES: Record<Verdict, string> = { pass: "✓ ", fail: "✗ ", warning: "Warning: ", note: "" };

const tickText = (value: unknown): string => (typeof value === "number" ? formatNumber(value, 4) : String(value));

/** What a cell shows. Return one from a cell function, or attach one to a result with `presentAs`. */
export class Figure implements Content {
  readonly #content: Content;

  constructor(content: Content) {
    this.#content = content;
  }

  view(room = 1): View {
    return this.#content.view(room);
  }

  text(): string {
    return this.#content.text();
  }

  toJSON(): string {
    return this.text();
  }

  /** Numbers when small, and a heatmap when large. */
  static matrix(matrix: AnyMatrix, style: MatrixStyle = {}): Figure {
    return new Figure(matrixContent(matrix, style));
  }

  /** A heatmap over two parameters. */
  static grid({ rows, columns, values, ...style }: GridData): Figure {
    return Figure.matrix(Matrix.fromRows(values), {
      ...style,
      rowLabel: rows.label,
      rowNames: rows.values.map(tickText),
      columnLabel: columns.label,
      columnNames: columns.values.map(tickText),
      sums: false,
    });
  }

  static plot(plot: PlotData): Figure {
    return new Figure(plotContent(plot));
  }

  /** The residual, the objective, β and α by iteration, with the runs on shared plots. None if all are dull. */
  static curves(runs: readonly Run[], style: TitledConvergence = {}): Figure | undefined {
    const plots = convergencePlots(runs, style).map(Figure.plot);
    return plots.length > 0 ? Figure.group(plots, { title: style.title, direction: "row" }) : undefined;
  }

  /** The curves, or a notice of why there are none. */
  static convergence(runs: readonly Run[], style: TitledConvergence = {}): Figure {
    return (
      Figure.curves(runs, style) ??
      Figure.notice(
        runs.some(({ history }) => history.length > 0)
          ? "There is no curve to draw: it took two steps at most, or nothing changed."
          : "No iterations were recorded.",
      )
    );
  }

  static table(table: TableData): Figure {
    return new Figure(tableContent(table));
  }

  /** A table with a column for each key of any record. */
  static records(records: readonly object[], title?: string): Figure {
    const keys = new Set<string>();
    for (const record of records) for (const key of Object.keys(record)) keys.add(key);
    const columns = [...keys];
    const rows = records.map((record) =>
      columns.map((key) => (Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined)),
    );
    return new Figure(tableContent({ title, columns, rows }, records));
  }

  /** Shown as it is, in the editor's font. */
  static text(text: string): Figure {
    const view = (room: number): View => ({ kind: "text", text: shorten(text, Math.ceil(LONGEST_TEXT * room)) });
    return new Figure({ text: () => text, view });
  }

  /** A sentence or two, marked with a verdict. */
  static notice(text: string, verdict: Verdict = "note"): Figure {
    return new Figure({
      isSlight: true,
      text: () => VERDICT_PREFIXES[verdict] + text,
      view: () => ({ kind: "text", text, verdict }),
    });
  }

  static slider(slider: Omit<SliderView, "kind">): Figure {
    const { name, value, scale } = slider;
    const show = (one: SliderValue): string => (typeof one === "number" ? formatNumber(one) : JSON.stringify(one));
    const range = "choices" in scale ? scale.choices.map(show).join(", ") : `${show(scale.min)} to ${show(scale.max)}`;
    const text = `${name} = ${show(value)}  (slider: ${range})`;
    return new Figure({ text: () => text, view: () => ({ kind: "slider", ...slider }) });
  }

  static group(items: readonly Figure[], { title, direction = "column" }: GroupStyle = {}): Figure {
    return new Figure({
      text: () => lines(title, items.map((item) => item.text()).join(direction === "row" ? "\n\n" : "\n")),
      view(room) {
        const share = room / Math.max(items.filter((item) => !item.#content.isSlight).length, 1);
        return { kind: "group", title, direction, items: items.map((item) => item.view(share)) };
      },
    });
  }
}

const attached = new WeakMap<object, () => Figure>();

/** Lets a plain result draw itself. The figure is made only if the value is shown. */
export function presentAs<Value extends object>(value: Value, draw: () => Figure): Value {
  attached.set(value, draw);
  return value;
}

/** Whether a value has a figure of its own, which is lost if the value is copied. */
export function attachedFigure(value: unknown): (() => Figure) | undefined {
  return attached.get(value as object);
}
